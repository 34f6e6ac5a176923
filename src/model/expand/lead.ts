import { reachedFrom } from '../graph.js';
import { successorsOf } from './feeders.js';
import type { ExpandedProcess } from './expanded.js';

const MOST_STEPS = 100_000;

/**
 * By stage: whether a part there stands for its whole job. Each job in the plant has exactly one such part, from the
 * load of its first part until it leaves, so counting these parts counts the jobs. In the words of Petri nets, this is a
 * place invariant with weights 0 and 1. Undefined if there is none.
 */
export function leadStages(process: ExpandedProcess): boolean[] | undefined {
  const { stages, ways } = process;
  if (ways.every(({ from, to }) => from.length < 2 && to.length < 2)) return stages.map(() => true);
  const threads = threadsOf(process);
  const successors = successorsOf(process);
  const exits = [...stages.keys()].filter((stage) => successors[stage].length === 0);
  const balances = [...ways, ...exits.map((exit) => ({ from: [exit], to: [] }))].map(({ from, to }) =>
    [from, to].map((side) => side.map((stage) => threads[stage])),
  );
  const leads: (boolean | undefined)[] = [];
  // The outside always has the one lead part of a job that is not in the plant.
  const canHave = (side: number[], wanted: number) =>
    side.length === 0
      ? wanted === 1
      : side.filter((thread) => leads[thread]).length <= wanted &&
        (wanted === 0 || side.some((thread) => leads[thread] !== false));
  const open = [...new Set(threads)];
  let steps = 0;
  const chooseFrom = (index: number): boolean => {
    if (
      ++steps > MOST_STEPS ||
      !balances.every((sides) => [0, 1].some((wanted) => sides.every((side) => canHave(side, wanted))))
    )
      return false;
    if (index === open.length) return true;
    for (const isLead of [true, false]) {
      leads[open[index]] = isLead;
      if (chooseFrom(index + 1)) return true;
    }
    leads[open[index]] = undefined;
    return false;
  };
  return chooseFrom(0) ? threads.map((thread) => leads[thread] === true) : undefined;
}

/** By stage: the first of the stages between which one part moves without a fork or a join. */
function threadsOf({ stages, ways }: ExpandedProcess): number[] {
  const neighbours = stages.map((): number[] => []);
  const steps = [
    ...ways.filter(({ from, to }) => from.length === 1 && to.length === 1).map(({ from, to }) => [from[0], to[0]]),
    ...stages.flatMap(({ draws = [] }, from) => draws.map(({ stage }) => [from, stage])),
  ];
  for (const [from, to] of steps) {
    neighbours[from].push(to);
    neighbours[to].push(from);
  }
  const threads = stages.map(() => -1);
  for (const first of stages.keys())
    if (threads[first] < 0) for (const stage of reachedFrom([first], neighbours)) threads[stage] = first;
  return threads;
}
