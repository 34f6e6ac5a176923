import { TooLarge } from '../runtime/refusal.js';
import { csvText, type Cell } from '../wording/csv.js';
import { bytes } from '../wording/numbers.js';

/** Half of the longest string there can be. */
const MOST_CHARACTERS = 2 ** 28;

/** Excel reads UTF-8 only after a byte-order mark, and scripts trip over one, so it is there only if a name needs it. */
export function spreadsheetText(rows: Iterable<Cell[]>): string {
  let text = '';
  for (const row of rows) {
    text += csvText([row]);
    if (text.length > MOST_CHARACTERS)
      throw new TooLarge(`The table has more than ${bytes(MOST_CHARACTERS)} of text, and is too large to export.`);
  }
  return /\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text;
}
