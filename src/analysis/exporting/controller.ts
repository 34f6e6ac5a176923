import type { Solved } from '../../control/optimise.js';
import type { ControllerData, Rating } from '../../export/controller/runtime/data.js';
import { buildSupervisor } from '../../logic/supervisors/build.js';
import { mixToKeep, producingPlant } from '../../plant/plant.js';
import { requireTimes } from '../../plant/times.js';
import type { ExportOptions } from '../../report/export.js';
import { DEFAULT_ROUND } from '../../report/policy.js';
import type { Diagnostic } from '../../report/report.js';
import { BASELINES, type Baseline, type Rule } from '../../report/rules.js';
import type { Operation } from '../../report/solve.js';
import { badOption, oneOf } from '../../runtime/settings.js';
import { SimulationSetup, withShareOfTime } from '../../simulation/setup.js';
import { count, percent } from '../../wording/numbers.js';
import { perTime, rateText, statusText, throughputText } from '../../wording/phrases.js';
import { intervalText } from '../../wording/simulation.js';
import { isClearlyBetter, measureInTime, race, type Heat } from '../race.js';
import type { Measured } from '../reporting/measurement.js';
import { givenRules, recommendedRules } from '../rule-sets.js';
import { isFarFromProof, isFitted } from '../true-times.js';
import {
  hasPhases,
  phaseFreeCandidates,
  recommendedCandidates,
  rulesCandidate,
  simpleCandidates,
  simpleRules,
  tableCandidate,
  type ControllerDraft,
} from './candidates.js';
import type { Subject } from './subject.js';
import { planOf } from '../../cyclic/plan.js';
import { scheduleData } from '../../export/controller/schedule-data.js';

/** A controller falls short if it makes less than the solver's figure by more than this share. */
const SHORTFALL = 0.01;

/** A controller's data, and a phrase that states its throughput. */
interface Controller {
  data: ControllerData;
  promise: string;
}

/** `given` stands for a rule set of the user's own. */
export function policyNameOf({ policy, to }: ExportOptions): 'optimal' | 'rules' | 'given' | Baseline {
  if (policy === undefined) return to === 'rules' ? 'rules' : 'optimal';
  return typeof policy === 'object'
    ? 'given'
    : oneOf('policy to export called', policy, ['optimal', 'rules', ...BASELINES]);
}

export async function controllerOf(subject: Subject): Promise<Controller> {
  if (policyNameOf(subject.options) !== 'optimal') return rulesController(subject);
  return subject.isScheduled ? scheduleController(subject) : tableController(subject);
}

function scheduleController(subject: Subject): Controller {
  const { operation, timetable } = subject.scheduled();
  return { data: scheduleData(timetable.plant, planOf(timetable), ratingOf(operation)), promise: promiseOf(operation) };
}

function promiseOf(operation: Operation): string {
  return `${throughputText(operation.throughput.total, operation.unit)}, ${statusText(operation)}`;
}

export async function rulesOf(subject: Subject): Promise<Rule[]> {
  const { system, options } = subject;
  const [name, plant] = [policyNameOf(options), producingPlant(system)];
  if (name === 'optimal') throw badOption('The optimal policy is a table, not rules. Export it as `json` or `policy`.');
  if (name === 'rules') {
    // The time limit also ends the search for rules, as it does in `solve`.
    const { environment } = subject;
    return recommendedRules(subject.solved().solved, environment, options.rules);
  }
  if (name !== 'given') return simpleRules(name, plant);
  const { rules, diagnostics } = await givenRules(options.policy, plant);
  subject.diagnostics.push(...diagnostics);
  return rules;
}

/** Whether the controller may turn out to follow rules, although none were asked for. */
export function mayChooseRules({ system, options }: Subject): boolean {
  const plant = producingPlant(system);
  return options.policy === undefined && (hasPhases(plant) || isFitted(plant) || options.timeLimit !== undefined);
}

/**
 * The solver's figure holds for a controller only if that can see all that the solver assumed. Otherwise the controller
 * is simulated as it will run, and where it falls short, others are tried.
 */
