import { bestSchedule, hasOnlyFixedTimes, type Scheduled } from '../cyclic/schedule.js';
import { buildSupervisor } from '../logic/supervisors/build.js';
import type { Supervisor } from '../logic/supervisors/supervisor.js';
import type { System } from '../model/system.js';
import { producingPlant } from '../plant/plant.js';
import type { ThinMethod, ThinOptions } from '../report/options.js';
import { FORMAT } from '../report/report.js';
import type { ThinReport } from '../report/thin.js';
import { EFFORT_PER_SECOND } from '../runtime/effort.js';
import type { Environment } from '../runtime/executor.js';
import { Monitor } from '../runtime/monitor.js';
import { diagnostic, Refusal } from '../runtime/refusal.js';
import type { Entry } from '../thinning/evaluation/standings.js';
import { findExtras } from '../thinning/extras/extras.js';
import type { Search } from '../thinning/search.js';
import { selectionOf } from '../thinning/selections/candidate.js';
import { mayEstimate } from './fallback.js';
import { withEconomy } from './reporting/economy.js';
import { describeChoice, furtherPathsOf } from './reporting/selection.js';
import { unproved, withoutBudget } from './reporting/thinning.js';
import type { AnalysisResult } from './result.js';
import { describeScheduled } from './schedule.js';
import { searchAsAsked } from './thin-search.js';
import { hazardOfSelections } from './unsupervised.js';

/** What one selection's schedule gets at first, and in the extras. The curve was asked for, so its points get more. */
const PATIENCE = { first: 0.4 * EFFORT_PER_SECOND, curve: 1.6 * EFFORT_PER_SECOND };

/** The MIP is built on the fitted times. */
export function isThinnedBySchedule(system: System, method: ThinMethod | 'auto'): boolean {
  return method !== 'mip' && hasOnlyFixedTimes(producingPlant(system));
}

/** `thin` for a system in which no time is random. The searches are the same, but a selection is worth its best schedule. */
export async function thinBySchedule(
  first: Search,
  asked: ThinMethod | 'auto',
  options: ThinOptions,
  environment: Environment,
): Promise<AnalysisResult<ThinReport>> {
  const { system } = first.space;
  const { evaluator, tolerance, seed } = first.tools;
  const scheduling = (evaluator.scheduling = { patience: PATIENCE.first, seed });
  const { search, run } = await searchAsAsked(first, asked, options, mayEstimate(system, options));
  const winner = search.standings.leader;
  if (!winner) throw hazardOfSelections(search.space, environment) ?? withoutSchedule(search, environment);
  const { evaluated, skipped, selections } = search;
  const candidate = search.space.completed(winner.candidate);
  const { supervisor, result } = scheduleOf(winner, search, environment);

  scheduling.patience = options.curve ? PATIENCE.curve : PATIENCE.first;
  const extras = await findExtras(search, run, winner, {
    system,
    comparisons: !environment.brief,
    curve: !!options.curve,
  });
  const last = extras.runnersUp?.selections.at(-1)?.throughput.lower ?? 0;
  if (extras.runnersUp && evaluator.isAnyUnsettledAbove(last * (1 + tolerance), search.space))
    extras.runnersUp.proved = false;
  if (extras.full && search.space.isMonotone) search.tighten(extras.full.upper);

  const bound = Math.max(search.bound, result.lower);
  const upper = Math.min(result.upper, bound);
  const isWithin = (limit: number) => limit <= result.lower * (1 + tolerance);
  const ending = isWithin(upper)
    ? 'converged'
    : (run.interruption ?? (winner.answer.isCutShort ? 'effort' : result.ending));
  const operation = describeScheduled({ ...result, upper, ending }, supervisor);
  const gap = bound / result.lower - 1;
  const report: ThinReport = {
    format: FORMAT,
    analysis: 'thin',
    method: run.method,
    ...describeChoice(system, candidate),
    ...operation,
    diagnostics: [
      ...operation.diagnostics,
      ...withoutBudget(search, options),
      ...(bound > upper * (1 + tolerance)
        ? unproved(run, skipped, gap, evaluator.isAnyUnsettledAbove(upper, search.space))
        : []),
    ],
    status: isWithin(bound) ? 'optimal' : 'bounded',
    stopped: isWithin(bound)
      ? 'converged'
      : (run.interruption ?? (ending === 'converged' ? 'precision' : operation.stopped)),
    bound,
    search: { evaluated, ...(selections !== undefined && { selections }), ...(run.reason && { reason: run.reason }) },
    ...extras,
    ...(!environment.brief && furtherPathsOf(system, result.lower, tolerance, environment.solveProgram)),
  };
  return {
    scheduled: { supervisor, timetable: result.timetable, selection: selectionOf(candidate) },
    report: withEconomy(report, system, run),
  };
}

/**
 * Finds the winner's schedule again, by the search's own steps, and stops as soon as it is as good. The proof is not
 * repeated. An interruption must not discard the best selection, so the monitor is polled only to acknowledge it.
 */
function scheduleOf(
  { candidate, answer }: Entry,
  { space, tools }: Search,
  environment: Environment,
): { supervisor: Supervisor; result: Scheduled } {
  tools.evaluator.release(answer);
  const isCancelled = () => {
    environment.monitor.interruption();
    return false;
  };
  const context = { ...environment, monitor: new Monitor({ isCancelled }), memory: environment.memory.scratch() };
  const plant = producingPlant(space.system, selectionOf(candidate));
  const supervisor = buildSupervisor(plant, answer.supervisor, context);
  const found = bestSchedule(plant, supervisor, context, {
    tolerance: 0,
    seed: tools.seed,
    toReach: answer.lower,
    toBeat: answer.request.cutoff,
    effort: answer.patience,
  });
  const known = tools.evaluator.known({ candidate }) ?? answer;
  const upper = Math.min(found.upper, known.upper);
  const hasMix = plant.processes.length > 1 && space.system.mix && space.system.round === undefined;
  return {
    supervisor,
    result: {
      ...found,
      upper: upper <= found.lower * (1 + 1e-11) ? found.lower : upper,
      ending: hasMix ? 'rounds' : 'memory',
    },
  };
}

/** Either nothing fits the budgets, or the waits allow none of the selections that do. One of those shows why. */
function withoutSchedule(search: Search, environment: Environment): Refusal {
  const { space } = search;
  const [first] = space.candidates();
  if (!first) return space.refusal();
  const verdict =
    search.bound === 0
      ? 'No selection within the budgets has a schedule.'
      : 'No selection with a schedule was found within the limits of the search.';
  const plant = producingPlant(space.system, selectionOf(first));
  try {
    bestSchedule(plant, buildSupervisor(plant, space.system.supervisors[0], environment), environment, {
      effort: PATIENCE.first,
    });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const example = (message: string) => `${verdict} In the first of them: ${message}`;
    return new Refusal(
      error.diagnostics.map((own) => ({
        ...own,
        message: search.selections === 1 ? own.message : example(own.message),
      })),
    );
  }
  return new Refusal([diagnostic('error', 'no-schedule', verdict)]);
}
