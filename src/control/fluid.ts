import type { Program, Row, SolveProgram, Term } from '../lp/program.js';
import { meanOf } from '../model/time.js';
import { type Plant } from '../plant/plant.js';
import { OUTSIDE } from '../plant/stages.js';

/** The fluid relaxation, in which nothing is random and nothing blocks. No policy or supervisor can do better. */
export interface Fluid {
  /** The total throughput, in the mix if there is one. */
  bound: number;
  /** By move, per unit of time. */
  flows: Float64Array;
  /** By capacity of the plant: what one more unit would add to the bound. */
  prices: Float64Array;
}

/**
 * Variable i is the flow of move i, in units of `flowUnit`, so that the solver's tolerances suit any unit of time.
 * The first rows say flow × mean time × need ≤ capacity, one for each capacity of the plant.
 */
export function fluidProgram(plant: Plant): { program: Program; flowUnit: number } {
  const { system, stages, moves, capacities } = plant;
  const means = stages.map(({ time }) => (time ? meanOf(time) : 0));
  const flowUnit = 1 / means.reduce((longest, mean) => Math.max(longest, mean), Number.MIN_VALUE);
  const loads: Row[] = Array.from(capacities, (bound) => ({ terms: [], relation: '<=', bound }));
  const balances: Row[] = stages.map(() => ({ terms: [], relation: '=', bound: 0 }));
  for (const { id, from, to } of moves) {
    if (from !== OUTSIDE) balances[from].terms.push([id, -1]);
    if (to === OUTSIDE) continue;
    balances[to].terms.push([id, 1]);
    for (const { resource, amount } of stages[to].holds)
      loads[resource].terms.push([id, amount * means[to] * flowUnit]);
  }

  const entries = moves.filter(({ from }) => from === OUTSIDE);
  const { mix } = system;
  const proportions = (mix ? plant.processes.slice(1) : []).map((process): Row => {
    const total = plant.processes.reduce((sum, other) => sum + (mix?.[other] ?? 0), 0);
    const terms = entries.map((entry): Term => [
      entry.id,
      Number(entry.process === process) - (mix?.[process] ?? 0) / total,
    ]);
    return { terms, relation: '=', bound: 0 };
  });
  const objective = entries.map(({ id }): Term => [id, 1]);
  return {
    flowUnit,
    program: { sense: 'max', variables: moves.length, objective, rows: [...loads, ...balances, ...proportions] },
  };
}

/** Every stage must have a time. */
export function solveFluid(plant: Plant, solveProgram: SolveProgram): Fluid {
  const { program, flowUnit } = fluidProgram(plant);
  const { status, objective, values, duals } = solveProgram(program);
  if (status !== 'optimal') throw new Error(`The fluid program is ${status}.`);
  return {
    bound: objective * flowUnit,
    flows: values.map((flow) => Math.max(0, flow) * flowUnit),
    prices: duals.slice(0, plant.capacities.length).map((dual) => dual * flowUnit),
  };
}
