import {
  accessSync,
  chmodSync,
  constants,
  createReadStream,
  existsSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, resolve } from 'node:path';
import { decode } from '../import/decode.js';
import { MOST_CHARACTERS } from '../language/limits.js';
import { Refusal } from '../runtime/refusal.js';
import { badOption } from '../runtime/settings.js';
import { bytes } from '../wording/numbers.js';

const IMPORTABLE = /\.(csv|tsv|xlsx|pnml|xml|fjs|json|lif|ya?ml)$/i;

const CAUSES: Record<string, string> = {
  ENOENT: 'does not exist',
  ENOTDIR: 'does not exist',
  EISDIR: 'is a folder, not a file',
  EACCES: 'is not permitted to you',
  EPERM: 'is not permitted to you',
  ENOSPC: 'does not fit on the disk',
  EDQUOT: 'does not fit in your quota on the disk',
  EFBIG: 'is larger than a file may be',
  EROFS: 'is on a read-only disk',
};

export function causeOf(error: unknown): string {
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

export interface ModelFile {
  /** The text keeps its byte-order mark, so that an edited copy has it too. */
  text: string;
  encoding: string;
}

export async function readModel(file: string): Promise<ModelFile> {
  const { text, encoding } = decode(await readBytes(file, MOST_CHARACTERS));
  const hasProcess = /\bprocess\b/.test(text) && text.includes('{');
  if (IMPORTABLE.test(file) && !hasProcess)
    throw Refusal.because(
      'not-text',
      'This is not a model. `ras import` makes one of a table, a layout, a net or a job shop.',
    );
  // Without its mark, UTF-16 is told from binary data only by what it says.
  const isDoubtful = encoding.startsWith('utf-16') && !text.startsWith('\uFEFF') && !hasProcess;
  // eslint-disable-next-line no-control-regex
  if (isDoubtful || /[\0-\x08\x0e-\x19\x1c-\x1f]/.test(text))
    throw Refusal.because('not-text', 'The file holds binary data, not the text of a model.');
  if (text.trim() === '') throw Refusal.because('no-plan', 'The file is empty; a model needs at least one process.');
  return { text, encoding };
}

/** Refuses to use one file for two purposes. Each key of `files` says what the file holds, such as `the page`. */
export function requireApart(files: Record<string, string | undefined>): void {
  const holders = new Map<string, string>();
  for (const [content, file] of Object.entries(files)) {
    if (file === undefined || file === '-') continue;
    const path = existsSync(file) ? realpathSync(file) : resolve(file);
    if (holders.has(path)) throw badOption(`\`${file}\` cannot hold both ${holders.get(path)} and ${content}.`);
    holders.set(path, content);
  }
}

/** Refuses an output that cannot be written. It is called before the analysis, so that no work is lost. */
export function requireWritable(file: string, force = false): void {
  if (file === '-') throw badOption('This output cannot go to standard output. Name a file for it.');
  if (file === '') throw badOption('The name of an output file is empty.');
  const refuse = (cause: string) => Refusal.because('unwritable', `\`${file}\` ${cause}.`);
  let existing;
  try {
    existing = statSync(file, { throwIfNoEntry: false });
    accessSync(existing ? file : dirname(file), constants.W_OK);
  } catch (error) {
    const cause = causeOf(error);
    throw refuse(cause === CAUSES.ENOENT ? 'cannot be written, because its folder does not exist' : cause);
  }
  if (existing?.isDirectory()) throw refuse(CAUSES.EISDIR);
  if (hasContent(file) && !force) throw refuse('exists already; add --force to replace it');
}

export function hasContent(file: string): boolean {
  const existing = statSync(file, { throwIfNoEntry: false });
  return existing !== undefined && existing.isFile() && existing.size > 0;
}

/** A file that exists is replaced in one step, so a failure leaves it as it was. */
export function writeOutput(file: string, content: string | Uint8Array, force = false): void {
  requireWritable(file, force);
  const existing = statSync(file, { throwIfNoEntry: false });
  const target = existing?.isFile() ? realpathSync(file) : undefined;
  const draft = `${target}.${process.pid}.tmp`;
  try {
    writeFileSync(target ? draft : file, content, { mode: existing?.mode });
    if (!existing || !target) return;
    // The umask may have removed permissions that the original file had.
    chmodSync(draft, existing.mode);
    renameSync(draft, target);
  } catch (error) {
    if (target) rmSync(draft, { force: true });
    throw Refusal.because('unwritable', `\`${file}\` ${causeOf(error)}.`);
  }
}
