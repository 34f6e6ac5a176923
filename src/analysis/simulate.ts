import { hasOnlyFixedTimes } from '../cyclic/schedule.js';
import { headroomOf } from '../model/demand.js';
import { withSpread } from '../model/spread.js';
import { fullSelection, type System } from '../model/system.js';
import { producingPlant } from '../plant/plant.js';
import { requireTimes } from '../plant/times.js';
import { DEFAULT_ROUND } from '../report/policy.js';
import { FORMAT, type Diagnostic } from '../report/report.js';
import { POLICY_NAMES, type SimulateOptions, type SimulateReport } from '../report/simulate.js';
import type { Context } from '../runtime/context.js';
import type { Environment } from '../runtime/executor.js';
import { diagnostic } from '../runtime/refusal.js';
import { badOption, oneOf, settingsOf } from '../runtime/settings.js';
import { SimulationSetup, withShareOfTime } from '../simulation/setup.js';
import { simulateOrders } from './orders/simulate-orders.js';
import { describeDemand } from './reporting/headroom.js';
import { measure } from './reporting/measurement.js';
import { describeBaseline, describeRules, describeTuned } from './reporting/simulated-policy.js';
import type { AnalysisResult } from './result.js';
import { givenRules, recommendedRules } from './rule-sets.js';
import { scheduleOptimum, tableOptimum, unlessTooCostly, type SimulatedOptimum } from './simulated-optimum.js';
import { supervisorChange, unsolvedSetup } from './simulation-setup.js';

export async function simulate(
  written: System,
  options: SimulateOptions,
  environment: Environment,
): Promise<AnalysisResult<SimulateReport>> {
  const { seed, tolerance, estimate } = settingsOf(options);
  const { asked, precision, compare, campaign, trace, spread, saturated } = simulationSettingsOf(
    environment.brief ? { ...options, compare: false } : options,
  );
  requireTimes(written);
  const system = spread > 0 ? withSpread(written, spread) : written;
  const [planned, plant] = [producingPlant(written), producingPlant(system)];
  const given = typeof options.policy === 'object' ? await givenRules(options.policy, plant) : undefined;
  const notes: Diagnostic[] = [...(given?.diagnostics ?? [])];
  if (spread > 0 && JSON.stringify(system) === JSON.stringify(withSpread(written, 0)))
    notes.push(diagnostic('warning', 'left-out', 'The model has no fixed time, so the spread changes nothing.'));

  const demand = describeDemand(system);
  if (demand && !saturated) {
    const request = { demand: demand.total, asked, rules: given?.rules, precision, compare, campaign, trace };
    const report = await simulateOrders(system, request, options, environment);
    return { report: { ...report, diagnostics: [...notes, ...report.diagnostics], ...(spread > 0 && { spread }) } };
  }

  const needsTable = asked === 'rules' && !given;
  const isScheduled = hasOnlyFixedTimes(planned) && !needsTable;
  const isRequired = asked === 'optimal' || needsTable || (!asked && !estimate);
  const findOptimum = (context: Context) => {
    const goal = { tolerance, seed, campaignLength: campaign, isForComparison: !isRequired && !!asked };
    return isScheduled ? scheduleOptimum(planned, goal, context) : tableOptimum(plant, goal, context);
  };
  let optimum: SimulatedOptimum | undefined;
  if (isRequired) optimum = findOptimum(environment);
  else if (!asked || compare) {
    const attempt = unlessTooCostly(environment, findOptimum);
    if (typeof attempt !== 'string') optimum = attempt;
    else if (!asked)
      notes.push(diagnostic('info', 'estimated', `${attempt} The scalable policy is simulated instead.`));
  }

  const setup = optimum
    ? new SimulationSetup(system, fullSelection(system), optimum.supervisor, environment)
    : unsolvedSetup(system, seed, environment);
  notes.push(...(optimum ? [] : supervisorChange(setup)));
  const name = asked ?? (optimum ? 'optimal' : 'scalable');
  const searching = { ...environment, monitor: withShareOfTime(environment.monitor, 0.5) };
  const rules =
    given?.rules ??
    (needsTable && optimum?.solved ? recommendedRules(optimum.solved, searching, options.rules) : undefined);
  const needsTuning = name === 'scalable' || (compare && !optimum);
  const tuned = needsTuning ? setup.tune(seed, withShareOfTime(environment.monitor, 0.5)) : undefined;
  const contenders = [
    ...(optimum ? [setup.local(optimum.entrant)] : []),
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
    if (!optimum) throw new Error(`The ${name} policy was not prepared.`);
    return optimum.describe(measured.throughput);
  };
  return {
    report: {
      format: FORMAT,
      analysis: 'simulate',
      diagnostics: [...notes, ...diagnostics],
      policy: describe(),
      ...measured,
      ...(spread > 0 && { spread }),
      ...(demand && { demand, headroom: headroomOf(system, measured.throughput) }),
      exact: optimum?.exact ?? null,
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
  spread = 0,
  saturated = false,
}: SimulateOptions) {
  if (!(precision > 0 && precision < 1))
    throw badOption(`The precision must be a share above 0 and below 1, such as 0.01 for 1%, not ${precision}.`);
  if (!Number.isInteger(campaign) || campaign < 1 || campaign > 1e6)
    throw badOption(`A round of campaigns must have a whole number of jobs from 1 to 1,000,000, not ${campaign}.`);
  if (!Number.isInteger(trace) || trace < 0 || trace > 1e5)
    throw badOption(`A trace must have a whole number of visits from 0 to 100,000, not ${trace}.`);
  if (!(typeof spread === 'number' && spread >= 0 && spread < 1))
    throw badOption(`The spread must be a share from 0 to below 1, such as 0.05 for 5%, not ${spread}.`);
  if (typeof saturated !== 'boolean')
    throw badOption(`\`saturated\` must be true or false, not ${JSON.stringify(saturated)}.`);
  const asked =
    policy === undefined ? undefined : oneOf('policy', typeof policy === 'object' ? 'rules' : policy, POLICY_NAMES);
  return { asked, precision, compare, campaign, trace, spread, saturated };
}
