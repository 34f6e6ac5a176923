import type { Search } from '../search.js';
import { distinct, keyOf, type Candidate } from '../selections/candidate.js';
import { HeuristicRun } from './heuristic-run.js';

const DRAWS_PER_START = 24;
const NEIGHBOURS_DRAWN = 32;
/** Neighbours are evaluated in small batches. A step ends with the first batch that contains an improvement. */
const [BATCH, BATCHES_PER_STEP] = [4, 3];
/** For how many steps a part that was taken in or given up may not change back. */
const TENURE = 3;
const STEPS_BEFORE_RESTART = 6;

/** Tabu search (Glover, 1989): always moves to the best neighbour, even downhill, but may not undo its last moves. */
export async function tabu(search: Search): Promise<void> {
  const trials = new HeuristicRun(search);
  while (!trials.isOver) {
    const drawn = Array.from({ length: DRAWS_PER_START }, () => trials.sampler.random());
    const fresh = drawn.filter((candidate) => trials.valueOf(candidate) === undefined);
    await trials.tryBest(fresh, search.standings.leader ? BATCH : 1);
    const start = bestOf(fresh, trials);
    if (start) await walk(start, trials);
  }
  await trials.settle();
}

async function walk(start: Candidate, trials: HeuristicRun): Promise<void> {
  const frozenUntil = new Map<string, number>();
  const visited = new Set([keyOf(start)]);
  let [current, record, lastGain] = [start, trials.valueOf(start) ?? 0, 0];
  for (let step = 0; step - lastGain < STEPS_BEFORE_RESTART && !trials.isOver; step++) {
    const here = current;
    const value = trials.valueOf(here) ?? 0;
    const neighbours = distinct(Array.from({ length: NEIGHBOURS_DRAWN }, () => trials.sampler.mutate(here))).filter(
      (neighbour) => !visited.has(keyOf(neighbour)),
    );
    const isTabu = (neighbour: Candidate) =>
      changes(here, neighbour).every((part) => (frozenUntil.get(part) ?? 0) > step);
    const allowed = neighbours.filter((neighbour) => !isTabu(neighbour) || (trials.valueOf(neighbour) ?? 0) > record);
    const bestValue = () => Math.max(0, ...allowed.map((neighbour) => trials.valueOf(neighbour) ?? 0));
    for (let batch = 0; batch < BATCHES_PER_STEP && bestValue() <= value; batch++) {
      await trials.tryBest(allowed, BATCH, bestValue());
    }
    const next = bestOf(allowed, trials);
    if (!next) return;
    for (const part of changes(here, next)) frozenUntil.set(part, step + 1 + TENURE);
    visited.add(keyOf(next));
    if (bestValue() > record) [record, lastGain] = [bestValue(), step];
    current = next;
  }
}

function bestOf(candidates: Candidate[], trials: HeuristicRun): Candidate | undefined {
  const values = candidates.map((candidate) => trials.valueOf(candidate) ?? -1);
  return candidates[values.indexOf(Math.max(0, ...values))];
}

function changes(from: Candidate, to: Candidate): string[] {
  return from.flatMap(({ parts }, process) =>
    [...parts.keys()].filter((part) => parts[part] !== to[process].parts[part]).map((part) => `${process}.${part}`),
  );
}