async function tableController(subject: Subject): Promise<Controller> {
  const { operation, solved } = subject.solved();
  const { plant, supervisor, solution } = solved;
  const table = tableCandidate(solution.policy, solved, subject.environment);
  const isInDoubt = isFitted(plant) || isFarFromProof(solved);
  const seesAll = !isInDoubt && !hasPhases(plant);
  const asSolved = () => ({ data: table.data(ratingOf(operation)), promise: promiseOf(operation) });
  if (seesAll && !mixToKeep(plant)) return asSolved();

  const setup = subject.simulation(supervisor.choice);
  const measured = await measureInTime(setup, table, subject.seed, 0.3);
  const fallsShort = measured.throughput.total < (1 - SHORTFALL) * operation.throughput.total;
  if (seesAll && !fallsShort) {
    const made = `With cycles of ${count(DEFAULT_ROUND)} jobs, the campaigns make ${estimateText(measured)}`;
    if (solution.policy.regimes.length > 1) subject.note('info', 'estimated', `${made}, estimated by simulation.`);
    return asSolved();
  }
  const own = { entrant: table, measured };
  const best = isInDoubt || (fallsShort && hasPhases(plant)) ? await improveOn(own, solved, setup, subject) : own;
  if (best !== own) {
    const made = `As it would run in the plant, the solver's table makes ${estimateText(measured)}.`;
    subject.note(
      'info',
      'policy-replaced',
      `${made} This controller follows ${best.entrant.title} instead, which makes more.`,
    );
  }
  const { status, throughput } = operation;
  const { total, lower, upper } = throughput;
  const controller = simulatedController(subject, best, { status, total, lower, upper, fitted: isFitted(plant) });
  if (best.measured.throughput.total < (1 - SHORTFALL) * total) {
    const loss = percent(1 - best.measured.throughput.total / total);
    const message = `That is ${loss} less than the solver's ${rateText(total, operation.unit)}, which ${assumptionOf(solved)}.`;
    subject.note('warning', 'below-optimum', message);
  }
  if (controller.data.stages.some(({ phases }) => phases > 1)) {
    const message =
      'The policy looks at how long operations have run. Call `phaseEnded` at the times in a move’s `phaseEnds`, as the simulation did; without that the controller still avoids deadlock and keeps a mix, but may make less.';
    subject.note('info', 'phases', message);
  }
  return controller;
}

function assumptionOf({ plant, solution }: Solved): string {
  if (isFitted(plant)) return 'is for the fitted times';
  if (hasPhases(plant)) return 'assumes that the phases of an operation can be seen';
  return solution.policy.regimes.length > 1 ? 'is for endless campaigns' : 'keeps the mix only on average';
}

/** Rules take the place of a table only if they are clearly better, since their data has another form. */
async function improveOn(
  own: Heat<ControllerDraft>,
  solved: Solved,
  setup: SimulationSetup,
  subject: Subject,
): Promise<Heat<ControllerDraft>> {
  const { environment, seed } = subject;
  const searching = () => ({ ...setup.environment, monitor: withShareOfTime(setup.environment.monitor, 0.25) });
  let best = own;
  for (const entrant of phaseFreeCandidates(solved, searching(), environment)) {
    const measured = await measureInTime(setup, entrant, seed, 0.3);
    if (measured.throughput.total > own.measured.throughput.total) best = { entrant, measured };
  }
  if (!mayChooseRules(subject)) return best;
  const { total, upper } = best.measured.throughput;
  // The rules that `solve` prints come close to the solver's figure at best, so they are sought only if that would help.
  const isShort = total < (1 - SHORTFALL) * solved.solution.lower;
  const entrants = [
    ...simpleCandidates(solved, environment),
    ...(isShort ? recommendedCandidates(solved, searching(), environment) : []),
  ];
  const rules = await race(setup, entrants, seed, upper);
  return isClearlyBetter(rules.measured.throughput, best.measured.throughput) ? rules : best;
}

async function rulesController(subject: Subject): Promise<Controller> {
  requireTimes(subject.system);
  const rules = await rulesOf(subject);
  const setup = subject.simulation(subject.supervisor());
  const [{ plant }, { environment }] = [setup, subject];
  const supervisor = buildSupervisor(plant, setup.supervisor.choice, environment);
  const entrant = rulesCandidate(rules, 'the rules', { plant, supervisor }, environment);
  return simulatedController(subject, { entrant, measured: await measureInTime(setup, entrant, subject.seed) });
}

function simulatedController(
  subject: Subject,
  { entrant, measured }: Heat<ControllerDraft>,
  optimum?: Rating['optimum'],
): Controller {
  const isNew = ({ code, line }: Diagnostic) =>
    !subject.diagnostics.some((known) => known.code === code && known.line === line);
  subject.diagnostics.push(...measured.diagnostics.filter(isNew));
  const promise = `${estimateText(measured)}, estimated by simulation`;
  subject.note('info', 'estimated', `The controller makes ${promise}.`);
  return { data: entrant.data({ ...ratingOf(measured), ...(optimum && { optimum }) }), promise };
}

function estimateText({ throughput, unit }: Measured): string {
  return `${intervalText({ ...throughput, mean: throughput.total })} ${perTime(unit)}`;
}

function ratingOf({ status, supervisor, unit, throughput, performance }: Operation | Measured): Rating {
  const { total, lower, upper } = throughput;
  const processes = performance.processes.map(({ name, throughput: own }) => ({ name, throughput: own }));
  return { status, supervisor, unit, throughput: { total, lower, upper }, processes };
}
