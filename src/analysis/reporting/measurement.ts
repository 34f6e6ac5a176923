import { describeSupervisor } from '../../logic/supervisors/build.js';
import type { System } from '../../model/system.js';
import type { Plant } from '../../plant/plant.js';
import { describePerformance } from '../../policy/performance.js';
import type { Diagnostic } from '../../report/report.js';
import {
  POLICY_NAMES,
  type Compared,
  type PolicyName,
  type SimulatedPerformance,
  type SimulatedWait,
  type SimulateReport,
} from '../../report/simulate.js';
import { diagnostic } from '../../runtime/refusal.js';
import { runExperiment, widthOf, type ExperimentGoal, type Findings } from '../../simulation/experiment.js';
import type { Sample } from '../../simulation/sample.js';
import type { Doubt } from '../../simulation/settling.js';
import type { NamedContender, SimulationSetup } from '../../simulation/setup.js';
import { sum } from '../../simulation/statistics.js';
import { stoppedText } from '../../wording/simulation.js';
import { starvation } from './operation.js';
import { namesOf } from '../../plant/names.js';
import { percent } from '../../wording/numbers.js';

export type Measured = Omit<SimulateReport, 'format' | 'analysis' | 'policy' | 'exact' | 'trace' | 'spread'>;

const DOUBTS: Record<Doubt, string> = {
  mix: 'The processes had not settled to their shares of the `mix` in the longest runs, so the interval may miss the long-run throughput.',
  orders:
    'The queues had not settled in the longest runs, because the demand is so near the limit or failures are so rare. The interval may miss the long-run lead time.',
  stock:
    'The number of jobs in the system had not settled in the longest runs, so the figures may not be long-run means, least of all jobs and time in the system. Give the processes a `limit`, or lower the largest capacities.',
  failures:
    'The runs were too short to see enough failures and repairs, so the interval may miss the long-run throughput. Rare failures are better solved exactly.',
  operations:
    'The runs were short beside the slowest operations, so the interval may miss the long-run throughput. Times far apart in size, and very variable ones, are better solved exactly.',
};

/** Simulates the first policy to the precision asked, and compares the others with it. */
export async function measure(
  setup: SimulationSetup,
  policies: NamedContender[],
  goal: ExperimentGoal,
): Promise<Measured> {
  return describeFindings(setup, policies, await runExperiment(setup.trials, policies, goal), goal);
}

export function describeFindings(
  { plant, supervisor, fluid }: SimulationSetup,
  policies: NamedContender[],
  findings: Findings,
  goal: ExperimentGoal,
): Measured {
  const { system } = plant;
  const { sample, stopped, doubt, compared } = findings;
  const total = sample.throughput();
  const performance = performanceOf(plant, sample);
  const runs = {
    seed: goal.seed,
    replications: sample.size,
    warmUp: sample.warmUp / sample.size,
    length: sample.length / sample.size,
    events: sample.events,
    jobs: sample.departures,
    precisionAsked: goal.precision,
    precisionReached: widthOf(sample),
  };

  const diagnostics = neverMade(system, policies[0].name, performance, total.mean);
  if (stopped !== 'converged') diagnostics.push(diagnostic('warning', 'not-converged', stoppedText(stopped, runs)));
  const waits = waitsOf(plant, sample);
  diagnostics.push(...overstays(plant, sample));
  if (doubt) diagnostics.push(diagnostic('warning', 'unsettled', DOUBTS[doubt]));
  if (policies.length > 1 && compared.length === 0)
    diagnostics.push(diagnostic('info', 'not-compared', 'The simulation ended before the policies were compared.'));
  for (const { name: left } of policies.filter((_, index) => compared[index] === null)) {
    const message = `${left} is left out of the comparison: it puts too many jobs in the system to simulate.`;
    diagnostics.push(diagnostic('info', 'not-compared', message));
  }

  return {
    diagnostics,
    status: 'estimated',
    stopped,
    ...describeSupervisor(system, supervisor.choice),
    unit: system.unit,
    throughput: {
      total: total.mean,
      lower: total.lower,
      upper: total.upper,
      byProcess: Object.fromEntries(performance.processes.map((process) => [process.name, process.throughput])),
    },
    performance,
    runs,
    comparison: comparisonOf(policies, findings),
    bound: fluid.bound,
    ...(waits.length > 0 && { waits }),
  };
}

function waitsOf(plant: Plant, { waits }: Sample): SimulatedWait[] {
  return waits.map(({ stage, jobs, overstayed, longest }) => ({
    ...namesOf(plant, stage),
    limit: plant.stages[stage].wait ?? 0,
    longest,
    overstayed: overstayed / Math.max(1, jobs),
  }));
}

function overstays({ stages }: Plant, { waits }: Sample): Diagnostic[] {
  return waits
    .filter(({ overstayed }) => overstayed > 0)
    .map(({ stage, jobs, overstayed }) => {
      const { name, at } = stages[stage];
      const message = `${percent(overstayed / jobs, 2)} of the jobs stay in \`${name}\` for longer than its \`wait\`. They still count towards the throughput.`;
      return diagnostic('warning', 'wait-exceeded', message, at);
    });
}

function neverMade(
  system: System,
  policy: PolicyName,
  { processes }: SimulatedPerformance,
  total: number,
): Diagnostic[] {
  const throughputs = processes.map(({ throughput }) => throughput);
  if (system.mix || policy === 'optimal' || policy === 'scalable') return starvation(system, throughputs, total);
  const advice = `is never made under ${policy === 'rules' ? 'these rules' : policy}. Add a \`mix\` to have it made.`;
  return system.processes
    .filter((_, process) => throughputs[process] === 0)
    .map(({ name, at }) => diagnostic('warning', 'starved', `Process \`${name}\` ${advice}`, at));
}

function performanceOf(plant: Plant, sample: Sample): SimulatedPerformance {
  const intervals = plant.system.processes.map((_, process) => sample.throughput(process));
  const times = intervals.map((_, process) => sample.timesInSystem(process));
  const throughputs = intervals.map(({ mean }) => mean);
  const { processes, ...whole } = describePerformance(plant, sample.averages(), throughputs);
  return {
    ...whole,
    timeInSystem: sample.timesInSystem().mean() ?? 0,
    // The times are measured on the jobs that left, so Little's law can be checked against them.
    processes: processes.map((figures, process) => ({
      ...figures,
      lower: intervals[process].lower,
      upper: plant.processes.includes(process) ? intervals[process].upper : 0,
      timeInSystem: times[process].mean(),
      timeInSystem95: times[process].quantile(0.95),
    })),
  };
}

function comparisonOf(policies: NamedContender[], { sample, compared }: Findings): Compared[] {
  const rows = compared
    .flatMap((paired, index) => (paired ? { name: policies[index].name, paired, own: index ? paired : sample } : []))
    .sort((a, b) => POLICY_NAMES.indexOf(a.name) - POLICY_NAMES.indexOf(b.name));
  if (rows.length < 2) return [];
  return rows.flatMap(({ name, paired, own }) => {
    const shareOfBest = paired.shareOf(rows[0].paired);
    const figures = { throughput: own.throughput(), jobs: own.jobs, timeInSystem: own.timesInSystem().mean() };
    const [stays, overstayed] = (['jobs', 'overstayed'] as const).map((part) =>
      sum(own.waits.map((count) => count[part])),
    );
    const late = own.waits.length > 0 && { overstayed: overstayed / Math.max(1, stays) };
    return shareOfBest ? { policy: name, shareOfBest, ...figures, ...late } : [];
  });
}
