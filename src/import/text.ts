import { withoutByteOrderMark } from '../language/compile.js';
import type { SourceRange } from '../model/system.js';
import { Refusal } from '../runtime/refusal.js';
import { badOption } from '../runtime/settings.js';
import { decode, decodeAs, encodeText, encodingCalled } from './decode.js';
import { placeAt, quoted, tidy, type Warnings } from './source.js';

const CHARACTERS_SEARCHED = 2 ** 20;
const LONGEST_SAMPLE = 40;

const CODE_PAGES = Object.entries({
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  'windows-1257': 'Baltic',
  'windows-1258': 'Vietnamese',
  'windows-874': 'Thai',
  shift_jis: 'Japanese',
  gbk: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  'euc-kr': 'Korean',
  macintosh: 'Western, from an old Mac',
  'windows-1252': 'Western',
});

/** The accented letters of German and Finnish, French, Spanish, Portuguese, Italian and Catalan, and the Nordic languages. */
const WESTERN_ALPHABETS = ['äöüßé', 'àâæçéèêëîïôœùûüÿ', 'áéíóúüñ', 'áàâãçéêíóôõú', 'àçèéíìïòóùúü', 'åäæöøé'];

/** These are unlikely in a Western word, and common where another code page is read as Windows-1252. */
const SIGNS_OF_GARBLING = [
  /[\x80-\x9f]/,
  /\P{ASCII}{4}|^\P{ASCII}{3}$/u,
  /[‚ƒ„†‡ˆ‰‹˜›¡¢£¤¥¦¨©¬¯±³¶¸¹¼½¾¿÷]\p{L}(?<!^[„‚‹›¡¿].)|\p{L}[‚ƒ„†‡ˆ˜¡¢£¤¥¦¨©¬¯¶¸¹¼¾¿]|\p{L}{3}³|\p{L}”\p{L}/u,
  /\p{Ll}(?![A-ZØ])\p{Lu}|[ìù]\p{L}(?<!où.)|^[èÈ]\p{L}{3}/u,
];

/** Decodes an imported file, and makes each of its line ends a line feed. */
export function textOf(content: Uint8Array, encoding: string | undefined, warnings: Warnings): string {
  const guess = decode(content);
  const isStated = encoding !== undefined && !guess.text.startsWith('\ufeff');
  const text = withoutByteOrderMark(isStated ? statedText(content, encoding) : guess.text)
    .replace(/\r\n?/g, '\n')
    // DOS ends a text file with Ctrl+Z.
    // eslint-disable-next-line no-control-regex
    .replace(/\x1a\n?$/, '');
  if (text.includes('\0')) {
    const at = placeOf(text.indexOf('\0'), text);
    const message = `The file holds binary data (a zero byte in line ${at.line}), so it is neither text nor an .xlsx workbook.`;
    throw Refusal.because('not-text', message, at);
  }
  if (text.trim() === '') throw Refusal.because('empty', 'The file is empty.');
  if (!isStated && guess.encoding === 'windows-1252') warnOfGarbling(text, content, warnings);
  return text;
}

function statedText(content: Uint8Array, label: string): string {
  const encoding = encodingCalled(label);
  if (!encoding) {
    const usual = ['utf-8', ...CODE_PAGES.map(([name]) => name)].join(', ');
    throw badOption(`The encoding ${quoted(label)} is not known. Save the file as UTF-8, or name one of: ${usual}.`);
  }
  const text = decodeAs(content, encoding);
  if (text === undefined) throw Refusal.because('bad-encoding', `The file is not valid ${encoding}.`);
  return text;
}

function warnOfGarbling(text: string, content: Uint8Array, warnings: Warnings): void {
  const words = text.slice(0, CHARACTERS_SEARCHED).matchAll(/(?:[a-zA-Z]|[^\p{ASCII}\s–—’]){1,40}/gu);
  for (const { 0: word, index } of words) {
    if (!isGarbled(word)) continue;
    const sample = encodeText(cellAround(index, text), 'windows-1252');
    const answers = CODE_PAGES.filter(([encoding]) => decodeAs(content, encoding) !== undefined).map(
      ([encoding, title]) => ({
        label: `${tidy(decodeAs(sample, encoding) ?? '').slice(0, LONGEST_SAMPLE)} (${title}, ${encoding})`,
        options: { encoding },
      }),
    );
    const message = `The file was read as Windows-1252, but ${quoted(word)} suggests another code page, so its names may be garbled.`;
    return warnings.add('encoding', message, placeOf(index, text), {
      question: { text: 'Which of these is spelt as in the file?', answers },
      flagAdvice: 'Name the code page with --encoding, such as windows-1250, windows-1251 or shift_jis.',
    });
  }
}

/** A word's end may fall inside a character of two bytes, but no code page uses these separators in one. */
function cellAround(index: number, text: string): string {
  const start = Math.max(...[...',;\t\n">'].map((separator) => text.lastIndexOf(separator, index))) + 1;
  return text.slice(start).split(/[,;\t\n"<]/, 1)[0];
}

function placeOf(index: number, text: string): SourceRange {
  return placeAt(text.slice(0, index).split('\n').length);
}

function isGarbled(word: string): boolean {
  if (/^\p{ASCII}*$/u.test(word)) return false;
  const accented = word.toLowerCase().match(/(?![a-zªºµ])\p{L}/gu) ?? [];
  const isWestern = WESTERN_ALPHABETS.some((alphabet) => accented.every((letter) => alphabet.includes(letter)));
  return !isWestern || SIGNS_OF_GARBLING.some((sign) => sign.test(word));
}
