import { bestSupervised } from '../control/supervision.js';
import { shortestBatch } from '../cyclic/batch.js';
import { describeTimetable } from '../cyclic/reporting/schedule.js';
import { hasOnlyFixedTimes } from '../cyclic/schedule.js';
import { shown } from '../language/names.js';
import { misspelt } from '../language/nearest.js';
import { describeSupervisor } from '../logic/supervisors/build.js';
import type { System } from '../model/system.js';
import { producingPlant } from '../plant/plant.js';
import { requireTimes } from '../plant/times.js';
import { FORMAT, type Diagnostic } from '../report/report.js';
import type { BatchOptions, BatchReport } from '../report/schedule.js';
import type { Environment } from '../runtime/executor.js';
import { diagnostic } from '../runtime/refusal.js';
import { badOption, settingsOf } from '../runtime/settings.js';
import { simulateBatch } from '../simulation/batch.js';
import { count, percent } from '../wording/numbers.js';
import type { AnalysisResult } from './result.js';
import { roundings, stopReasonOf, unproved } from './schedule.js';

const MOST_JOBS = 10_000;

export function batch(model: System, options: BatchOptions, environment: Environment): AnalysisResult<BatchReport> {
  const { tolerance, seed } = settingsOf(options);
  const quota = quotaOf(model, options);
  const total = quota.reduce((sum, jobs) => sum + jobs);
  // The batch takes the place of the mix, so a process without jobs is left out of the plant.
  const system = { ...model, mix: quota.map((jobs) => jobs / total), round: undefined };
  requireTimes(system);
  const plant = producingPlant(system);
  const { supervisor, result, tried } = bestSupervised(plant, environment, (own, context) => {
    const batched = shortestBatch(plant, own, quota, context, { tolerance, seed });
    return { ...batched, lower: -batched.timetable.period, upper: -batched.bound };
  });
  const { timetable } = result;
  const bound = tried.length === system.supervisors.length ? Math.min(...tried.map(({ upper }) => -upper)) : 0;
  const isOpen = result.ending === 'converged' && timetable.period > bound * (1 + tolerance);
  const ending = isOpen ? (environment.monitor.interruption() ?? 'effort') : result.ending;
  const isFixed = hasOnlyFixedTimes(plant);
  const schedule = describeTimetable(timetable);
  const makespan = schedule.moves[schedule.moves.length - 1].time;
  const outlook = `The schedule takes the time given, and another may be up to ${percent(1 - bound / makespan, 2)} shorter.`;
  const atMeans = 'Some times are random. The schedule, its makespan and its bound take them at their means.';
  return {
    scheduled: { supervisor, timetable },
    report: {
      format: FORMAT,
      analysis: 'batch',
      diagnostics: [
        ...(isFixed ? [] : [diagnostic('info', 'approximated', atMeans)]),
        ...unusedRound(model),
        ...roundings({ times: result.areTimesRounded, mix: false }),
        ...unproved(ending, outlook),
      ],
      status: ending === 'converged' ? 'optimal' : 'bounded',
      stopped: stopReasonOf(ending),
      ...describeSupervisor(system, supervisor.choice),
      unit: system.unit,
      makespan,
      bound: bound === timetable.period ? makespan : bound,
      schedule,
      ...(!isFixed && { simulated: simulateBatch(timetable, seed) }),
    },
  };
}

/** By process: how many jobs to make. */
function quotaOf({ processes }: System, { jobs = {} }: BatchOptions): number[] {
  if (typeof jobs !== 'object' || (jobs as unknown) === null || Array.isArray(jobs))
    throw badOption('The jobs must be given by process, as in `{ Plate: 12 }`.');
  const [names, given] = [processes.map(({ name }) => name), new Map(Object.entries(jobs))];
  for (const [name, number] of given) {
    const meant = misspelt(name, names);
    const advice = meant ? `Did you mean ${shown(meant)}?` : `The processes are: ${names.join(', ')}.`;
    if (!names.includes(name)) throw badOption(`There is no process ${shown(name)} to make jobs of. ${advice}`);
    if (!Number.isInteger(number) || number < 0)
      throw badOption(`The number of jobs of ${shown(name)} must be a whole number, 0 or more, not ${number}.`);
  }
  const quota = names.map((name) => given.get(name) ?? Number(given.size === 0));
  const total = quota.reduce((sum, own) => sum + own, 0);
  if (total === 0) throw badOption('A batch needs at least one job.');
  if (total > MOST_JOBS)
    throw badOption(
      `A batch can have at most ${count(MOST_JOBS)} jobs, not ${count(total)}. For more, repeat the schedule that \`solve\` gives.`,
    );
  return quota;
}

function unusedRound({ round, roundAt }: System): Diagnostic[] {
  const message = 'A batch makes the jobs that it is given, in any order, so the mix and its rounds do not apply.';
  return round === undefined ? [] : [diagnostic('info', 'left-out', message, roundAt)];
}
