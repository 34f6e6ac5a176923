import type { Row, SolveProgram, Term } from '../../lp/program.js';
import type { Spend } from '../../runtime/effort.js';
import type { JobTally } from './columns.js';

/** A sum counts as larger than another only beyond the solver's own tolerance. */
const MARGIN = 1e-6;
const ROWS_ADDED_AT_ONCE = 12;
const EFFORT_PER_PROGRAM = 100_000;
const EFFORT_PER_TERM = 1200;
const EFFORT_PER_SET = 20;

/** A set of the unsafe states, with one bit for each. */
export type StateSet = bigint;

/** Weights under which no safe state has a sum above 1. */
export interface Separation {
  weights: Float64Array;
  /** The unsafe states whose sums are above 1. */
  refused: StateSet;
  /** The safe states that held the weights down. A similar program starts with these. */
  binding: number[];
}

export const only = (state: number): StateSet => 1n << BigInt(state);
export const isWithin = (part: StateSet, whole: StateSet): boolean => (part & whole) === part;

export function membersOf(set: StateSet): number[] {
  return [...set.toString(2)].reverse().flatMap((bit, state) => (bit === '1' ? state : []));
}

/** Tells whether one constraint can refuse a set of unsafe states and admit all safe ones. It remembers every answer. */
export class Separator {
  readonly found: Separation[] = [];
  /** By unsafe state: the sets with it that are known to be inseparable. */
  readonly conflicts: StateSet[][];

  constructor(
    private readonly safe: JobTally[],
    readonly unsafe: JobTally[],
    private readonly solveProgram: SolveProgram,
  ) {
    this.conflicts = unsafe.map(() => []);
  }

  /** Whether it is known already that the state cannot join the others. */
  clashes(state: number, others: StateSet, spend: Spend): boolean {
    const set = others | only(state);
    spend(EFFORT_PER_SET * (1 + this.conflicts[state].length));
    return this.conflicts[state].some((conflict) => isWithin(conflict, set));
  }

  /** A separation of the state together with others, which `near` refuses already. */
  joining(state: number, others: StateSet, near: Separation | undefined, spend: Spend): Separation | undefined {
    const set = others | only(state);
    if (near && isWithin(set, near.refused)) return near;
    if (this.clashes(state, others, spend)) return undefined;
    spend(EFFORT_PER_SET * this.found.length);
    return this.found.findLast(({ refused }) => isWithin(set, refused)) ?? this.solve(set, near, spend);
  }

  /** Makes the least sum of the unsafe states as large as can be. The safe states join the program as they are violated. */
  solve(set: StateSet, near: Separation | undefined, spend: Spend): Separation | undefined {
    const members = membersOf(set);
    const width = this.unsafe[members[0]].length;
    // A weight helps only in a column where one of the unsafe states has a job.
    const used = [...Array(width).keys()].filter((column) => members.some((state) => this.unsafe[state][column] > 0));
    const least = used.length;
    const termsOf = (tally: JobTally) =>
      used.flatMap((column, variable): Term[] => (tally[column] > 0 ? [[variable, tally[column]]] : []));
    const rows: Row[] = [
      ...members.map((state): Row => ({
        terms: [...termsOf(this.unsafe[state]), [least, -1]],
        relation: '>=',
        bound: 0,
      })),
      { terms: used.map((_, variable): Term => [variable, 1]), relation: '<=', bound: used.length },
    ];
    const active: number[] = [];
    for (let added = near?.binding ?? []; ;) {
      active.push(...added);
      rows.push(...added.map((state): Row => ({ terms: termsOf(this.safe[state]), relation: '<=', bound: 1 })));
      const size = rows.reduce((sum, { terms }) => sum + terms.length, 0);
      spend(EFFORT_PER_PROGRAM + EFFORT_PER_TERM * size + this.safe.length * used.length);
      const { status, values, duals } = this.solveProgram(
        { sense: 'max', variables: least + 1, objective: [[least, 1]], rows },
        { presolve: false },
      );
      if (status !== 'optimal') throw new Error(`The program for a monitor ended as ${status}.`);
      if (values[least] <= 1 + MARGIN)
        return this.noteConflict(
          members.filter((_, row) => duals[row] !== 0),
          members,
        );
      const sumOf = (tally: JobTally) =>
        used.reduce((sum, column, variable) => sum + values[variable] * tally[column], 0);
      added = this.mostViolated(sumOf, new Set(active));
      if (added.length > 0) continue;
      const weights = new Float64Array(width);
      used.forEach((column, variable) => (weights[column] = values[variable]));
      const refused = this.unsafe.reduce(
        (all, tally, state) => (sumOf(tally) > 1 + MARGIN ? all | only(state) : all),
        set,
      );
      const separation = { weights, refused, binding: active.filter((state) => sumOf(this.safe[state]) > 1 - MARGIN) };
      this.found.push(separation);
      return separation;
    }
  }

  private mostViolated(sumOf: (tally: JobTally) => number, active: Set<number>): number[] {
    // States with equal sums mostly differ only in columns that have no weight, so one stands for all.
    const bySum = new Map<number, number>();
    this.safe.forEach((tally, state) => {
      const sum = sumOf(tally);
      if (sum > 1 + MARGIN / 10 && !active.has(state)) bySum.set(sum, state);
    });
    return [...bySum]
      .sort(([a], [b]) => b - a)
      .slice(0, ROWS_ADDED_AT_ONCE)
      .map(([, state]) => state);
  }

  /** The states with a price in the program are inseparable by themselves. */
  private noteConflict(priced: number[], members: number[]): undefined {
    const core = priced.length > 0 ? priced : members;
    const conflict = core.reduce((set, state) => set | only(state), 0n);
    for (const state of core) this.conflicts[state].push(conflict);
    return undefined;
  }
}
