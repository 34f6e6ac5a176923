import type { Supervisor } from '../../logic/supervisors/supervisor.js';
import type { Plant } from '../../plant/plant.js';
import { mixToKeep } from '../../plant/plant.js';
import type { Context } from '../../runtime/context.js';
import { Interrupted, Refusal } from '../../runtime/refusal.js';
import { count } from '../../wording/numbers.js';
import { Equations } from '../chain/equations.js';
import { provedThroughput } from '../iteration/certificate.js';
import type { Solution } from '../optimise.js';
import { scaled, type Occupancy } from '../policy/occupancy.js';
import { evaluateRandomized } from '../policy/randomized.js';
import { SolvedTable } from '../policy/solved-table.js';
import { quickestWay, steerInto } from '../policy/steering.js';
import { surveyNodes } from '../survey.js';
import { classesOf, singleClass, type Rates } from './classes.js';
import { buildCtMdp, type CtMdp } from './ct-mdp.js';
import { horizonFor, reducedGains, refinedDuals, throughputProgram } from './program.js';
import { asSingleMoves } from './single-moves.js';

/** A bound this far above the LP's value is refined by a second solve. This happens with stiff rates. */
const LOOSE = 1e-8;

export interface ProgramResult {
  /** The LP's own optimal value. */
  throughput: number;
  /** An upper bound from the duals. It holds even if the simplex method stopped just short of the optimum. */
  upper: number;
  classes: Rates[];
}

/** Equations 13 to 21 through glpk.js. */
export function solveCtMdp(mdp: CtMdp, { monitor, solveProgram }: Context): ProgramResult {
  const horizon = horizonFor(mdp);
  const program = throughputProgram(mdp, horizon);
  monitor.report(() => ({ message: `Solving the paper's LP with ${count(mdp.actions.length)} actions` }), true);
  const timed: typeof solveProgram = (given) =>
    solveProgram(given, { seconds: (monitor.deadline - monitor.now()) / 1000 });
  const { status, objective, values, duals, isOutOfTime } = timed(program);
  if (status !== 'optimal') {
    monitor.throwIfInterrupted();
    if (isOutOfTime) throw new Interrupted('time-limit');
    throw Refusal.because(
      'lp-failed',
      "glpk.js could not solve the paper's LP of this model accurately. Use the default method, `sweep`.",
    );
  }
  const gains = reducedGains(program, duals);
  // Each draw that takes no time follows a completion, after which each job can pass each stage once.
  const quickest = mdp.tangibleStates.reduce((least, { sojourn }) => Math.min(least, sojourn || Infinity), Infinity);
  const ofDraw = quickest / mdp.plant.stages.reduce((sum, { mostJobs }) => sum + mostJobs * mdp.plant.stages.length, 0);
  const boundFrom = (prices: Float64Array) => {
    let [inRaces, inDraws] = [0, 0];
    reducedGains(program, prices).forEach((gain, action) => {
      const { sojourn } = mdp.actions[action].tangible;
      if (sojourn > 0) inRaces = Math.max(inRaces, gain / sojourn);
      else inDraws = Math.max(inDraws, gain / ofDraw);
    });
    const missed = inRaces + inDraws;
    return ((prices[0] * program.rows[0].bound) / horizon + missed) * (1 + 1e-13);
  };
  let upper = boundFrom(duals);
  if (upper > (objective / horizon) * (1 + LOOSE))
    upper = Math.min(upper, boundFrom(refinedDuals(program, duals, timed)));
  const classes = classesOf(mdp, values);
  const single = classes.length > 1 ? singleClass(mdp, program, gains, timed) : undefined;
  return { throughput: objective / horizon, upper, classes: single ? [single] : classes };
}

/** The paper's method. Its policy is then evaluated on its own, which gives the lower bound and the report's figures. */
export function optimiseByProgram(
  plant: Plant,
  supervisor: Supervisor,
  tolerance: number,
  context: Context,
): { mdp: CtMdp; solution: Solution } {
  const survey = surveyNodes(plant, supervisor, context);
  const mdp = buildCtMdp(plant, supervisor, context);
  const { upper, classes } = solveCtMdp(mdp, context);

  const process = survey.build(context);
  const finishing = { ...context, monitor: context.monitor.with({ deadline: undefined }) };
  const regimes = classes.map((rates) => {
    const { start, chancesAt } = asSingleMoves(mdp, rates, process);
    const { column, occupancy } = evaluateRandomized(process, start, chancesAt, finishing);
    const weight = [...rates].reduce(
      (sum, [action, rate]) => sum + rate * mdp.actions[action].gains.reduce((all, gain) => all + gain),
      0,
    );
    return { column, weight, chancesAt, occupancy: scaled(occupancy, weight) };
  });
  const steer = (occupancy: Occupancy) =>
    regimes.length > 1
      ? steerInto(occupancy, process, quickestWay(process, 1 / upper), context)
      : Int32Array.from(process.updated, (_, node) => regimes[0].chancesAt(node)[0][0]);
  const policy = new SolvedTable(
    process,
    regimes.map(({ occupancy }) => occupancy),
    steer,
  );
  const lower = provedThroughput(
    regimes,
    mixToKeep(plant),
    tolerance / 8,
    new Equations({ ...finishing, memory: context.memory.scratch() }),
  );
  const stopped = upper - lower <= tolerance * lower ? 'converged' : 'precision';
  return {
    mdp,
    solution: { stopped, policy, lower, upper: Math.max(lower, upper) },
  };
}
