import { Refusal } from '../../runtime/refusal.js';
import { MOST_LINES } from '../limits.js';
import { placeAt, quoted, requireAtMost, selectOne, type Warnings } from '../source.js';
import { NUMBER, wordsIn, type Line } from './numbers.js';

/**
 * The first line gives the numbers of jobs and machines. A flexible shop may add the mean number of machines for an
 * operation, and Taillard adds his seeds and bounds.
 */
const SIZES = /^\s*\d+\s+\d+(\s+\d+([.,]\d*)?|(\s+\d+){2,4})?\s*$/;
const TAILLARD_TITLE = /^\s*(nb|number) of jobs\s*,\s*(nb|number) of machines/i;
const TAILLARD_HEADING = /^\s*((processing )?times|machines)\s*:?\s*$/i;

export interface Instance {
  sizes: Line;
  /** The body holds the numbers that follow the sizes. */
  body: Line[];
  /** Taillard's headings stand above the times and above the machines. */
  headings: Line[];
}

export function hasTaillardHeadings(text: string): boolean {
  const lines = linesOf(text);
  return lines.some((line, index) => TAILLARD_HEADING.test(line.text) && SIZES.test(lines[index - 1]?.text ?? ''));
}

export function looksLikeJobShop(text: string): boolean {
  const lines = linesOf(text);
  return lines.some(({ text }, index) => SIZES.test(text) && /^\s*\d+\s+\d/.test(lines[index + 1]?.text ?? '0 0'));
}

/** Finds the instance to read, in a file that may hold several. */
export function instanceIn(text: string, select: string | undefined, warnings: Warnings): Instance {
  const lines = linesOf(text);
  const named = namedInstances(lines);
  const own = named.length > 0 ? selectOne(named, 'instance', select).lines : lines;
  const isNumeric = (line: Line) =>
    wordsIn(line)
      .slice(0, 2)
      .every((word) => NUMBER.test(word));
  const start = own.findIndex(isNumeric);
  if (start < 0 || !SIZES.test(own[start].text)) {
    const message = 'A job-shop instance starts with a line that gives the number of jobs and the number of machines.';
    throw Refusal.because('bad-instance', message, placeAt(own[start]?.number ?? 1));
  }
  const end = own.findLastIndex(({ text }) => /^\s*[+-]?\.?\d/.test(text)) + 1;
  for (const { number, text } of own.slice(end))
    warnings.add('left-out', `The text ${quoted(text.trim())} after the last job is left out.`, placeAt(number));
  const rest = own.slice(start + 1, end);
  const isHeading = (line: Line) => TAILLARD_HEADING.test(line.text);
  return { sizes: own[start], body: rest.filter((line) => !isHeading(line)), headings: rest.filter(isHeading) };
}

/** Gives the lines without comments, empty lines and rules of plus signs. */
function linesOf(text: string): Line[] {
  const lines = text.split('\n', MOST_LINES + 1);
  requireAtMost(MOST_LINES, lines.length, 'lines');
  return lines
    .map((line, index) => ({ number: index + 1, text: line.replace(/(#|\/\/|^\s*\+\+).*/, '') }))
    .filter((line) => line.text.trim() !== '');
}

/** The OR-Library puts each instance after its name. Taillard repeats his title, so his instances are numbered. */
function namedInstances(lines: Line[]): { name: string; lines: Line[] }[] {
  const named: { name: string; lines: Line[] }[] = [];
  for (const line of lines) {
    const name = /^\s*instance\s+(\S+)\s*$/i.exec(line.text)?.[1];
    const isNextOfTaillard = TAILLARD_TITLE.test(line.text) && named.at(-1)?.lines.length !== 0;
    if (name || isNextOfTaillard) named.push({ name: name ?? String(named.length + 1), lines: [] });
    else named.at(-1)?.lines.push(line);
  }
  return named;
}
