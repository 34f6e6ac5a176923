/** A linear or mixed integer program. Variables count from 0, and none is negative. */
export interface Program {
  sense: 'max' | 'min';
  variables: number;
  objective: Term[];
  rows: Row[];
  /** The variables that are 0 or 1. */
  binaries?: number[];
}

/** Terms on the same variable add up. */
export type Term = [variable: number, coefficient: number];

export interface Row {
  terms: Term[];
  relation: '<=' | '=' | '>=';
  bound: number;
}

export interface ProgramSolution {
  /** The solver used up the time that it was given. */
  isOutOfTime?: boolean;
  /** `feasible`: stopped by the time limit with a solution. `unknown`: stopped, or failed, without one. */
  status: 'optimal' | 'feasible' | 'infeasible' | 'unbounded' | 'unknown';
  objective: number;
  values: Float64Array;
  /** By row; all zero for a program with binaries. */
  duals: Float64Array;
}

export interface ProgramOptions {
  seconds?: number;
  /** Presolving also scales the program, which large ones need and tiny ones are faster without. */
  presolve?: boolean;
}

export type SolveProgram = (program: Program, options?: ProgramOptions) => ProgramSolution;

/** One term for each variable, without zeros. */
export function mergeTerms(terms: Term[]): Term[] {
  const sums = new Map<number, number>();
  for (const [variable, coefficient] of terms) sums.set(variable, (sums.get(variable) ?? 0) + coefficient);
  return [...sums].filter(([, coefficient]) => coefficient !== 0);
}
