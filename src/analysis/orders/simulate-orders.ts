import { solveFluid } from '../../control/fluid.js';
import { fullSelection, type System } from '../../model/system.js';
import { producingPlant, type Plant } from '../../plant/plant.js';
import type { LeadTimes, LoadCurve, LoadPoint } from '../../report/lead-time.js';
import { FORMAT, type Diagnostic } from '../../report/report.js';
import { BASELINES, type Rule } from '../../report/rules.js';
import type { PolicyName, SimulatedPolicy, SimulateOptions, SimulateReport } from '../../report/simulate.js';
import type { Environment } from '../../runtime/executor.js';
import { diagnostic, Refusal } from '../../runtime/refusal.js';
import { settingsOf } from '../../runtime/settings.js';
import { runExperiment } from '../../simulation/experiment.js';
import type { LeadTimeSample } from '../../simulation/lead-times.js';
import { settlingTime } from '../../simulation/limit.js';
import { loadPoints } from '../../simulation/load-curve.js';
import { SimulationSetup, withShareOfTime } from '../../simulation/setup.js';
import type { PolicySpec } from '../../simulation/trials.js';
import { habitTexts, OLDEST_FIRST } from '../../wording/lead-time.js';
import { describeDemand } from '../reporting/headroom.js';
import { describeFindings } from '../reporting/measurement.js';
import { describeBaseline, describeRules, describeTuned } from '../reporting/simulated-policy.js';
import { recommendedRules } from '../rule-sets.js';
import { tableOptimum } from '../simulated-optimum.js';
import { supervisorChange, unsolvedSetup } from '../simulation-setup.js';
import { Contest, type Capable } from './contest.js';
import { beyondPolicy, requireWithinBound } from './refusals.js';

const NO_OPTIMAL =
  'The policy `optimal` assumes an endless supply of jobs, and this model has a `demand`. Use `scalable`, which is tuned for lead time, or add `--saturated`.';
const NO_ROUNDS =
  'Orders arrive at random, so loading them in rounds would keep some waiting without end. The `round` is left out; `--saturated` keeps it.';
const NO_MIX_RULE = 'The orders set the mix, so the rule about the mix is left out.';

export interface OrdersRequest extends Required<Pick<SimulateOptions, 'precision' | 'compare' | 'campaign' | 'trace'>> {
  demand: number;
  asked?: PolicyName;
  /** The user's own rule set. */
  rules?: Rule[];
}

/** Simulates a plant whose orders arrive at random and wait outside until they are loaded. */
export async function simulateOrders(
  written: System,
  request: OrdersRequest,
  options: SimulateOptions,
  environment: Environment,
): Promise<SimulateReport> {
  const { demand, asked: name = 'scalable', precision, compare, trace } = request;
  const { seed } = settingsOf(options);
  if (name === 'optimal') throw Refusal.because('unsupported', NO_OPTIMAL);
  const { round, roundAt, ...system } = written;
  const plant = producingPlant(system);
  requireWithinBound({ plant, fluid: solveFluid(plant, environment.solveProgram) }, demand);
  const { base, rules, notes } = prepare(plant, request, options, environment);
  if (round !== undefined && plant.processes.length > 1)
    notes.push(diagnostic('warning', 'left-out', NO_ROUNDS, roundAt));

  const setup = base.withArrivals({ rate: demand });
  const field = new Map<PolicyName, PolicySpec | undefined>([['scalable', undefined]]);
  if (rules) field.set('rules', { kind: 'rules', rules });
  for (const baseline of BASELINES) field.set(baseline, setup.trials.baseline(baseline));
  const contest = new Contest(setup, demand, seed);
  const main = await contest.admit(name, field.get(name));
  const rivals = compare ? await contest.admitRivals([...field].filter(([other]) => other !== name)) : [];
  const policies = [main, ...rivals];
  // The curve comes first, because the experiment may use all the time that is left.
  const others =
    !environment.brief && (await loadPoints(setup, main.sturdier ? [main, main.sturdier] : [main], demand, seed));

  const contenders = policies.map((own) => setup.portable(own.name, own.policy));
  const goal = { seed, precision, settling: settlingTime(plant, main.limit, demand) };
  const findings = await runExperiment(setup.trials, contenders, goal);
  const { leadTimes } = findings.sample;
  const leadTime = leadTimes && leadTimesOf(system, leadTimes);
  if (!leadTime || leadTimes.isGrowing()) throw beyondPolicy(setup, name, demand, 'growing');
  const { diagnostics, ...measured } = describeFindings(setup, contenders, findings, goal);

  return {
    format: FORMAT,
    analysis: 'simulate',
    diagnostics: [...notes, ...contest.notes, ...diagnostics],
    policy: describePolicy(main, rules, plant),
    ...measured,
    comparison: contest.ranking(policies, findings.compared),
    demand: describeDemand(system),
    leadTime,
    ...(others && { loadCurve: curveOf(main, others, demand, leadTime) }),
    exact: null,
    trace: trace > 0 ? setup.trace(contenders[0], seed, trace) : null,
  };
}

