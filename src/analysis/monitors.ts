import { designMonitors, type MonitorDesign } from '../export/monitors/design.js';
import { shareAdmitted } from '../logic/constraints.js';
import { explore } from '../logic/explore.js';
import { findHazard } from '../logic/hazard.js';
import { optimalSupervisor } from '../logic/supervisors/optimal.js';
import { constraintsOf, withConstraints } from '../model/constraints.js';
import { expandResources } from '../model/expand/carriers.js';
import { flawOf } from '../model/flaws.js';
import type { System } from '../model/system.js';
import { tripsOf } from '../model/trips.js';
import type { Jobs } from '../plant/moves.js';
import { namesOf } from '../plant/names.js';
import { buildPlant, type Plant } from '../plant/plant.js';
import type { JobsAt, MonitorSet } from '../report/monitors.js';
import type { Context } from '../runtime/context.js';
import { Refusal, TooLarge } from '../runtime/refusal.js';

const MOST_STATES_LISTED = 200;
const NEVER_REACHED = 2 ** 30;

/** Designs the monitors of a plant, and checks them on the system that has them as `require` lines. */
export function findMonitors(plant: Plant, context: Context): { found: MonitorSet; isCutShort: boolean } {
  // What has been designed is checked even after the time limit.
  const checking = { ...context, monitor: context.monitor.with({ deadline: undefined }) };
  const isSound = (design: MonitorDesign) => preventsDeadlock(plant, design, checking);
  const hasTrips = plant.stages.some(({ leg }) => leg);
  let [designed, design] = [plant, designMonitors(plant, context, !hasTrips)];
  let isChecked = design && isSound(design);
  if (!isChecked && hasTrips) {
    designed = buildPlant(withEveryBeginning(plant.system), plant.selection);
    design = designMonitors(designed, context, true);
    isChecked = design && isSound(design);
  }
  if (!design || !isChecked) throw new Error('The monitors do not prevent deadlock.');

  const { constraints, minimalUnsafe, inseparable, isCutShort } = design;
  const { safe, admitted } = shareAdmitted(plant, constraints, checking);
  const isExact = admitted === safe;
  const atLeast = (designed === plant ? design.atLeast : undefined) ?? Math.min(1, constraints.length);
  const { processes } = plant.system;
  const besides = constraintsOf(plant.system).length;
  const found: MonitorSet = {
    monitors: constraints.map(({ terms, most }) => ({
      terms: terms.map(({ process, stage, weight }) => ({
        process: processes[process].name,
        stage: processes[process].stages[stage].name,
        weight,
      })),
      most,
    })),
    ...(besides > 0 && { besides }),
    isExact,
    isLeast: isExact && constraints.length <= atLeast,
    ...(isExact && { atLeast }),
    states: { safe, admitted, share: admitted / safe },
    ...(!isExact && inseparable && { inseparable: jobsAt(designed, inseparable) }),
    minimalUnsafe: minimalUnsafe.slice(0, MOST_STATES_LISTED).map((jobs) => jobsAt(designed, jobs)),
    minimalUnsafeCount: minimalUnsafe.length,
  };
  return { found, isCutShort };
}

/** Null if more states than this are safe. */
export function monitorsWithin(plant: Plant, mostStates: number, context: Context): MonitorSet | null {
  const limits = { ...context, memory: context.memory.scratch() };
  const supervisor = optimalSupervisor(plant, limits);
  const { table } = explore(plant, limits, { supervisor, visit: (_, state) => state >= mostStates });
  return table.size > mostStates ? null : findMonitors(plant, context).found;
}

function preventsDeadlock({ system, selection }: Plant, { constraints }: MonitorDesign, context: Context): boolean {
  const constrained = withConstraints(system, constraints);
  const resources = expandResources(constrained);
  const barred = constrained.processes.find(
    (process, index) => selection[index].stages.length > 0 && flawOf(process, selection[index], resources),
  );
  if (barred) {
    const fact = `No constraints were found that prevent deadlock and still let a job of \`${barred.name}\` finish.`;
    throw Refusal.because('no-monitors', `${fact} Keep \`supervisor optimal\` for this model.`, barred.at);
  }
  const found = findHazard(buildPlant(constrained, selection), context, Infinity);
  if (found === 'open') throw new TooLarge('The states under the monitors are too many to check.');
  return found === 'none';
}

/**
 * A trip's beginning is a state of its own only where the job holds something else there than before, and a monitor can
 * make that so. A constraint of each trip's own, which never binds, makes it so from the start.
 */
function withEveryBeginning(system: System): System {
  const marks = system.processes.flatMap(({ stages }, process) =>
    tripsOf(stages).map((stage) => ({ terms: [{ process, stage, weight: 1 }], most: NEVER_REACHED })),
  );
  return withConstraints(system, marks);
}

function jobsAt(plant: Plant, state: Jobs): JobsAt {
  return [...state].flatMap((jobs, stage) => {
    const { process, stage: name } = namesOf(plant, stage);
    return jobs > 0 ? { process, stage: name, jobs } : [];
  });
}
