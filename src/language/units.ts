export const HOURS_PER_UNIT = new Map([
  ['ms', 1 / 3_600_000],
  ['s', 1 / 3600],
  ['min', 1 / 60],
  ['h', 1],
  ['d', 24],
]);

/** It is no word of the language: it stands for a unit only in a model that has no parameter of this name. */
export const WEEK = 'week';

/** The hours in the unit that this name stands for, unless a parameter has it. */
export function hoursIn(name: string): number | undefined {
  return name === WEEK ? 168 : HOURS_PER_UNIT.get(name);
}

const SPELLINGS: [unit: string, spelling: RegExp][] = [
  ['ms', /^(ms|msecs?|millis|milliseconds?)$/i],
  ['s', /^(s|se[ck]s?|seconds?)$/i],
  ['min', /^(m|mn|mins?|minutes?)$/i],
  ['h', /^(h|hrs?|hours?)$/i],
  ['d', /^(d|days?)$/i],
];

/** Like `unitMeant`, for a name that stands by itself, as after the `/` of a rate. */
export function namedUnitMeant(word: string): string | undefined {
  return /^(wks?|weeks?)$/i.test(word) ? WEEK : unitMeant(word);
}

/** The unit that someone means by `sec` or `minutes`. */
export function unitMeant(word: string): string | undefined {
  return SPELLINGS.find(([, spelling]) => spelling.test(word))?.[0];
}