/** The supervisor to simulate under, and the rule set if one is asked for. */
function prepare(plant: Plant, request: OrdersRequest, options: SimulateOptions, environment: Environment) {
  const { system } = plant;
  const { seed, tolerance } = settingsOf(options);
  const notes: Diagnostic[] = [];
  let { rules } = request;
  let base: SimulationSetup;
  if (request.asked === 'rules' && !rules) {
    const goal = { tolerance, seed, campaignLength: request.campaign, isForComparison: false };
    const { solved, supervisor } = tableOptimum(plant, goal, environment);
    const searching = { ...environment, monitor: withShareOfTime(environment.monitor, 0.5) };
    rules = solved && recommendedRules(solved, searching, options.rules);
    base = new SimulationSetup(system, fullSelection(system), supervisor, environment);
  } else {
    base = unsolvedSetup(system, seed, environment);
    notes.push(...supervisorChange(base));
  }
  if (rules?.some(({ kind }) => kind === 'mix')) notes.push(diagnostic('info', 'left-out', NO_MIX_RULE));
  return { base, rules: rules?.filter(({ kind }) => kind !== 'mix'), notes };
}

function leadTimesOf({ processes }: System, sample: LeadTimeSample): LeadTimes | null {
  const all = sample.figures();
  const byProcess = Object.fromEntries(processes.map(({ name }, process) => [name, sample.figures(process)]));
  return all && { ...all, byProcess };
}

function curveOf({ limit, sturdier }: Capable, others: LoadPoint[], demand: number, times: LeadTimes): LoadCurve {
  const { mean, lower, upper } = sturdier?.limit ?? limit;
  const leadTime = { mean: times.mean, lower: times.lower, upper: times.upper, p95: times.p95, split: times.split };
  const present: LoadPoint = { demand, load: demand / mean, leadTime, isPresent: true };
  return { limit: { mean, lower, upper }, points: [...others, present].sort((a, b) => a.demand - b.demand) };
}

function describePolicy({ name, policy, tuned }: Capable, rules: Rule[] | undefined, plant: Plant): SimulatedPolicy {
  // No policy keeps a mix here, so none is described.
  const unmixed = { ...plant, system: { ...plant.system, mix: null } };
  const baseline = BASELINES.find((own) => own === name);
  const described = tuned
    ? describeTuned(tuned, unmixed)
    : baseline
      ? describeBaseline(baseline, unmixed)
      : describeRules(rules ?? [], unmixed);
  const habits = policy.kind === 'rules' ? policy.habits : undefined;
  if (habits && described.parameters?.form === 'rule') described.parameters.habits = habits;
  if (habits) described.description.push(...habitTexts(habits));
  if (plant.processes.length > 1)
    described.description.push(
      policy.kind === 'rules' ? OLDEST_FIRST : 'A load counts for more the more orders its process has waiting.',
    );
  return described;
}
