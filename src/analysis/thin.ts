import { optimise, type Solution } from '../control/optimise.js';
import { bestSupervised, compareSupervisors, type Supervised } from '../control/supervision.js';
import { throughputBound } from '../cyclic/schedule.js';
import type { Supervisor } from '../logic/supervisors/supervisor.js';
import type { System } from '../model/system.js';
import { producingPlant } from '../plant/plant.js';
import { requireTimes } from '../plant/times.js';
import type { ThinOptions } from '../report/options.js';
import { FORMAT } from '../report/report.js';
import type { ThinReport } from '../report/thin.js';
import type { Environment } from '../runtime/executor.js';
import { Monitor } from '../runtime/monitor.js';
import type { Interruption } from '../runtime/refusal.js';
import { oneOf, settingsOf } from '../runtime/settings.js';
import { FluidBounds } from '../thinning/bounds/fluid.js';
import { Evaluator } from '../thinning/evaluation/evaluator.js';
import type { Entry } from '../thinning/evaluation/standings.js';
import { CANDIDATES } from '../thinning/evaluation/task.js';
import { findExtras } from '../thinning/extras/extras.js';
import { Search } from '../thinning/search.js';
import { METHODS, runMethod } from '../thinning/searches/methods.js';
import { selectionOf } from '../thinning/selections/candidate.js';
import { droppedBy, keptBy } from '../thinning/selections/naming.js';
import { SelectionSpace } from '../thinning/selections/space.js';
import { describeOperation } from './reporting/operation.js';
import { unproved, withoutBudget } from './reporting/thinning.js';
import type { AnalysisResult } from './result.js';
import { isThinnedBySchedule, thinBySchedule } from './thin-schedule.js';

/** After an interruption, a winner with more nodes than this is solved only roughly, so that the user need not wait. */
const MOST_NODES_TO_FINISH = 100_000;
const HURRIED_TOLERANCE = 1e-2;

export async function thin(
  system: System,
  options: ThinOptions,
  environment: Environment,
): Promise<AnalysisResult<ThinReport>> {
  const { tolerance, estimate } = settingsOf(options);
  const asked = oneOf('method', options.method ?? 'auto', METHODS);
  requireTimes(system);
  if (isThinnedBySchedule(system, asked))
    return thinBySchedule(startSearch(system, options, environment, true), asked, options, environment);
  const search = startSearch(system, options, environment);
  const run = await runMethod(search, asked, estimate);
  const winner = search.standings.leader;
  if (!winner) throw search.space.refusal();
  const { evaluated, skipped, selections } = search;

  const candidate = search.space.completed(winner.candidate);
  const selection = selectionOf(candidate);
  const { supervisor, solution, tried } = solveWinner(search, winner, run.interruption, environment);
  const { plant } = solution.policy.graph;
  const solved = { selection, plant, supervisor, solution };
  const operation = describeOperation(solved, environment, options);
  const supervisors = environment.brief ? undefined : compareSupervisors(plant, tried, tolerance, environment);
  const extras = await findExtras(search, run, winner, { comparisons: !environment.brief, curve: !!options.curve });

  if (extras.full && search.space.isMonotone) search.tighten(extras.full.upper);
  const bound = Math.max(search.bound, solution.upper);
  const isProved = bound <= solution.lower * (1 + tolerance);
  const diagnostics = [
    ...operation.diagnostics,
    ...withoutBudget(search),
    ...(bound > solution.upper * (1 + tolerance) ? unproved(run, skipped, bound / operation.throughput.total - 1) : []),
  ];
  const report: ThinReport = {
    format: FORMAT,
    analysis: 'thin',
    method: run.method,
    kept: keptBy(candidate),
    dropped: droppedBy(candidate),
    ...operation,
    diagnostics,
    status: isProved ? 'optimal' : 'bounded',
    stopped: isProved ? 'converged' : (run.interruption ?? operation.stopped),
    bound,
    search: { evaluated, ...(selections !== undefined && { selections }), ...(run.reason && { reason: run.reason }) },
    ...extras,
    ...(supervisors && { supervisors }),
  };
  return { solved, report };
}

export function startSearch(
  system: System,
  options: ThinOptions,
  environment: Environment,
  isScheduled = false,
): Search {
  const { tolerance, seed } = settingsOf(options);
  const evaluator = new Evaluator(system, environment, {
    isEager: Boolean(options.queue),
    answer: (lists, onDone) =>
      environment.executor.map(
        CANDIDATES,
        lists.map((questions) => ({ system, questions })),
        onDone,
      ),
  });
  const fluid = new FluidBounds(
    system,
    environment.solveProgram,
    isScheduled ? (plant) => throughputBound(plant, environment) : undefined,
  );
  const tools = { context: environment, evaluator, fluid, tolerance, seed };
  return new Search(new SelectionSpace(system, environment.monitor), tools);
}

/**
 * Finds the winner's policy. Solving again repeats the search's own steps, so the result is the same whichever thread
 * or machine took them.
 */
function solveWinner(
  { tools, standings, space }: Search,
  { candidate, answer }: Entry,
  interruption: Interruption | undefined,
  environment: Environment,
): { supervisor: Supervisor; solution: Solution; tried: Supervised[] } {
  const isHurried = interruption && answer.nodes > MOST_NODES_TO_FINISH;
  const held = tools.evaluator.release(answer);
  if (held && space.system.supervisors.length === 1 && (isHurried || answer.request.tolerance <= tools.tolerance)) {
    const { supervisor, optimum, bytes } = held;
    environment.memory.claim(bytes, () => 'The solution');
    const solution = optimum.solution();
    return { supervisor, solution, tried: [{ supervisor, lower: solution.lower, upper: solution.upper }] };
  }
  // An interruption must not discard the best selection. The monitor is still polled, to acknowledge a cancellation.
  const isCancelled = () => {
    environment.monitor.interruption();
    return false;
  };
  const monitor = new Monitor({ isCancelled });
  const tolerance = Math.max(standings.solveTolerance, isHurried ? HURRIED_TOLERANCE : 0);
  const plant = producingPlant(space.system, selectionOf(candidate));
  const { supervisor, result, tried } = bestSupervised(plant, { ...environment, monitor }, (own, context) =>
    optimise(plant, own, { tolerance, multipliers: answer.request.multipliers }, context).solution(),
  );
  return { supervisor, solution: result, tried };
}
