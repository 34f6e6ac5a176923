import type { Solved } from '../../control/optimise.js';
import { describeSupervisor } from '../../logic/supervisors/build.js';
import type { System } from '../../model/system.js';
import { fittedStages } from '../../plant/times.js';
import { describePerformance } from '../../policy/performance.js';
import { summarisePolicy } from '../../policy/table/summary.js';
import type { RuleOptions } from '../../report/options.js';
import type { Diagnostic } from '../../report/report.js';
import type { Operation } from '../../report/solve.js';
import type { Environment } from '../../runtime/executor.js';
import { diagnostic } from '../../runtime/refusal.js';
import { explain } from '../explanation.js';

const STARVED_SHARE = 1e-9;

/** The part of a report that says how well a solved plant runs, and what the user should know about that. */
export function describeOperation(
  solved: Solved,
  environment: Environment,
  options: RuleOptions = {},
): Operation & { diagnostics: Diagnostic[] } {
  const { plant, supervisor, solution } = solved;
  const { policy, lower, upper, stopped } = solution;
  const { system } = plant;
  const total = Math.min(
    upper,
    Math.max(
      lower,
      policy.throughputs.reduce((sum, part) => sum + part),
    ),
  );
  const byProcess = Object.fromEntries(
    system.processes.map(({ name }, process) => [name, policy.throughputs[process]]),
  );
  const explanation =
    environment.brief || options.rules === 0 ? undefined : explain(solved, environment, options.rules);
  return {
    diagnostics: [...starvation(system, policy.throughputs, total), ...unconverged(solved)],
    status: stopped === 'converged' ? 'optimal' : 'bounded',
    stopped,
    ...describeSupervisor(system, supervisor.choice),
    unit: system.unit,
    throughput: { total, lower, upper, byProcess },
    approximated: fittedStages(plant),
    performance: describePerformance(plant, policy.averages(), policy.throughputs),
    policy: summarisePolicy(policy, !environment.brief),
    ...(explanation && { explanation }),
  };
}

export function starvation(system: System, throughputs: number[], total: number): Diagnostic[] {
  if (system.mix) return [];
  const advice = 'because only the total is maximised. Add a `mix` to have every process made.';
  return system.processes
    .filter((_, process) => throughputs[process] <= STARVED_SHARE * total)
    .map(({ name, at }) => diagnostic('warning', 'starved', `Process \`${name}\` is never made, ${advice}`, at));
}

function unconverged({ solution: { stopped, lower, upper } }: Solved): Diagnostic[] {
  if (stopped === 'converged') return [];
  const cause = {
    'time-limit': 'The time limit was reached',
    cancelled: 'The analysis was cancelled',
    precision: 'The solver could get no closer',
  }[stopped];
  const gap = (1 - lower / upper).toExponential(1);
  return [
    diagnostic(
      'warning',
      'not-converged',
      `${cause} with a relative gap of ${gap}. The policy reaches the figure given, but a better one may exist.`,
    ),
  ];
}
