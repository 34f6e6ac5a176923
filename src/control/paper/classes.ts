import type { Program, SolveProgram, Term } from '../../lp/program.js';
import type { CtMdp } from './ct-mdp.js';

/** Below this share of the largest x, a value is the solver's rounding. */
const NOISE = 1e-12;
const TIE = 1e-9;

/** By action, for those of one closed class: x(s, σ). */
export type Rates = Map<number, number>;

/** Splits a solution into its closed classes. With a mix there may be several, which the paper overlooks. */
export function classesOf({ decisionStates, actions }: CtMdp, x: Float64Array): Rates[] {
  const largest = x.reduce((most, rate) => Math.max(most, rate), 0);
  const used = [...actions.keys()].filter((action) => x[action] > NOISE * largest);
  const isRecurrent = new Set(used.map((action) => actions[action].from));
  const leader = [...decisionStates.keys()];
  const leaderOf = (state: number) => {
    while (leader[state] !== state) state = leader[state] = leader[leader[state]];
    return state;
  };
  for (const { from, tangible } of used.map((action) => actions[action])) {
    for (const { to } of tangible.branches) if (isRecurrent.has(to)) leader[leaderOf(to)] = leaderOf(from);
  }
  const classes = new Map<number, Rates>();
  for (const action of used) {
    const own = leaderOf(actions[action].from);
    classes.set(own, (classes.get(own) ?? new Map<number, number>()).set(action, x[action]));
  }
  return [...classes.values()].filter((rates) => [...rates.values()].some((rate) => rate > 1000 * NOISE * largest));
}

/**
 * An optimal solution with one closed class, if there is one. Any feasible solution on the actions without reduced cost
 * is optimal, and the one that uses most of them joins all that can be joined.
 */
export function singleClass(
  mdp: CtMdp,
  program: Program,
  reducedGains: Float64Array,
  solveProgram: SolveProgram,
): Rates | undefined {
  const widest = (allowed: number[]) => classesOf(mdp, widestSolution(program, allowed, solveProgram));
  const classes = widest([...reducedGains.keys()].filter((action) => reducedGains[action] > -TIE));
  if (classes.length === 1) return classes[0];
  return classes.map((rates) => widest([...rates.keys()])).find((within) => within.length === 1)?.[0];
}

/** Finds a solution that uses as many allowed actions as possible, by maximising the sum of min(x, cap). */
function widestSolution({ variables, rows }: Program, allowed: number[], solveProgram: SolveProgram): Float64Array {
  const positions = new Map(allowed.map((action, position) => [action, 2 * position]));
  const split = ([action, coefficient]: Term): Term[] => {
    const counted = positions.get(action);
    return counted === undefined
      ? []
      : [
          [counted, coefficient],
          [counted + 1, coefficient],
        ];
  };
  const cap = (0.01 * rows[0].bound) / allowed.length;
  const { status, values } = solveProgram({
    sense: 'max',
    variables: 2 * allowed.length,
    objective: [...positions.values()].map((counted) => [counted, 1]),
    rows: [
      ...rows.map((row) => ({ ...row, terms: row.terms.flatMap(split) })),
      ...[...positions.values()].map((counted) => ({
        terms: [[counted, 1] as Term],
        relation: '<=' as const,
        bound: cap,
      })),
    ],
  });
  const x = new Float64Array(variables);
  if (status === 'optimal')
    for (const [action, counted] of positions) x[action] = values[counted] + values[counted + 1];
  return x;
}
