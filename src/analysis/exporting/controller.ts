import { rulesData, supervisionData } from '../../export/controller/rules-data.js';
import type { ControllerData } from '../../export/controller/runtime/data.js';
import { tableData } from '../../export/controller/table-data.js';
import { coveredStates } from '../../export/covered-states.js';
import { fullSelection } from '../../model/system.js';
import { bindingMix, producingPlant } from '../../plant/plant.js';
import { requireTimes } from '../../plant/times.js';
import { baselineRules } from '../../policy/rules/compile.js';
import { withSentences } from '../../policy/rules/sentences.js';
import { needsMixKeeping } from '../../policy/table/table-policy.js';
import type { ExportOptions } from '../../report/export.js';
import { BASELINES, type Baseline, type Rule } from '../../report/rules.js';
import { badOption, oneOf, settingsOf } from '../../runtime/settings.js';
import { SimulationSetup } from '../../simulation/setup.js';
import { perTime, statusText, throughputText } from '../../wording/phrases.js';
import { intervalText } from '../../wording/simulation.js';
import { measure } from '../reporting/measurement.js';
import { givenRules, recommendedRules } from '../rule-sets.js';
import type { Subject } from './subject.js';

const PRECISION = 0.01;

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
  return policyNameOf(subject.options) === 'optimal' ? tableController(subject) : rulesController(subject);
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
  if (name !== 'given') return withSentences(baselineRules(name, { mix: bindingMix(plant) }), plant);
  const { rules, diagnostics } = await givenRules(options.policy, plant);
  subject.diagnostics.push(...diagnostics);
  return rules;
}

function tableController(subject: Subject): Controller {
  const { operation, solved } = subject.solved();
  const { policy } = solved.solution;
  const data = tableData(policy, operation, coveredStates(policy, subject.environment));
  subject.noteFits();
  if (data.stages.some(({ phases }) => phases > 1)) {
    const message =
      'The policy looks at how far operations have come. Call `phaseEnded` at the times in a move’s `phaseEnds`; without that the controller still avoids deadlock, but may make less, or miss a mix.';
    subject.note('info', 'phases', message);
  }
  if (needsMixKeeping(policy)) {
    const message = 'The controller does not count what it has made, so with the true times the mix may shift.';
    subject.note('warning', 'mix-may-shift', message);
  }
  return { data, promise: `${throughputText(operation.throughput.total, operation.unit)}, ${statusText(operation)}` };
}

/** The throughput comes from simulating the rules as the controller will run them, with the true times and the mix. */
async function rulesController(subject: Subject): Promise<Controller> {
  requireTimes(subject.system);
  const rules = await rulesOf(subject);
  const choice = subject.supervisor();
  const { system, options, environment } = subject;
  const setup = new SimulationSetup(system, fullSelection(system), choice, environment);
  const supervision = supervisionData(setup.plant, setup.supervisor, environment);
  const goal = { seed: settingsOf(options).seed, precision: PRECISION };
  const { throughput, diagnostics } = await measure(setup, [setup.portable('rules', { kind: 'rules', rules })], goal);
  const isNew = ({ code, line }: (typeof diagnostics)[number]) =>
    !subject.diagnostics.some((known) => known.code === code && known.line === line);
  subject.diagnostics.push(...diagnostics.filter(isNew));
  const promise = `${intervalText({ ...throughput, mean: throughput.total })} ${perTime(system.unit)}, estimated by simulation`;
  subject.note('info', 'estimated', `The controller makes ${promise}.`);
  return { data: rulesData(setup.plant, rules, supervision, throughput), promise };
}
