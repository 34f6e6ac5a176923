/** A time in ticks, as a fraction of two whole numbers. */
export interface Ratio {
  ticks: number;
  over: number;
}

/** With no time longer than this, the sums and products that the searches form stay exact in a double. */
const MOST_TICKS = 2 ** 30;
/** What rounding may have done to a time on its way from the model's text. */
const NOISE = 1e-14;

export function ratio(ticks: number, over = 1): Ratio {
  const divisor = greatestDivisor(Math.abs(ticks), over);
  return { ticks: ticks / divisor, over: over / divisor };
}

export function valueOf({ ticks, over }: Ratio): number {
  return ticks / over;
}

export function isLess(a: Ratio, b: Ratio): boolean {
  return BigInt(a.ticks) * BigInt(b.over) < BigInt(b.ticks) * BigInt(a.over);
}

export function greatestDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestDivisor(b, a % b);
}

/** The longest time of which all these are whole multiples. If that is too fine, the times must be rounded to a grid. */
export function commonTick(times: number[], waits: number[] = []): { tick: number; isExact: boolean } {
  const longest = times.reduce((most, time) => Math.max(most, time), 0) || 1;
  const parts = commonDenominator(
    [...times, ...waits].map((time) => time / longest),
    MOST_TICKS,
  );
  return { tick: longest / (parts ?? MOST_TICKS), isExact: parts !== undefined };
}

/** The least number, up to `most`, that makes whole numbers of all the values. */
export function commonDenominator(values: number[], most: number, noise = NOISE): number | undefined {
  let common = 1;
  for (const value of values) {
    common *= denominatorOf(value * common, most / common, noise);
    if (common > most) return undefined;
  }
  return common;
}

/** Follows the value's continued fraction until it agrees with the value, or its denominator passes `most`. */
function denominatorOf(value: number, most: number, noise: number): number {
  let [before, denominator, rest] = [0, 1, value];
  const misses = (scaled: number) => Math.abs(scaled - Math.round(scaled)) > noise * scaled;
  while (denominator <= most && misses(value * denominator)) {
    rest = 1 / (rest - Math.floor(rest));
    [before, denominator] = [denominator, Math.floor(rest) * denominator + before];
  }
  return denominator;
}
