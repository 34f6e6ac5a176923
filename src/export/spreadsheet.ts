import { TooLarge } from '../runtime/refusal.js';
import { csvText, type Cell } from '../wording/csv.js';
import { bytes } from '../wording/numbers.js';

/** Half the length of the longest string that JavaScript allows. */
const MOST_CHARACTERS = 2 ** 28;

/**
 * Excel needs a byte-order mark to read UTF-8, but the mark confuses scripts, so it is added only to text that is not
 * ASCII.
 */
export function spreadsheetText(rows: Iterable<Cell[]>): string {
  let text = '';
  for (const row of rows) {
    text += csvText([row]);
    if (text.length > MOST_CHARACTERS)
      throw new TooLarge(`The table has more than ${bytes(MOST_CHARACTERS)} of text, and is too large to export.`);
  }
  return /\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text;
}
