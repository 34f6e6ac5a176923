import { Inflate, Unzip, UnzipPassThrough } from 'fflate';
import { posix } from 'node:path';
import { Refusal } from '../../runtime/refusal.js';
import { bytes } from '../../wording/numbers.js';
import { utf16Of } from '../decode.js';
import { MOST_UNPACKED_BYTES, MOST_WORKBOOK_PARTS } from '../limits.js';
import { quoted, requireAtMost } from '../source.js';
import { elementsIn, type XmlElement } from '../xml.js';

/** Deflate packs about 1000 to 1 at best, so one piece overshoots the limit by little. */
const PIECE = 4096;
const [STORED, DEFLATED] = [0, 8];

/** Hands on deflated bytes as they are, so that a part is unpacked only when it is read. */
class KeepDeflated extends UnzipPassThrough {
  static override compression = DEFLATED;
}

export interface Relationship {
  id?: string;
  /** The last word of the type, on which Strict and Transitional files agree. */
  type: string;
  path: string;
}

export function damaged(cause: string): Refusal {
  return Refusal.because('bad-workbook', `The workbook is damaged (${cause}). Save it again as .xlsx or CSV.`);
}

/** The ZIP archive of a workbook, read by the Open Packaging Conventions. */
export class Archive {
  private readonly parts = new Map<string, { compression: number; pieces: Uint8Array[] }>();
  private unpacked = 0;

  constructor(content: Uint8Array) {
    let files = 0;
    const zip = new Unzip((file) => {
      requireAtMost(MOST_WORKBOOK_PARTS, ++files, 'parts in the workbook');
      if (file.compression !== STORED && file.compression !== DEFLATED) return;
      const pieces: Uint8Array[] = [];
      this.parts.set(keyOf(file.name), { compression: file.compression, pieces });
      file.ondata = (_, piece) => pieces.push(piece);
      file.start();
    });
    zip.register(KeepDeflated);
    for (let start = 0; start < content.length; start += PIECE)
      unpacking(() => zip.push(content.subarray(start, start + PIECE), start + PIECE >= content.length));
  }

  has(path: string): boolean {
    return this.parts.has(keyOf(path));
  }

  /** Lists what a part refers to. The empty path stands for the archive itself. */
  relationshipsOf(path: string): Relationship[] {
    const folder = posix.dirname(path);
    const list = posix.join(folder, '_rels', `${posix.basename(path)}.rels`);
    if (!this.has(list)) return [];
    return Array.from(this.elements(list, ['Relationship']), ({ attributes: { Id, Type = '', Target = '' } }) => ({
      id: Id,
      type: posix.basename(Type),
      path: posix.resolve('/', folder, Target.replaceAll('\\', '/')),
    }));
  }

  /** Yields a part's elements that have one of these names, and unpacks no more of the part than the caller takes. */
  *elements(path: string, names: string[]): Generator<XmlElement> {
    try {
      yield* elementsIn(this.text(path), (name) => names.includes(name));
    } catch (error) {
      const isMalformed = error instanceof Refusal && error.diagnostics[0].code === 'bad-xml';
      throw isMalformed ? damaged(`${quoted(path)} is not well-formed XML`) : error;
    }
  }

  private *text(path: string): Generator<string> {
    let decoder: InstanceType<typeof TextDecoder> | undefined;
    for (const piece of this.content(path)) {
      // The sizes that an archive states may be false, so what comes out is counted.
      if ((this.unpacked += piece.length) > MOST_UNPACKED_BYTES) {
        const message = `The workbook unpacks to more than ${bytes(MOST_UNPACKED_BYTES)}, which is the limit.`;
        throw Refusal.because('too-long', `${message} Save the routing sheet by itself.`);
      }
      if (piece.length === 0) continue;
      const current = (decoder ??= new TextDecoder(utf16Of(piece) ?? 'utf-8', { fatal: true }));
      // Small pieces let the caller stop soon after it has what it wants.
      for (let start = 0; start < piece.length; start += PIECE)
        yield unpacking(() => current.decode(piece.subarray(start, start + PIECE), { stream: true }));
    }
  }

  private *content(path: string): Generator<Uint8Array> {
    const part = this.parts.get(keyOf(path));
    if (!part) throw damaged(`${quoted(path)} is missing`);
    if (part.compression === STORED) return yield* part.pieces;
    const ready: Uint8Array[] = [];
    const inflate = new Inflate((piece) => ready.push(piece));
    for (const [index, piece] of part.pieces.entries()) {
      unpacking(() => inflate.push(piece, index === part.pieces.length - 1));
      yield* ready.splice(0);
    }
  }
}

/** The names of parts are not case-sensitive, and a reference may write a character by its code. */
function keyOf(path: string): string {
  return path
    .replace(/%([0-7][\da-f])/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .replaceAll('\\', '/')
    .replace(/^\//, '')
    .toLowerCase();
}

/** The unpacker and the decoder throw plain errors of many kinds at a damaged file. */
function unpacking<Result>(step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw error instanceof Refusal ? error : damaged(quoted(error instanceof Error ? error.message : String(error)));
  }
}
