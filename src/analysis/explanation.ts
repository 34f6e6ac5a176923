import type { Explanation } from '../report/explanation.js';
import type { Context } from '../runtime/context.js';
import type { Solved } from './environment.js';

export function explain(_solved: Solved, _context: Context): Explanation | undefined {
  return undefined;
}
