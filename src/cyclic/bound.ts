import type { Row, SolveProgram, Term } from '../lp/program.js';
import { OUTSIDE } from '../plant/stages.js';
import { leastStays, legsOf, loadsOf } from './loads.js';
import type { PlantTiming } from './timing.js';

export interface LoadBound {
  /** No schedule of any length takes fewer ticks for each job. */
  pace: number;
  /** By move: how often it is made for each job, in a flow that attains the bound. */
  flows: number[];
}

/** Spreads one job over the routes, in the given proportions if there are any, so that the heaviest load is least. */
export function loadBound(timing: PlantTiming, quota: number[] | undefined, solveProgram: SolveProgram): LoadBound {
  const { stages, moves, processes } = timing.plant;
  const [legs, stays] = [legsOf(timing), leastStays(timing)];
  const unit = stays.reduce((longest, ticks) => Math.max(longest, ticks), 1);
  const pace = moves.length;
  const loads = loadsOf(timing).map(({ capacity, amounts }): Row => {
    const works = moves.map(() => 0);
    for (const { id, move } of legs) works[move.id] += amounts[id] * stays[id];
    const terms = works.flatMap((work, move): Term[] => (work > 0 ? [[move, work / unit]] : []));
    return { terms: [...terms, [pace, -capacity]], relation: '<=', bound: 0 };
  });
  const balances = stages.map((): Row => ({ terms: [], relation: '=', bound: 0 }));
  for (const { id, leaves, enters } of moves) {
    for (const stage of leaves) balances[stage].terms.push([id, -1]);
    for (const stage of enters) balances[stage].terms.push([id, 1]);
  }
  const entering = (own: number[], bound: number): Row => ({
    terms: moves.filter(({ from, process }) => from === OUTSIDE && own.includes(process)).map(({ id }) => [id, 1]),
    relation: '=',
    bound,
  });
  const total = quota?.reduce((sum, jobs) => sum + jobs) ?? 1;
  const shares = quota
    ? processes.map((process) => entering([process], quota[process] / total))
    : [entering(processes, 1)];
  const { status, objective, values } = solveProgram({
    sense: 'min',
    variables: pace + 1,
    objective: [[pace, 1]],
    rows: [...loads, ...balances, ...shares],
  });
  if (status !== 'optimal') throw new Error(`The program for the load bound is ${status}.`);
  return { pace: objective * unit, flows: moves.map(({ id }) => Math.max(0, values[id])) };
}
