import type { Report } from '../report/report.js';

export const EXIT = { result: 0, refused: 1, usage: 2, limit: 3, interrupted: 130 };

const BY_CODE = new Map([
  ['bad-option', EXIT.usage],
  ['time-limit', EXIT.limit],
  ['out-of-memory', EXIT.limit],
  ['cancelled', EXIT.interrupted],
]);

export function exitStatusOf({ diagnostics }: Report): number {
  const error = diagnostics.find(({ severity }) => severity === 'error');
  return error ? (BY_CODE.get(error.code) ?? EXIT.refused) : EXIT.result;
}
