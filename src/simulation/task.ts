import type { Selection, SupervisorChoice, System } from '../model/system.js';
import { producingPlant } from '../plant/plant.js';
import type { Remembered } from '../policy/admission.js';
import type { Environment, Task } from '../runtime/executor.js';
import type { Batch } from './experiment.js';
import type { Arrivals } from './orders.js';
import type { Replication } from './replication.js';
import { supervisorForRuns } from './supervisors.js';
import { Trials, type PolicySpec } from './trials.js';

export interface ReplicationsInput extends Batch {
  system: System;
  selection: Selection;
  supervisor: SupervisorChoice;
  policy: PolicySpec;
  arrivals?: Arrivals;
}

/** One run for each number; null where the policy overfills the plant. */
export const REPLICATIONS: Task<ReplicationsInput, (Replication | null)[]> = { name: 'replications', perform };

/** A thread mostly gets one task after another on the same plant, and keeps the supervisor's verdicts between them. */
let last: { subject: string; remembered: Remembered } | undefined;

function perform(input: ReplicationsInput, environment: Environment): (Replication | null)[] {
  const { system, selection, supervisor, policy, key, numbers, span, arrivals } = input;
  const plant = producingPlant(system, selection);
  const subject = JSON.stringify([system, selection, supervisor]);
  if (last?.subject !== subject) last = { subject, remembered: {} };
  const built = supervisorForRuns(plant, supervisor, environment);
  const trials = new Trials(plant, built, environment.monitor, arrivals, last.remembered);
  let isOverfull = false;
  return numbers.map((number) => {
    const run = isOverfull ? null : trials.replicate(trials.policyOf(policy), [...key, number], span);
    isOverfull = run === null;
    return run;
  });
}
