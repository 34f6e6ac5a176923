import type { Program, Row, SolveProgram, Term } from '../../lp/program.js';
import type { Action, CtMdp } from './ct-mdp.js';

const LARGEST_COEFFICIENT = 1e4;

/**
 * Equations 13 to 21. Variable i is x(s, σ) for action i.
 * The x are counted over the time `horizon`, and Equation 15 is divided by `horizon` too: with a long horizon, rarely
 * visited states stay above the solver's tolerance. The objective is then `horizon` times the total throughput.
 */
export function throughputProgram({ plant, decisionStates, actions }: CtMdp, horizon = 1): Program {
  const over = (coefficient: (action: Action) => number) =>
    actions.map((action, x): Term => [x, coefficient(action)]).filter(([, value]) => value !== 0);

  // Equation 14: what leaves a state equals what enters it.
  const balance: Row[] = decisionStates.map(() => ({ terms: [], relation: '=', bound: 0 }));
  actions.forEach(({ from, tangible }, x) => {
    // These terms would cancel but for rounding, and what rounding leaves can stall the simplex method.
    if (tangible.branches.every(({ to }) => to === from)) return;
    balance[from].terms.push([x, 1]);
    for (const { to, probability } of tangible.branches) balance[to].terms.push([x, -probability]);
  });

  // Equation 15, in units of the longest sojourn.
  const longest = actions.reduce((most, { tangible }) => Math.max(most, tangible.sojourn), 0);
  const time: Row = {
    terms: over(({ tangible }) => tangible.sojourn / longest),
    relation: '=',
    bound: horizon / longest,
  };

  const program = { sense: 'max', variables: actions.length } as const;
  // Rounds keep the mix by themselves.
  const mix = plant.roundPlaces.length > 0 ? null : plant.system.mix;
  // Equation 13. One balance row follows from the others, and would make the basis singular.
  if (!mix)
    return {
      ...program,
      objective: over(({ gains }) => gains.reduce((sum, gain) => sum + gain)),
      rows: [time, ...balance.slice(1)],
    };

  // Equations 20 and 21. The paper's process 1 is here the one with the largest share.
  const first = mix.indexOf(Math.max(...mix));
  const ratios = plant.processes
    .filter((process) => process !== first)
    .map((process): Row => ({
      terms: over(({ gains }) => gains[process] - (mix[process] / mix[first]) * gains[first]),
      relation: '=',
      bound: 0,
    }));
  return {
    ...program,
    objective: over(({ gains }) => gains[first] / mix[first]),
    rows: [time, ...balance.slice(1), ...ratios],
  };
}

/** A horizon over which the x of a typical state is large. */
export function horizonFor({ actions }: CtMdp): number {
  return 1e4 * actions.reduce((most, { tangible }) => Math.max(most, tangible.sojourn), 0);
}

/** By variable: its objective coefficient, less what the duals charge for it. None is above zero at the optimum. */
export function reducedGains({ variables, objective, rows }: Program, duals: Float64Array): Float64Array {
  const gains = new Float64Array(variables);
  for (const [x, coefficient] of objective) gains[x] += coefficient;
  rows.forEach(({ terms }, row) => {
    for (const [x, coefficient] of terms) gains[x] -= duals[row] * coefficient;
  });
  return gains;
}

/** Solves again with the reduced gains magnified, so that those within the solver's tolerance are mended too. */
export function refinedDuals(program: Program, duals: Float64Array, solveProgram: SolveProgram): Float64Array {
  const gains = reducedGains(program, duals);
  const unit = gains.reduce((most, gain) => Math.max(most, gain), 0);
  if (unit === 0) return duals;
  const objective = Array.from(gains, (gain, x): Term => [x, Math.max(gain / unit, -LARGEST_COEFFICIENT)]);
  const correction = solveProgram({ ...program, objective });
  return correction.status === 'optimal' ? duals.map((dual, row) => dual + unit * correction.duals[row]) : duals;
}
