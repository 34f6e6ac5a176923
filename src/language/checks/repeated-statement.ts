import type { AstNode } from 'langium';
import { placeOf } from '../places.js';
import type { Check, Finding } from './check.js';

export const repeatedStatement: Check = {
  code: 'repeated-statement',
  severity: 'error',
  explanation: 'A model has one `mix`, `supervisor` and `phases` at most, and a process one `limit`.',
  *find({ model }) {
    yield* repeats('mix', model.mixes);
    yield* repeats('supervisor', model.supervisors);
    yield* repeats('phases', model.phases);
    for (const { limits } of model.processes) yield* repeats('limit', limits);
  },
};

function repeats(keyword: string, [first, ...others]: AstNode[]): Finding[] {
  return others.map((node) => ({
    at: placeOf(node),
    message: `\`${keyword}\` is already set on line ${placeOf(first).line}. Keep one of the two.`,
  }));
}
