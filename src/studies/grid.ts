import type { ParameterValue, SweepOptions } from '../report/studies.js';
import { badOption } from '../runtime/settings.js';
import { count } from '../wording/numbers.js';

const MOST_POINTS = 100_000;
const QUANTITY = /^\s*([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(\/?)\s*(ms|s|min|h|d)?\s*$/i;
const MILLISECONDS: Record<string, number> = { ms: 1, s: 1000, min: 60_000, h: 3_600_000, d: 86_400_000 };

export interface Dimension {
  name: string;
  values: ParameterValue[];
}

export interface WrittenQuantity {
  amount: number;
  /** Such as `min` or `/h`; empty for a bare number. */
  unit: string;
}

export function quantityOf(text: string): WrittenQuantity | undefined {
  const [, amount, per, unit = ''] = QUANTITY.exec(text) ?? [];
  const isKnown = unit ? unit in MILLISECONDS : !per;
  return Number.isFinite(Number(amount)) && isKnown ? { amount: Number(amount) + 0, unit: per + unit } : undefined;
}

export function dimensionsOf({ vary, set = {} }: Pick<SweepOptions, 'vary' | 'set'>): Dimension[] {
  const dimensions = Object.entries(vary ?? {}).map(([name, given]) => {
    if (Object.hasOwn(set, name)) throw badOption(`\`${name}\` is both set and varied. Leave out one of the two.`);
    const isRange = typeof given === 'string' && given.includes(':');
    return { name, values: isRange ? range(name, given) : list(name, given) };
  });
  if (dimensions.length === 0) throw badOption('A sweep needs a parameter to vary, as in `--vary speed=1:4:0.5`.');
  requireFew(dimensions.reduce((size, { values }) => size * values.length, 1));
  return dimensions;
}

/** Every combination. The last dimension changes fastest. */
export function gridOf(dimensions: Dimension[]): Record<string, ParameterValue>[] {
  return dimensions
    .reduce<[string, ParameterValue][][]>(
      (points, { name, values }) => points.flatMap((point) => values.map((value) => point.concat([[name, value]]))),
      [[]],
    )
    .map((point) => Object.fromEntries(point));
}

function list(name: string, given: string | ParameterValue[]): ParameterValue[] {
  const values = (Array.isArray(given) ? given : String(given).split(',')).map((item) => {
    const text = String(item).trim();
    const quantity = quantityOf(text);
    return quantity ? valueOf(quantity) : text;
  });
  if (values.length === 0 || values.includes(''))
    throw badOption(`A value of \`${name}\` is missing. Write a list as \`1,2,5\` and a range as \`1:4:0.5\`.`);
  const seen = new Set<ParameterValue>();
  const repeated = values.find((value) => seen.size === seen.add(value).size);
  if (repeated !== undefined) throw badOption(`The values of \`${name}\` have ${repeated} twice. List it once.`);
  return values;
}

function range(name: string, text: string): ParameterValue[] {
  const refuse = (cause: string) => badOption(`\`${name}\` cannot range over \`${text}\`. ${cause}`);
  const isPercent = text.includes('%');
  const parts = text.split(':').map((part) => quantityOf(part.replace(/%\s*$/, '')));
  if (parts.length > 3 || !parts.every((part) => part !== undefined))
    throw refuse('Write FROM:TO:STEP with numbers, as in `1:4:0.5` or `2min:5min:30s`.');
  const unit = parts.find((part) => part.unit)?.unit ?? '';
  if (parts.some((part) => part.unit && part.unit.startsWith('/') !== unit.startsWith('/')))
    throw refuse('It mixes times and rates.');
  if (isPercent && unit) throw refuse('It mixes percentages and units.');
  const [from, to, step = from <= to ? 1 : -1] = parts.map((part) => amountIn(unit, part));
  if (step === 0) throw refuse('The step must not be 0.');
  // The small allowance includes an end that rounding has put just out of reach.
  const scale = Math.max(Math.abs(from), Math.abs(to), Math.abs(step));
  const steps = Math.floor((to - from) / step + Math.min(0.01, (1e-14 * scale) / Math.abs(step)));
  if (steps < 0) throw refuse(`A step of ${step} never leads from ${from} to ${to}.`);
  requireFew(steps + 1);
  const decimals = 13 - Math.floor(Math.log10(scale));
  const rounded = (amount: number) =>
    Number(decimals >= 0 && decimals <= 100 ? amount.toFixed(decimals) : amount.toPrecision(14));
  const amounts = Array.from({ length: steps + 1 }, (_, index) => rounded(from + index * step));
  if (new Set(amounts).size < amounts.length) throw refuse('The step is too small to tell the values apart.');
  return amounts.map((amount) => (isPercent ? Number((amount / 100).toPrecision(15)) : valueOf({ amount, unit })));
}

function amountIn(wanted: string, { amount, unit }: WrittenQuantity): number {
  if (!unit || unit === wanted) return amount;
  const [given, asked] = [unit, wanted].map((name) => MILLISECONDS[name.replace('/', '')]);
  return unit.startsWith('/') ? (amount * asked) / given : (amount * given) / asked;
}

function valueOf({ amount, unit }: WrittenQuantity): ParameterValue {
  if (!unit) return amount + 0;
  return unit.startsWith('/') ? `${amount}${unit}` : `${amount} ${unit}`;
}

function requireFew(points: number): void {
  if (points <= MOST_POINTS) return;
  throw badOption(`The sweep has ${count(points)} points, and ${count(MOST_POINTS)} is the limit. Take larger steps.`);
}
