import { createReadStream, existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { badOption } from '../analysis/settings.js';
import { MOST_CHARACTERS } from '../language/limits.js';
import { bytes } from '../report/numbers.js';
import { Refusal } from '../runtime/refusal.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'does not exist',
  ENOTDIR: 'does not exist',
  EISDIR: 'is a folder, not a file',
  EACCES: 'is not permitted to you',
  EPERM: 'is not permitted to you',
  ENOSPC: 'does not fit on the disk',
  EROFS: 'is on a read-only disk',
};

function causeOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? `cannot be used (${message})`;
}

export function displayName(file: string): string {
  return file === '-' ? '<stdin>' : file;
}

/** `-` is standard input. Reading stops at the limit, so an endless device is refused too. */
export async function readBytes(file: string, mostBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of file === '-' ? process.stdin : createReadStream(file)) {
      chunks.push(chunk as Buffer);
      if ((size += (chunk as Buffer).length) > mostBytes) break;
    }
  } catch (error) {
    throw Refusal.because('unreadable', `\`${file}\` ${causeOf(error)}.`);
  }
  if (size > mostBytes)
    throw Refusal.because('too-long', `The file is larger than ${bytes(mostBytes)}, which is the limit.`);
  return Buffer.concat(chunks);
}

/** UTF-8, or UTF-16 or Windows-1252 as Windows saves them. A byte-order mark is kept, so that an edited copy has it too. */
export async function readModel(file: string): Promise<string> {
  const content = await readBytes(file, MOST_CHARACTERS);
  const text = decode(content);
  // eslint-disable-next-line no-control-regex
  if (/[\0-\x08\x0e-\x19\x1c-\x1f]/.test(text))
    throw Refusal.because('not-text', 'The file holds binary data, not the text of a model.');
  if (text.trim() === '') throw Refusal.because('no-plan', 'The file is empty; a model needs at least one process.');
  return text;
}

const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function decode(content: Buffer): string {
  const mark = content.length >= 2 ? content.readUInt16BE() : 0;
  const encoding = mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(content);
  } catch {
    // Some releases of Node decode this encoding as Latin-1.
    return content
      .toString('latin1')
      .replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
  }
}

/** @param files By what they hold, such as `the page`. */
export function requireApart(files: Record<string, string | undefined>): void {
  const holders = new Map<string, string>();
  for (const [content, file] of Object.entries(files)) {
    if (file === undefined || file === '-') continue;
    const path = existsSync(file) ? realpathSync(file) : resolve(file);
    if (holders.has(path)) throw badOption(`\`${file}\` cannot hold both ${holders.get(path)} and ${content}.`);
    holders.set(path, content);
  }
}

/** Refuses before any work is done, so that none is lost. */
export function requireWritable(file: string, force = false): void {
  const refuse = (cause: string) => Refusal.because('unwritable', `\`${file}\` ${cause}.`);
  if (!existsSync(dirname(file))) throw refuse('cannot be written, because its folder does not exist');
  const existing = statSync(file, { throwIfNoEntry: false });
  if (existing?.isDirectory()) throw refuse(CAUSES.EISDIR);
  if (existing?.isFile() && existing.size > 0 && !force) throw refuse('exists already; add --force to replace it');
}

/** A file that exists is replaced in one step, so a failure leaves it as it was. */
export function writeOutput(file: string, content: string | Uint8Array, force = false): void {
  requireWritable(file, force);
  const existing = statSync(file, { throwIfNoEntry: false });
  const target = existing?.isFile() ? realpathSync(file) : undefined;
  const draft = `${target}.${process.pid}.tmp`;
  try {
    writeFileSync(target ? draft : file, content, { mode: existing?.mode });
    if (target) renameSync(draft, target);
  } catch (error) {
    if (target) rmSync(draft, { force: true });
    throw Refusal.because('unwritable', `\`${file}\` ${causeOf(error)}.`);
  }
}
