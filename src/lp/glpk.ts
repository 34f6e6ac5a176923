import loadGlpk, { type GLPK, type LP, type Result } from 'glpk.js/node';
import { mergeTerms, type Program, type ProgramSolution, type SolveProgram, type Term } from './program.js';

/** GLPK's clock starts only after it has loaded and presolved, which takes this many times as long as translating. */
const LOADING_FACTOR = 6;

let loaded: Promise<SolveProgram> | undefined;

export function loadSolver(): Promise<SolveProgram> {
  return (loaded ??= loadGlpk().then(solverOn));
}

function solverOn(glpk: GLPK): SolveProgram {
  return (program, { seconds = Infinity, presolve = true } = {}) => {
    const started = Date.now();
    const lp = translate(glpk, program);
    const isInteger = Boolean(program.binaries?.length);
    const loading = LOADING_FACTOR * (Date.now() - started);
    const secondsLeft = () => seconds - (Date.now() - started + loading) / 1000;
    const run = (presol: boolean) => {
      const left = secondsLeft();
      const limit = left < 2e6 ? { tmlim: Math.max(left, 0.001) } : {};
      return silently(() => glpk.solve(lp, { msglev: glpk.GLP_MSG_OFF, presol, ...limit }));
    };
    const first = run(presolve || isInteger);
    // After presolving, an infeasible and an unbounded program both come back as undefined.
    const isUnclear = presolve && !isInteger && first.result.status === glpk.GLP_UNDEF;
    const solution = readSolution(glpk, program, isUnclear && secondsLeft() > 0 ? run(false) : first);
    return secondsLeft() > 0 ? solution : { ...solution, isOutOfTime: true };
  };
}

/** Names are made from numbers, so that no user's text reaches the solver. */
function translate(glpk: GLPK, program: Program): LP {
  const named = (terms: Term[]) =>
    mergeTerms(terms).map(([variable, coef]) => ({ name: `x${variable}`, coef: finite(coef) }));
  const costs = new Map(mergeTerms(program.objective));
  const types = { '<=': glpk.GLP_UP, '=': glpk.GLP_FX, '>=': glpk.GLP_LO };
  return {
    name: 'program',
    objective: {
      direction: program.sense === 'max' ? glpk.GLP_MAX : glpk.GLP_MIN,
      name: 'objective',
      vars: Array.from({ length: program.variables }, (_, i) => ({ name: `x${i}`, coef: finite(costs.get(i) ?? 0) })),
    },
    subjectTo: program.rows.map(({ terms, relation, bound }, row) => ({
      name: `r${row}`,
      vars: named(terms),
      bnds: { type: types[relation], lb: finite(bound), ub: bound },
    })),
    binaries: program.binaries?.map((variable) => `x${variable}`),
  };
}

/** glpk.js aborts on NaN, and is silently wrong on infinities. */
function finite(value: number): number {
  if (!Number.isFinite(value)) throw new RangeError(`A linear program holds the number ${value}.`);
  return value;
}

function readSolution(glpk: GLPK, program: Program, { result }: Result): ProgramSolution {
  const statuses: Record<number, ProgramSolution['status']> = {
    [glpk.GLP_OPT]: 'optimal',
    [glpk.GLP_FEAS]: 'feasible',
    [glpk.GLP_NOFEAS]: 'infeasible',
    [glpk.GLP_UNBND]: 'unbounded',
  };
  return {
    status: statuses[result.status] ?? 'unknown',
    objective: result.z,
    values: Float64Array.from({ length: program.variables }, (_, variable) => result.vars[`x${variable}`] ?? 0),
    duals: Float64Array.from(program.rows, (_, row) => result.dual?.[`r${row}`] ?? 0),
  };
}

/** glpk.js prints through `console.log` even when told not to, and standard output belongs to the report. */
function silently<T>(work: () => T): T {
  const log = console.log;
  console.log = () => undefined;
  try {
    return work();
  } finally {
    console.log = log;
  }
}
