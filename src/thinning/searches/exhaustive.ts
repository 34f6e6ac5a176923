import type { Search } from '../search.js';
import type { Candidate } from '../selections/candidate.js';

const LARGEST_BATCH = 256;

/** Solves every selection in full, each from a cold start: the reference for the other methods. */
export async function exhaustive(search: Search): Promise<void> {
  const { space, standings, selections, tools } = search;
  let [batch, seen, bound] = [[] as Candidate[], 0, 0];
  const solveBatch = async () => {
    await search.ask(batch.map((candidate) => ({ candidate, tolerance: standings.solveTolerance })));
    for (const candidate of batch) bound = Math.max(bound, tools.evaluator.known({ candidate })?.upper ?? Infinity);
    seen += batch.length;
    search.done = selections && seen / selections;
    batch = [];
  };
  for (const candidate of space.candidates()) {
    if (batch.push(candidate) >= Math.min(seen, LARGEST_BATCH)) await solveBatch();
  }
  await solveBatch();
  search.tighten(bound);
}
