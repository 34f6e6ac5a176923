import type { Solved } from '../control/optimise.js';
import type { Plant } from '../plant/plant.js';
import { fittedStages } from '../plant/times.js';
import type { Options, RuleOptions } from '../report/options.js';
import type { Diagnostic } from '../report/report.js';
import { BASELINES, type Baseline } from '../report/rules.js';
import type { Actual, Operation } from '../report/solve.js';
import { EFFORT_PER_SECOND } from '../runtime/effort.js';
import type { Environment } from '../runtime/executor.js';
import { diagnostic } from '../runtime/refusal.js';
import { settingsOf } from '../runtime/settings.js';
import { baselineEntrant, deployed, tableEntrant, type Entrant } from '../simulation/entrants.js';
import { SimulationSetup, withShareOfTime } from '../simulation/setup.js';
import { percent } from '../wording/numbers.js';
import { rateText } from '../wording/phrases.js';
import { isClearlyBetter, race, type Race } from './race.js';
import { estimatedOperation } from './reporting/estimated-operation.js';
import { describeOperation } from './reporting/operation.js';
import { describeBaseline } from './reporting/simulated-policy.js';

// A solution is not the last word if its times were fitted, or if the solver was stopped far from a proof. It is then
// held against the simple rules, in a simulation with the true times.

/** Figures that are closer than this share count as the same. */
const NOTICEABLE = 0.01;
/** The share of a time limit that is kept back for that simulation, and the most milliseconds. */
const KEPT_BACK = { fitted: [0.25, 5000], exact: [0.1, 2000] };
/** Before a table can be simulated, each node outside its closed classes needs a decision. */
const EFFORT_PER_NODE_STEERED = 500;
const LEAST_EFFORT_FOR_STEERING = 0.1 * EFFORT_PER_SECOND;

export interface Trial extends Race<Entrant<'optimal' | Baseline>> {
  setup: SimulationSetup;
}

export function isFitted(plant: Plant): boolean {
  return fittedStages(plant).length > 0;
}

/** The environment for a solver, whose time limit leaves room for a trial, and whose progress tells of a fit. */
export function keepingTimeBack(environment: Environment, plant: Plant): Environment {
  const monitor = isFitted(plant)
    ? environment.monitor.showing((progress) => ({ ...progress, isFitted: true }))
    : environment.monitor;
  if (monitor.deadline === Infinity) return { ...environment, monitor };
  const [share, most] = KEPT_BACK[isFitted(plant) ? 'fitted' : 'exact'];
  const deadline = monitor.deadline - Math.min(most, share * Math.max(0, monitor.deadline - monitor.now()));
  return { ...environment, monitor: monitor.with({ deadline }) };
}

export function isFarFromProof({ solution: { lower, upper } }: Solved): boolean {
  return upper > (1 + NOTICEABLE) * lower;
}

/** Undefined if the solution needs no trial. */
export async function trialOf(solved: Solved, options: Options, environment: Environment): Promise<Trial | undefined> {
  const { plant, selection, supervisor, solution } = solved;
  if (!isFitted(plant) && !isFarFromProof(solved)) return undefined;
  const monitor = withShareOfTime(environment.monitor, 0.8);
  const setup = new SimulationSetup(plant.system, selection, supervisor.choice, { ...environment, monitor });
  const secondsLeft = monitor.interruption() ? 0 : (monitor.deadline - monitor.now()) / 1000;
  const effort = Math.max(LEAST_EFFORT_FOR_STEERING, (secondsLeft * EFFORT_PER_SECOND) / 2);
  // Without a fit, the table's throughput is known exactly.
  const runsTable = isFitted(plant) && solution.policy.graph.size * EFFORT_PER_NODE_STEERED <= effort;
  const entrants = [...BASELINES.map(baselineEntrant), ...(runsTable ? [deployed(tableEntrant(solution.policy))] : [])];
  return { setup, ...(await race<Trial['entrant']>(setup, entrants, settingsOf(options).seed)) };
}

export function actualOf({ entrant, measured }: Trial): Actual {
  return { ...measured.throughput, policy: entrant.name };
}

/** How well a plant runs, given its solution and the trial of that. A better rule takes a stopped solver's place. */
export function operationAfter(
  trial: Trial | undefined,
  solved: Solved,
  options: Options & RuleOptions,
  environment: Environment,
): Operation & { diagnostics: Diagnostic[] } {
  if (!trial) return describeOperation(solved, environment, options);
  const { setup, entrant, measured, heats } = trial;
  const { plant, solution } = solved;
  const { unit } = plant.system;
  const rule = entrant.name === 'optimal' ? undefined : describeBaseline(entrant.name, plant);
  const reached = heats.find((heat) => heat.entrant.name === 'optimal')?.measured.throughput;
  const isBeaten =
    isFarFromProof(solved) &&
    isClearlyBetter(measured.throughput, reached ?? { total: solution.lower, upper: solution.lower });
  const shortfall = `The solver was stopped with a policy that makes ${rateText(reached?.total ?? solution.lower, unit)}, and \`${entrant.name}\` makes more.`;
  if (rule && isBeaten && settingsOf(options).estimate) {
    const operation = estimatedOperation(measured, setup, rule, setup.local(entrant), shortfall);
    const warning = diagnostic('warning', 'not-converged', 'The solver did not finish, so a better policy may exist.');
    const diagnostics = [...operation.diagnostics.filter(({ code }) => code !== warning.code), warning];
    return { ...operation, stopped: solution.stopped, diagnostics };
  }

  const operation = describeOperation(solved, environment, options);
  if (!isFitted(plant) && !isBeaten) return operation;
  const actual = {
    ...actualOf(trial),
    ...(rule && { description: rule.description }),
    compared: heats.map((heat) => ({ policy: heat.entrant.name, ...heat.measured.throughput })),
  };
  const diagnostics = [
    ...operation.diagnostics,
    ...(isFitted(plant) ? misfit(operation, actual) : [diagnostic('warning', 'rule-is-better', shortfall)]),
    ...measured.diagnostics.filter(({ code }) => code === 'unsettled'),
  ];
  return { ...operation, diagnostics, actual };
}

function misfit({ throughput: { total } }: Operation, actual: Actual): Diagnostic[] {
  const excess = actual.total / total - 1;
  if (Math.abs(excess) <= NOTICEABLE) return [];
  const difference = `${percent(Math.abs(excess))} ${excess > 0 ? 'more' : 'less'}`;
  const message = `With its true times the plant makes ${difference} than with the fitted ones. Go by the simulated figure. More \`phases\` bring the fit closer.`;
  return [diagnostic('warning', 'fit-differs', message)];
}
