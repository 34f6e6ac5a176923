import { Unzip, UnzipInflate } from 'fflate';
import { bytes } from '../../report/numbers.js';
import { Refusal } from '../../runtime/refusal.js';
import { MOST_UNPACKED_BYTES, MOST_WORKBOOK_PARTS } from '../limits.js';
import { requireAtMost } from '../source.js';

/** Deflate packs about 1000 to 1 at best, so one piece overshoots the limit by little. */
const PIECE = 4096;

/** The XML parts of a workbook, by path. Counts what comes out, since the sizes that an archive states may be false. */
export function unzipXml(content: Uint8Array): Map<string, Buffer> {
  const parts = new Map<string, Buffer>();
  let [files, size] = [0, 0];
  const archive = new Unzip((file) => {
    requireAtMost(MOST_WORKBOOK_PARTS, ++files, 'parts in the workbook');
    if (!/\.(xml|rels)$/.test(file.name)) return;
    const chunks: Uint8Array[] = [];
    file.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      if ((size += chunk.length) > MOST_UNPACKED_BYTES) {
        const message = `The workbook unpacks to more than ${bytes(MOST_UNPACKED_BYTES)}, which is the limit.`;
        throw Refusal.because('too-long', `${message} Save the routing sheet by itself.`);
      }
      chunks.push(chunk);
      if (isLast) parts.set(file.name.replaceAll('\\', '/'), Buffer.concat(chunks));
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for (let start = 0; start < content.length; start += PIECE)
    archive.push(content.subarray(start, start + PIECE), start + PIECE >= content.length);
  return parts;
}
