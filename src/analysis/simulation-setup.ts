import { fullSelection, type System } from '../model/system.js';
import { producingPlant } from '../plant/plant.js';
import type { Diagnostic } from '../report/report.js';
import type { Environment } from '../runtime/executor.js';
import { diagnostic } from '../runtime/refusal.js';
import { SimulationSetup, withShareOfTime } from '../simulation/setup.js';
import { simulableSupervisors } from '../simulation/supervisors.js';

/** The whole system, ready to be simulated without a solution, under the best supervisor that is quick enough. */
export function unsolvedSetup(system: System, seed: number, environment: Environment): SimulationSetup {
  const monitor = withShareOfTime(environment.monitor, 0.2);
  const choices = simulableSupervisors(producingPlant(system), { ...environment, monitor });
  return SimulationSetup.best(system, fullSelection(system), choices, seed, environment);
}

export function supervisorChange({ plant, supervisor: { choice } }: SimulationSetup): Diagnostic[] {
  if (choice.kind === 'optimal' || !plant.system.supervisors.some(({ kind }) => kind === 'optimal')) return [];
  const message = `The optimal supervisor cannot decide quickly enough here. \`banker\` and \`run\` were tried in its place, and \`${choice.kind}\` did better. It refuses some safe moves, so the plant may be able to make more.`;
  return [diagnostic('warning', 'supervisor-replaced', message)];
}
