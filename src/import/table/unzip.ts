import { Unzip, UnzipInflate } from 'fflate';
import { Refusal } from '../../runtime/refusal.js';
import { bytes } from '../../wording/numbers.js';
import { decodeText } from '../decode.js';
import { MOST_UNPACKED_BYTES, MOST_WORKBOOK_PARTS } from '../limits.js';
import { requireAtMost } from '../source.js';

/** Deflate packs about 1000 to 1 at best, so one piece overshoots the limit by little. */
const PIECE = 4096;
/** Pivot tables, drawings and the like hold no cells, and are often larger than the sheets. */
const PARTS_READ = /^xl\/([^/]+|_rels\/[^/]+|worksheets\/[^/]+)\.(xml|rels)$/;

/** The text of the parts that hold a workbook's cells, by path. Counts what comes out, since the sizes that an archive states may be false. */
export function unzipXml(content: Uint8Array): Map<string, string> {
  const parts = new Map<string, string>();
  let [files, size] = [0, 0];
  const archive = new Unzip((file) => {
    requireAtMost(MOST_WORKBOOK_PARTS, ++files, 'parts in the workbook');
    const path = file.name.replaceAll('\\', '/');
    if (!PARTS_READ.test(path)) return;
    const chunks: Uint8Array[] = [];
    file.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      if ((size += chunk.length) > MOST_UNPACKED_BYTES) {
        const message = `The workbook unpacks to more than ${bytes(MOST_UNPACKED_BYTES)}, which is the limit.`;
        throw Refusal.because('too-long', `${message} Save the routing sheet by itself.`);
      }
      chunks.push(chunk);
      if (isLast) parts.set(path, decodeText(Buffer.concat(chunks)).replace(/^\uFEFF/, ''));
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for (let start = 0; start < content.length; start += PIECE)
    archive.push(content.subarray(start, start + PIECE), start + PIECE >= content.length);
  return parts;
}
