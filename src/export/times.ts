import { HOURS_PER_UNIT } from '../language/units.js';
import type { System } from '../model/system.js';
import type { Time } from '../model/time.js';
import { figure } from '../wording/numbers.js';

/** Writes a time as it follows `time` in a model. With 17 digits, it is read back exactly. */
export function timeText(time: Time, unit: System['unit'], digits = 17): string {
  const amount = (value: number) => amountText(value, unit, digits);
  switch (time.kind) {
    case 'instant':
      return '0';
    case 'exponential':
      return amount(time.mean);
    case 'erlang':
      return `erlang(${time.shape}, ${amount(time.mean)})`;
    case 'gamma':
    case 'lognormal':
      return `${time.kind}(${amount(time.mean)}, ${figure(time.cv, digits)})`;
    case 'uniform':
      return `uniform(${amount(time.low)}, ${amount(time.high)})`;
    case 'triangular':
      return `triangular(${[time.low, time.mode, time.high].map(amount).join(', ')})`;
    case 'fixed':
      return `fixed(${amount(time.value)})`;
  }
}

/** Writes the amount in the unit that needs the fewest digits. */
export function amountText(value: number, unit: System['unit'], digits: number): string {
  if (!unit) return figure(value, digits);
  const spellings = [...HOURS_PER_UNIT].reverse().flatMap(([name, hours]) => {
    const number = figure(value / hours, Math.min(digits, 15));
    const isFaithful = digits < 17 || Number(number) * hours === value;
    return isFaithful && Number(number) >= 1 ? { number, name } : [];
  });
  const [{ number, name } = { number: figure(value, digits), name: 'h' }] = spellings.sort(
    (a, b) => a.number.length - b.number.length,
  );
  return `${number} ${name}`;
}
