import { bestSupervised, shareOfSafe, yardstickFor } from '../control/supervision.js';
import type { SearchEnding } from '../cyclic/best-cycle.js';
import { averagesOf, describeTimetable, jobsMadeIn } from '../cyclic/reporting/schedule.js';
import { bestSchedule, throughputBound, type Scheduled } from '../cyclic/schedule.js';
import { countAdmitted } from '../logic/census.js';
import { buildSupervisor, describeSupervisor } from '../logic/supervisors/build.js';
import type { Supervisor } from '../logic/supervisors/supervisor.js';
import type { Plant } from '../plant/plant.js';
import { describePerformance } from '../policy/performance.js';
import type { StopReason } from '../report/figures.js';
import type { Options, RuleOptions } from '../report/options.js';
import { FORMAT, type Diagnostic } from '../report/report.js';
import type { Schedule } from '../report/schedule.js';
import type { Operation, SolveReport, SupervisorTried } from '../report/solve.js';
import { scratchContext, type Context } from '../runtime/context.js';
import { EFFORT_PER_SECOND } from '../runtime/effort.js';
import type { Environment } from '../runtime/executor.js';
import { diagnostic, Refusal } from '../runtime/refusal.js';
import { settingsOf } from '../runtime/settings.js';
import { percent } from '../wording/numbers.js';
import { starvation } from './reporting/operation.js';
import type { AnalysisResult } from './result.js';

/** What may be spent on the table that compares supervisors. */
const FOR_COMPARISON = { bytes: 2 ** 25, effort: EFFORT_PER_SECOND };

/** `solve` for a plant in which no time is random. */
export function solveBySchedule(
  plant: Plant,
  options: Options & RuleOptions,
  environment: Environment,
): AnalysisResult<SolveReport & { schedule: Schedule }> {
  const { tolerance, seed } = settingsOf(options);
  const goal = { tolerance, seed };
  const { supervisor, result, tried } = bestSupervised(plant, environment, (own, context) =>
    bestSchedule(plant, own, context, goal),
  );
  const areAllTried = tried.length === plant.system.supervisors.length;
  const bound = Math.max(...tried.map(({ upper }) => upper), areAllTried ? 0 : throughputBound(plant, environment));
  const isOpen = result.ending === 'converged' && bound > result.lower * (1 + tolerance);
  const ending = isOpen ? (environment.monitor.interruption() ?? 'effort') : result.ending;
  const supervisors = environment.brief ? undefined : compareSupervisors(plant, tried, tolerance, environment);
  const operation = describeScheduled({ ...result, upper: isOpen ? bound : result.upper, ending }, supervisor);
  const noRules =
    'A schedule needs no dispatch rules, so none were searched for. `--method sweep` fits the times, and gives rules.';
  if (options.rules) operation.diagnostics.push(diagnostic('warning', 'left-out', noRules));
  return {
    scheduled: { supervisor, timetable: result.timetable },
    report: {
      format: FORMAT,
      analysis: 'solve',
      method: 'schedule',
      ...operation,
      size: { states: result.size.states, nodes: result.size.labels },
      bound,
      ...(supervisors && { supervisors }),
    },
  };
}

/** The part of a report that says how well a schedule runs, and what the user should know about that. */
export function describeScheduled(
  { lower, upper, ending, timetable, isRounded }: Scheduled,
  supervisor: Supervisor,
): Operation & { diagnostics: Diagnostic[]; schedule: Schedule } {
  const { plant, period } = timetable;
  const { system } = plant;
  const throughputs = jobsMadeIn(timetable).map((jobs) => jobs / period);
  const byProcess = Object.fromEntries(system.processes.map(({ name }, process) => [name, throughputs[process]]));
  const outlook = `The schedule reaches the figure given, and another may give up to ${percent(upper / lower - 1, 2)} more.`;
  return {
    diagnostics: [...starvation(system, throughputs, lower), ...roundings(isRounded), ...unproved(ending, outlook)],
    status: ending === 'converged' ? 'optimal' : 'bounded',
    stopped: stopReasonOf(ending),
    ...describeSupervisor(system, supervisor.choice),
    unit: system.unit,
    throughput: { total: lower, lower, upper, byProcess },
    approximated: [],
    performance: describePerformance(plant, averagesOf(timetable), throughputs),
    policy: { kind: 'deterministic', regimes: [] },
    schedule: describeTimetable(timetable),
  };
}

export function stopReasonOf(ending: SearchEnding): StopReason {
  return ending === 'effort' || ending === 'memory' || ending === 'rounds' ? 'precision' : ending;
}

export function unproved(ending: SearchEnding, outlook: string): Diagnostic[] {
  if (ending === 'converged') return [];
  const [cause, advice] = {
    'time-limit': ['The time limit was reached.'],
    cancelled: ['The analysis was cancelled.'],
    effort: ['The search ended before it had a proof.', 'With a time limit, it goes on for that long.'],
    memory: ['A proof would need more memory than is allowed.'],
    rounds: [
      'No round that was tried meets the bound, and longer ones may come closer.',
      'Add `round` to choose their size.',
    ],
  }[ending];
  return [diagnostic('warning', 'not-converged', [cause, outlook, advice].filter(Boolean).join(' '))];
}

export function roundings({ times, mix }: Scheduled['isRounded']): Diagnostic[] {
  const ofTimes = 'The times have no common measure, so each was rounded to a billionth of the longest.';
  const ofMix =
    'No cycle of up to 1,000 jobs has exactly this mix, so the figures are for the nearest mix of about that size.';
  return [
    ...(times ? [diagnostic('info', 'rounded', ofTimes)] : []),
    ...(mix ? [diagnostic('warning', 'rounded', ofMix)] : []),
  ];
}

/** What each supervisor admits and costs beside the optimal one. Undefined if only that was asked for, or counting is too dear. */
function compareSupervisors(
  plant: Plant,
  tried: { supervisor: Supervisor; lower: number; upper: number }[],
  tolerance: number,
  context: Context,
): SupervisorTried[] | undefined {
  if (tried.every(({ supervisor }) => supervisor.choice.kind === 'optimal')) return undefined;
  const affordable = <T>(work: (small: Context) => T): T | undefined => {
    try {
      return work(scratchContext(context, FOR_COMPARISON.bytes));
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  };
  const yardstick = yardstickFor(plant, tried);
  const optimalUnder = (small: Context) => buildSupervisor(yardstick, { kind: 'optimal' }, small);
  const isSolved = ({ lower, upper }: { lower: number; upper: number }) => upper - lower <= tolerance * lower;
  const safe = affordable((small) => countAdmitted(yardstick, optimalUnder(small), small));
  const best =
    tried.find(({ supervisor }) => yardstick === plant && supervisor.choice.kind === 'optimal') ??
    affordable((small) =>
      bestSchedule(yardstick, optimalUnder(small), small, {
        tolerance,
        effort: FOR_COMPARISON.effort,
        skipsTieBreaks: true,
      }),
    );
  return affordable((small) =>
    tried.map((own) => {
      const admitted = countAdmitted(plant, own.supervisor, small);
      return {
        ...describeSupervisor(plant.system, own.supervisor.choice),
        throughput: own.lower,
        admitted,
        ...shareOfSafe(plant, yardstick, own.supervisor, { admitted, safe }, affordable),
        ...(best && isSolved(best) && isSolved(own) && { cost: Math.max(0, 1 - own.lower / best.lower) }),
      };
    }),
  );
}
