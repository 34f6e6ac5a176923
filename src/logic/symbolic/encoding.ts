import type { Jobs, Move } from '../../plant/moves.js';
import type { Plant } from '../../plant/plant.js';
import { OUTSIDE } from '../../plant/stages.js';
import { orderOf } from './variable-order.js';

/** Beyond these, nodes are too wide, or the recursion too deep. */
const [MOST_UNITS, MOST_VARIABLES] = [4095, 1000];

/** What a move does to the variables from `first` to `last`. It leaves the others alone. */
export interface LocalEffect {
  first: number;
  last: number;
  /** By level and value: the next value, or −1 if the move is not possible. No two values have the same next one. */
  next: (Int32Array | undefined)[];
}

/** What a move adds to a variable, and the values from which it can. */
interface Change {
  amount: number;
  least: number;
  most: number;
}

export function suitsDiagrams(plant: Plant): boolean {
  const limits = [...variablesOf(plant).values()];
  return limits.length <= MOST_VARIABLES && limits.every((most) => most <= MOST_UNITS);
}

/**
 * A logical state as variables: the jobs at each stage, and the units in use of each resource. The latter follow from
 * the former, but with them a move reads and changes only a few variables.
 */
export class Encoding {
  /** By level. */
  readonly widths: number[];
  /** By level: the stage, or else the number of stages plus the resource. */
  readonly variables: number[];
  private readonly levels: number[] = [];
  private readonly changes: Map<number, Change>[];

  constructor(private readonly plant: Plant) {
    const limits = variablesOf(plant);
    this.changes = plant.moves.map((move) => changesOf(plant, move, limits));
    this.variables = orderOf(this.changes.map((changes) => [...changes.keys()]));
    this.variables.forEach((variable, level) => (this.levels[variable] = level));
    this.widths = this.variables.map((variable) => (limits.get(variable) ?? 0) + 1);
  }

  /** As a `guard`, the effect only asks that the move is possible. */
  effectOf({ id }: Move, way: 'forward' | 'back' | 'guard'): LocalEffect {
    const next: LocalEffect['next'] = [];
    const levels = [...this.changes[id]].map(([variable, { amount, least, most }]) => {
      const level = this.levels[variable];
      const targets = (next[level] = new Int32Array(this.widths[level]).fill(-1));
      for (let value = Math.max(least, -amount); value <= Math.min(most, targets.length - 1 - amount); value++)
        targets[way === 'back' ? value + amount : value] = way === 'forward' ? value + amount : value;
      return level;
    });
    return { first: Math.min(...levels), last: Math.max(...levels), next };
  }

  jobsIn(values: number[]): Jobs {
    return Int32Array.from(this.plant.stages, (_, stage) => values[this.levels[stage]]);
  }
}

/** Each variable's greatest value. A resource needs none if its stages' own limits keep it within its capacity. */
function variablesOf({ stages, capacities }: Plant): Map<number, number> {
  const limits = new Map(stages.map(({ mostJobs }, stage) => [stage, mostJobs]));
  const mostUsed = new Float64Array(capacities.length);
  for (const { holds, mostJobs } of stages)
    for (const { resource, amount } of holds) mostUsed[resource] += amount * mostJobs;
  capacities.forEach((capacity, resource) => {
    if (mostUsed[resource] > capacity) limits.set(stages.length + resource, capacity);
  });
  return limits;
}

function changesOf({ stages }: Plant, move: Move, limits: Map<number, number>): Map<number, Change> {
  const changes = new Map<number, Change>();
  const changeOf = (variable: number) => {
    const change = changes.get(variable) ?? { amount: 0, least: 0, most: limits.get(variable) ?? 0 };
    changes.set(variable, change);
    return change;
  };
  const add = (stage: number, jobs: number) => {
    changeOf(stage).amount += jobs;
    for (const { resource, amount } of stages[stage].holds) changeOf(stages.length + resource).amount += jobs * amount;
  };
  for (const stage of move.leaves) add(stage, -1);
  for (const stage of move.enters) add(stage, 1);
  for (const stage of move.leaves) changeOf(stage).least = 1;
  if (move.unless !== OUTSIDE) changeOf(move.unless).most = 0;
  const matters = ([variable, { amount, least, most }]: [number, Change]) =>
    limits.has(variable) && (amount !== 0 || least > 0 || most !== limits.get(variable));
  return new Map([...changes].filter(matters));
}
