import { optimise, type Solved } from '../control/optimise.js';
import { bestSupervised } from '../control/supervision.js';
import { surveyNodes } from '../control/survey.js';
import { buildSupervisor } from '../logic/supervisors/build.js';
import { fullSelection, type System } from '../model/system.js';
import { producingPlant, type Plant } from '../plant/plant.js';
import { fittedStages, requireTimes } from '../plant/times.js';
import { DEFAULT_ROUND } from '../report/policy.js';
import { FORMAT, type Diagnostic } from '../report/report.js';
import { POLICY_NAMES, type SimulateOptions, type SimulateReport } from '../report/simulate.js';
import { scratchContext, type Context } from '../runtime/context.js';
import type { Environment } from '../runtime/executor.js';
import { diagnostic, Interrupted, TooLarge } from '../runtime/refusal.js';
import { badOption, oneOf, settingsOf } from '../runtime/settings.js';
import { tableEntrant } from '../simulation/entrants.js';
import { SimulationSetup, withShareOfTime } from '../simulation/setup.js';
import { measure } from './reporting/measurement.js';
import { describeOptimal } from './reporting/optimal-policy.js';
import { describeBaseline, describeRules, describeTuned } from './reporting/simulated-policy.js';
import type { AnalysisResult } from './result.js';
import { givenRules, recommendedRules } from './rule-sets.js';
import { supervisorChange, unsolvedSetup } from './simulation-setup.js';

/** The memory limit for a state space that is needed only for a comparison. */
const MOST_BYTES_UNASKED = 2 ** 25;

export async function simulate(
  system: System,
  options: SimulateOptions,
  environment: Environment,
): Promise<AnalysisResult<SimulateReport>> {
  const { seed, tolerance, estimate } = settingsOf(options);
  const { asked, precision, compare, campaign, trace } = simulationSettingsOf(
    environment.brief ? { ...options, compare: false } : options,
  );
  requireTimes(system);
  const plant = producingPlant(system);
  const given = typeof options.policy === 'object' ? await givenRules(options.policy, plant) : undefined;
  const notes: Diagnostic[] = [...(given?.diagnostics ?? [])];

  let exact: Solved | undefined;
  if (asked === 'optimal' || (asked === 'rules' && !given) || (!asked && !estimate))
    exact = solveExactly(plant, tolerance, environment);
  else if (!asked || compare) {
    const attempt = unlessTooCostly(environment, (context) => {
      if (asked) requireSmall(plant, { ...context, monitor: withShareOfTime(context.monitor, 0.25) });
      return solveExactly(plant, tolerance, context);
    });
    if (typeof attempt !== 'string') exact = attempt;
    else if (!asked)
      notes.push(diagnostic('info', 'estimated', `${attempt} The scalable policy is simulated instead.`));
  }

  const setup = exact
    ? new SimulationSetup(system, exact.selection, exact.supervisor.choice, environment)
    : unsolvedSetup(system, seed, environment);
  notes.push(...(exact ? [] : supervisorChange(setup)));
  const name = asked ?? (exact ? 'optimal' : 'scalable');
  const searching = { ...environment, monitor: withShareOfTime(environment.monitor, 0.5) };
  const rules =
    given?.rules ?? (name === 'rules' && exact ? recommendedRules(exact, searching, options.rules) : undefined);
  const needsTuning = name === 'scalable' || (compare && !exact);
  const tuned = needsTuning ? setup.tune(seed, withShareOfTime(environment.monitor, 0.5)) : undefined;
  const contenders = [
    ...(exact ? [setup.local(tableEntrant(exact.solution.policy, { campaignLength: campaign }))] : []),
    ...(tuned ? [setup.portable('scalable', tuned.policy)] : []),
    ...(rules ? [setup.portable('rules', { kind: 'rules', rules })] : []),
    ...setup.baselines(),
  ];
  const [main] = contenders.filter((contender) => contender.name === name);
  const rivals = compare ? contenders.filter((contender) => contender !== main) : [];
  const { diagnostics, ...measured } = await measure(setup, [main, ...rivals], { seed, precision });

  const describe = () => {
    if (rules) return describeRules(rules, plant);
    if (name !== 'optimal' && name !== 'scalable' && name !== 'rules') return describeBaseline(name, plant);
    if (name === 'scalable' && tuned) return describeTuned(tuned, plant);
    if (!exact) throw new Error(`The ${name} policy was not prepared.`);
    return describeOptimal(exact.solution, campaign, measured.throughput);
  };
  const fitted = fittedStages(plant).length > 0;
  return {
    report: {
      format: FORMAT,
      analysis: 'simulate',
      diagnostics: [...notes, ...diagnostics],
      policy: describe(),
      ...measured,
      exact: exact ? { lower: exact.solution.lower, upper: exact.solution.upper, fitted } : null,
      trace: trace > 0 ? setup.trace(main, seed, trace) : null,
    },
  };
}

function simulationSettingsOf({
  policy,
  precision = 0.01,
  compare = true,
  campaign = DEFAULT_ROUND,
  trace = 0,
}: SimulateOptions) {
  if (!(precision > 0 && precision < 1))
    throw badOption(`The precision must be a share above 0 and below 1, such as 0.01 for 1%, not ${precision}.`);
  if (!Number.isInteger(campaign) || campaign < 1 || campaign > 1e6)
    throw badOption(`A round of campaigns must have a whole number of jobs from 1 to 1,000,000, not ${campaign}.`);
  if (!Number.isInteger(trace) || trace < 0 || trace > 1e5)
    throw badOption(`A trace must have a whole number of visits from 0 to 100,000, not ${trace}.`);
  const asked =
    policy === undefined ? undefined : oneOf('policy', typeof policy === 'object' ? 'rules' : policy, POLICY_NAMES);
  return { asked, precision, compare, campaign, trace };
}

function solveExactly(plant: Plant, tolerance: number, context: Context): Solved {
  const { supervisor, result } = bestSupervised(
    plant,
    { ...context, monitor: withShareOfTime(context.monitor, 0.5) },
    (tried, own) => optimise(plant, tried, { tolerance }, own).solution(),
  );
  return { selection: fullSelection(plant.system), plant, supervisor, solution: result };
}

function requireSmall(plant: Plant, context: Context): void {
  for (const choice of plant.system.supervisors) {
    const small = scratchContext(context, MOST_BYTES_UNASKED);
    surveyNodes(plant, buildSupervisor(plant, choice, small), small);
  }
}

/** The result, or a sentence that says why there is none. */
function unlessTooCostly<Result extends object>(context: Context, work: (own: Context) => Result): Result | string {
  try {
    return work({ ...context, memory: context.memory.scratch(), monitor: withShareOfTime(context.monitor, 0.8) });
  } catch (error) {
    if (error instanceof TooLarge) return error.reason;
    if (error instanceof Interrupted && error.reason === 'time-limit')
      return 'There was no time for an exact solution.';
    throw error;
  }
}
