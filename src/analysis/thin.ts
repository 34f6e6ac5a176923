import { compareSupervisors } from '../control/supervision.js';
import { throughputBound } from '../cyclic/schedule.js';
import type { System } from '../model/system.js';
import { producingPlant } from '../plant/plant.js';
import { requireTimes } from '../plant/times.js';
import type { ThinOptions } from '../report/options.js';
import { FORMAT } from '../report/report.js';
import type { ThinReport } from '../report/thin.js';
import type { Environment } from '../runtime/executor.js';
import { diagnostic } from '../runtime/refusal.js';
import { oneOf, settingsOf } from '../runtime/settings.js';
import { FluidBounds } from '../thinning/bounds/fluid.js';
import { Evaluator } from '../thinning/evaluation/evaluator.js';
import { dropSieve } from '../thinning/evaluation/sifting.js';
import { CANDIDATES } from '../thinning/evaluation/task.js';
import { fillPlaces, findExtras } from '../thinning/extras/extras.js';
import { Search } from '../thinning/search.js';
import { METHODS } from '../thinning/searches/methods.js';
import { SelectionSpace } from '../thinning/selections/space.js';
import { compareFinalists, finalistOf } from './finalists.js';
import { withEconomy } from './reporting/economy.js';
import { describeChoice, furtherPathsOf } from './reporting/selection.js';
import { unproved, withoutBudget } from './reporting/thinning.js';
import type { AnalysisResult } from './result.js';
import { isThinnedBySchedule, thinBySchedule } from './thin-schedule.js';
import { requireDemandToMeet, searchAsAsked } from './thin-search.js';
import { isFitted, keepingTimeBack, operationAfter } from './true-times.js';
import { hazardOfSelections } from './unsupervised.js';

const FIT_MISLEADS =
  'These routes are not the best for the fitted times, but with the true times they make clearly more than those that are.';

export function thin(
  system: System,
  options: ThinOptions,
  environment: Environment,
): Promise<AnalysisResult<ThinReport>> {
  return thinAsAsked(system, options, environment).finally(dropSieve);
}

async function thinAsAsked(
  system: System,
  options: ThinOptions,
  environment: Environment,
): Promise<AnalysisResult<ThinReport>> {
  const { tolerance, estimate } = settingsOf(options);
  const asked = oneOf('method', options.method ?? 'auto', METHODS);
  requireTimes(system);
  requireDemandToMeet(system, options);
  if (isThinnedBySchedule(system, asked))
    return thinBySchedule(startSearch(system, options, environment, true), asked, options, environment);
  const whole = producingPlant(system);
  const searching = isFitted(whole) ? keepingTimeBack(environment, whole) : environment;
  const { search, run } = await searchAsAsked(startSearch(system, options, searching), asked, options, estimate);
  if (!search.standings.leader) throw hazardOfSelections(search.space, environment) ?? search.space.refusal();
  const { evaluated, skipped, selections } = search;

  const leader = await finalistOf(search, search.standings.leader, run.interruption, options, environment);
  if (isFitted(leader.solved.plant)) await fillPlaces(search, run);
  const { winner, actuals } = await compareFinalists(search, leader, options, environment);
  const { entry, solved, tried, trial } = winner;
  const { plant, solution } = solved;
  const candidate = search.space.completed(entry.candidate);
  const operation = operationAfter(trial, solved, options, environment);
  const supervisors = environment.brief ? undefined : compareSupervisors(plant, tried, tolerance, environment);
  const extras = await findExtras(
    search,
    run,
    entry,
    { system, comparisons: !environment.brief, curve: !!options.curve },
    actuals,
  );

  if (extras.full && search.space.isMonotone) search.tighten(extras.full.upper);
  const bound = Math.max(search.bound, solution.upper);
  const isProved = bound <= solution.lower * (1 + tolerance);
  const diagnostics = [
    ...operation.diagnostics,
    ...withoutBudget(search, options),
    ...(winner === leader ? [] : [diagnostic('info', 'fit-misleads', FIT_MISLEADS)]),
    ...(bound > solution.upper * (1 + tolerance) ? unproved(run, skipped, bound / operation.throughput.total - 1) : []),
  ];
  const report: ThinReport = {
    format: FORMAT,
    analysis: 'thin',
    method: run.method,
    ...describeChoice(system, candidate),
    ...operation,
    diagnostics,
    status: operation.estimate ? 'estimated' : isProved ? 'optimal' : 'bounded',
    stopped: isProved ? 'converged' : (run.interruption ?? operation.stopped),
    bound,
    search: { evaluated, ...(selections !== undefined && { selections }), ...(run.reason && { reason: run.reason }) },
    ...extras,
    ...(!environment.brief && furtherPathsOf(system, solution.lower, tolerance, environment.solveProgram)),
    ...(supervisors && { supervisors }),
  };
  return { ...(!operation.estimate && { solved }), report: withEconomy(report, system, run) };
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
    threads: environment.accelerator?.threads ?? options.threads ?? 2,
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
