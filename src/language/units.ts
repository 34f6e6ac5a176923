export const HOURS_PER_UNIT = new Map([
  ['ms', 1 / 3_600_000],
  ['s', 1 / 3600],
  ['min', 1 / 60],
  ['h', 1],
  ['d', 24],
]);

const SPELLINGS: [unit: string, spelling: RegExp][] = [
  ['ms', /^(ms|msecs?|millis|milliseconds?)$/i],
  ['s', /^(s|se[ck]s?|seconds?)$/i],
  ['min', /^(m|mn|mins?|minutes?)$/i],
  ['h', /^(h|hrs?|hours?)$/i],
  ['d', /^(d|days?)$/i],
];

/** The unit that someone means by `sec` or `minutes`. */
export function unitMeant(word: string): string | undefined {
  return SPELLINGS.find(([, spelling]) => spelling.test(word))?.[0];
}
