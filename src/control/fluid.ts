import type { Program, Row, SolveProgram, Term } from '../lp/program.js';
import { isControlled, isScrapping } from '../plant/moves.js';
import { timeInProcess } from '../plant/times.js';
import { type Plant } from '../plant/plant.js';
import { OUTSIDE } from '../plant/stages.js';
import { NO_DEPARTURE } from '../plant/table.js';

/** The fluid relaxation, in which nothing is random, nothing blocks and nothing is changed over. No policy or supervisor can do better. */
export interface Fluid {
  /** The total throughput of good jobs, in the mix if there is one. */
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
  const means = stages.map((_, stage) => timeInProcess(plant, stage));
  const flowUnit = 1 / means.reduce((longest, mean) => Math.max(longest, mean), Number.MIN_VALUE);
  const loads: Row[] = Array.from(capacities, (bound) => ({ terms: [], relation: '<=', bound }));
  const balances: Row[] = stages.map(() => ({ terms: [], relation: '=', bound: 0 }));
  const drawn: Row[] = [];
  for (const { id, leaves, enters } of moves) {
    for (const stage of leaves) balances[stage].terms.push([id, -1]);
    for (const stage of enters) {
      balances[stage].terms.push([id, 1]);
      for (const { resource, amount } of stages[stage].holds)
        loads[resource].terms.push([id, amount * means[stage] * flowUnit]);
    }
  }
  for (const { id, from, odds } of moves.filter((move) => !isControlled(move) && move.odds < 1)) {
    const arrivals = balances[from].terms.filter(([, sign]) => sign > 0);
    drawn.push({ terms: [[id, 1], ...arrivals.map(([move]): Term => [move, -odds])], relation: '=', bound: 0 });
  }

  // Without scrap, loads count the good jobs as well as departures do.
  const isLossless = !moves.some(isScrapping);
  const entries = moves.filter(({ from, departure }) => (isLossless ? from === OUTSIDE : departure !== NO_DEPARTURE));
  // Rounds keep the mix among the jobs that are loaded, whatever becomes of them.
  const mixed = plant.roundPlaces.length > 0 ? moves.filter(({ from }) => from === OUTSIDE) : entries;
  const { mix } = system;
  const proportions = (mix ? plant.processes.slice(1) : []).map((process): Row => {
    const total = plant.processes.reduce((sum, other) => sum + (mix?.[other] ?? 0), 0);
    const terms = mixed.map((entry): Term => [
      entry.id,
      Number(entry.process === process) - (mix?.[process] ?? 0) / total,
    ]);
    return { terms, relation: '=', bound: 0 };
  });
  const objective = entries.map(({ id }): Term => [id, 1]);
  return {
    flowUnit,
    program: {
      sense: 'max',
      variables: moves.length,
      objective,
      rows: [...loads, ...balances, ...proportions, ...drawn],
    },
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
