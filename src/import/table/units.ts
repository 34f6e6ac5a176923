import { wordsFor, wordsOf } from './words.js';

export type TableUnit = 'ms' | 's' | 'min' | 'h' | 'd';

export const SECONDS: Record<TableUnit, number> = { ms: 0.001, s: 1, min: 60, h: 3600, d: 86_400 };

export const UNITS = wordsFor<TableUnit>({
  ms: 'ms msec millisecond milliseconds',
  s: 's sec secs second seconds sek sekunde sekunden secondes segundos',
  min: 'm min mins mn minute minutes minuten minutos',
  h: 'h hr hrs hour hours stunde stunden heure heures horas',
  d: 'd day days tag tage jour jours dias',
});

/** These words may stand beside a time's unit without changing it. */
export const FILLERS = new Set(
  'in per each mean avg average expected pc pcs piece part unit job item stk stuck ea'.split(' '),
);

/** This finds the unit in `Parts per hour`, `Pcs/h` and `(/min)`. It does not match `Time/min`, which is a time. */
const PER =
  /(?:\bper\s+|(?:\b(?:pcs?|pieces?|parts?|units?|jobs?|items?|cycles?|stk|stück|ea)\.?|[([])\s*\/\s*)(\p{L}+)/iu;

/** Reads a unit in a cell. There `Std` is the German for hours, while in a heading it means "standard". */
export function unitOf(word: string): TableUnit | undefined {
  const plain = word.toLowerCase().replace(/\.$/, '');
  return plain === 'std' ? 'h' : UNITS.get(plain);
}

/** Reads a label such as `min` or `h per part`. */
export function unitOfLabel(label: string): TableUnit | undefined {
  const words = wordsOf(label).filter((word) => !FILLERS.has(word));
  return words.length === 1 && !namesRate(`(${label.trim()})`) ? unitOf(words[0]) : undefined;
}

/** Says whether the text counts something for each unit of time. */
export function namesRate(text: string): boolean {
  return UNITS.has(PER.exec(text)?.[1].toLowerCase() ?? '');
}

/** Says whether a unit measures the product rather than time. */
export function isAmountUnit(word: string): boolean {
  return /^(ea|each|pcs?|pce|pieces?|units?|nos|sets?|stk?|stück|kg)\.?$/i.test(word);
}
