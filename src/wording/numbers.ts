/** Writes a number with at most `digits` significant digits, and without trailing zeros. */
export function figure(value: number, digits = 6): string {
  return String(Number(value.toPrecision(digits)));
}

/** Writes two bounds, rounded outwards so that they still enclose the true value. */
export function enclosure(lower: number, upper: number, digits = 6): string {
  return `${roundedTowards(-1, lower, digits)} to ${roundedUp(upper, digits)}`;
}

/** Writes an upper bound, rounded up so that it still holds. */
export function roundedUp(value: number, digits = 6): string {
  return roundedTowards(1, value, digits);
}

function roundedTowards(direction: number, value: number, digits: number): string {
  const [mantissa, exponent] = value.toExponential(digits - 1).split('e');
  const step = direction * 10 ** (Number(exponent) - digits + 1);
  const nearest = Number(`${mantissa}e${exponent}`);
  return figure(direction * (nearest - value) < 0 ? nearest + step : nearest, digits);
}

export function count(value: number): string {
  if (!(value < 1e15)) return value.toExponential(1).replace('e+', 'e');
  // The first call of `toLocaleString` takes longer than solving a small model.
  return String(Math.round(value)).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(value: number, singular: string, plural = `${singular}s`): string {
  return `${count(value)} ${value === 1 ? singular : plural}`;
}

export function percent(share: number, decimals = 1): string {
  return `${(Math.max(0, share) * 100).toFixed(decimals)}%`;
}

/** Writes a share of the best throughput. It reads 100% only if the difference is within the solver's tolerance. */
export function shareOfBest(share: number): string {
  return percent(share < 1 - 1e-5 ? Math.min(share, 0.999) : share);
}

export function signedPercent(share: number, decimals = 1): string {
  return share === 0 ? '0%' : `${share < 0 ? '-' : '+'}${percent(Math.abs(share), decimals)}`;
}

export function bytes(size: number): string {
  const units = ['B', 'KB', 'MB', 'GB', 'TB'];
  const power = Math.min(units.length - 1, Math.floor(Math.log2(Math.max(size, 1)) / 10));
  const amount = size / 1024 ** power;
  return `${amount < 1000 ? figure(amount, 3) : count(amount)} ${units[power]}`;
}

/** Finds a small fraction that agrees with `value` to eleven digits, as textbook cases do. */
export function fraction(value: number): string | undefined {
  if (value > 1000) return undefined;
  for (let denominator = 1; denominator < 1000; denominator++) {
    const numerator = Math.round(value * denominator);
    if (Math.abs(numerator - value * denominator) > 1e-11 * numerator) continue;
    const isShortDecimal = 1e4 % denominator === 0;
    return isShortDecimal ? undefined : `${numerator}/${denominator}`;
  }
  return undefined;
}
