import type { Policy } from '../policy/policy.js';
import type { PolicyTable } from '../policy/table/policy-table.js';
import { TablePolicy, type TableOptions } from '../policy/table/table-policy.js';
import type { Baseline, RuleTerms } from '../report/rules.js';
import type { PolicyName } from '../report/simulate.js';
import { Random, STREAM, type StreamKey } from './random.js';
import type { Trials } from './trials.js';
import type { SchedulePlan } from '../policy/schedule/plan.js';
import { schedulePolicy } from '../policy/schedule/schedule-policy.js';

/** A policy that can be made afresh for each run on this thread. */
export interface Entrant<Name extends PolicyName = PolicyName> {
  name: Name;
  create(trials: Trials, key: StreamKey): Policy;
}

export function tableEntrant(table: PolicyTable, options?: TableOptions): Entrant<'optimal'> {
  return {
    name: 'optimal',
    create(_, key) {
      const random = new Random([...key, STREAM.decisions]);
      return new TablePolicy(table, () => random.uniform(), options);
    },
  };
}

export function scheduleEntrant(plan: SchedulePlan): Entrant<'optimal'> {
  return { name: 'optimal', create: ({ plant }) => schedulePolicy(plant, plan) };
}

export function baselineEntrant(name: Baseline): Entrant<Baseline> {
  return { name, create: (trials) => trials.policyOf(trials.baseline(name)) };
}

export function rulesEntrant(rules: RuleTerms[]): Entrant<'rules'> {
  return { name: 'rules', create: (trials) => trials.policyOf({ kind: 'rules', rules }) };
}

/** The same policy, run as an exported controller would be. */
export function deployed<Name extends PolicyName>({ name, create }: Entrant<Name>): Entrant<Name> {
  return { name, create: (trials, key) => Object.assign(create(trials, key), { isDeployed: true }) };
}
