import { stuckJobs } from '../logic/deadlock.js';
import type { Limits } from '../logic/explore.js';
import { optimalSupervisor } from '../logic/supervisors/optimal.js';
import type { Supervisor } from '../logic/supervisors/supervisor.js';
import { jobsIn } from '../plant/markings.js';
import { applyMove, type Jobs, type Move } from '../plant/moves.js';
import { capacityName, describeMove, namesOf } from '../plant/names.js';
import { hasDraws, hasParts, type Plant } from '../plant/plant.js';
import { freeUnits } from '../plant/step.js';
import type { Marking } from '../plant/table.js';
import { settingsUsedBy } from '../plant/settings.js';
import type { Danger, ForbiddenMove } from '../report/questions.js';
import { listed } from '../wording/phrases.js';

const ENDLESS = 2 ** 30;

interface Objection {
  reason: string;
  danger?: Danger;
}

/** Says why a state is never entered, or a move not allowed. */
export class Objections {
  private readonly safety: Supervisor;

  constructor(
    private readonly plant: Plant,
    private readonly supervisor: Supervisor,
    limits: Limits,
  ) {
    this.safety = optimalSupervisor(plant, limits);
  }

  /** The jobs must fit the capacities. */
  toState(jobs: Jobs): Objection {
    const found = this.dangerOf(jobs);
    if (found) return found;
    if (!this.supervisor.admits(jobs)) return { reason: `This state is safe, but ${this.caution()}` };
    return { reason: 'This state is safe, but no sequence of allowed moves leads to it from the empty system.' };
  }

  /** Says which parts could never be joined even with endless room, if there are any. */
  toParts(jobs: Jobs): string | undefined {
    const { plant } = this;
    const alone = hasParts(plant) && this.stuckAt(jobs, { ...plant, capacities: plant.capacities.map(() => ENDLESS) });
    if (!alone) return undefined;
    const advice = plant.stages.some(({ isToCome }) => isToCome) ? ', also those that are not yet loaded' : '';
    return `There is nothing to join the parts at ${alone} with. Give all the parts of each job${advice}.`;
  }

  /** Gives nothing for a safe state. The jobs must fit the capacities. */
  dangerOf(jobs: Jobs): Required<Objection> | undefined {
    const stuck = this.stuckAt(jobs);
    if (stuck)
      return {
        danger: 'deadlock',
        reason: `This is a deadlock: the jobs at ${stuck} can never move on. The supervisor prevents it.`,
      };
    if (this.safety.admits(jobs)) return undefined;
    const end = hasDraws(this.plant) ? 'chance can take it into' : 'it ends in';
    return {
      danger: 'unsafe',
      reason: `This state is unsafe: whatever is done, ${end} deadlock. The supervisor prevents it.`,
    };
  }

  toMove(marking: Marking, move: Move): ForbiddenMove {
    const { plant } = this;
    const step = describeMove(plant, move);
    const awaited = awaitedBy(plant, marking, move);
    if (awaited) return { move: step, cause: 'unready', reason: awaited };
    const short = move.extra.filter(({ resource, amount }) => amount > freeUnits(plant, marking, resource));
    if (short.length > 0) {
      const names = listed(short.map(({ resource }) => capacityName(plant, resource)));
      return { move: step, cause: 'capacity', reason: `There is no room in ${names}.` };
    }
    const unset = settingAwaitedBy(plant, marking, move);
    if (unset) return { move: step, cause: 'unready', reason: unset };
    const after = jobsIn(plant, marking);
    applyMove(after, move);
    if (this.safety.admits(after))
      return { move: step, cause: 'caution', reason: `It would be safe, but ${this.caution()}` };
    const stuck = this.stuckAt(after);
    const reason = stuck
      ? `It would be a deadlock: the jobs at ${stuck} could never move on.`
      : hasDraws(plant)
        ? 'Whatever were done afterwards, chance could lead into deadlock.'
        : 'Whatever were done afterwards would end in deadlock.';
    return { move: step, cause: 'unsafe', reason };
  }

  private caution(): string {
    return `the ${this.supervisor.choice.kind} supervisor cannot tell, and does not admit it.`;
  }

  /** Empty if no jobs are stuck. */
  private stuckAt(jobs: Jobs, plant = this.plant): string {
    const stages = [...stuckJobs(plant, jobs)].flatMap((stuck, stage) => (stuck > 0 ? [stage] : []));
    return listed(stages.map((stage) => Object.values(namesOf(this.plant, stage)).join('.')));
  }
}

/** Says what must come before the move, whatever is free: the other parts of a join, the next round, or a changeover's end. */
function awaitedBy(plant: Plant, marking: Marking, move: Move): string | undefined {
  const { system, stages, resources, places, changes } = plant;
  const missing = move.leaves.map((stage) => stages[stage]).filter(({ finished }) => marking[finished] === 0);
  if (missing.length > 0) return `It needs a finished part at ${listed(missing.map(({ name }) => name))}.`;
  const counter = move.leaves.length === 0 ? plant.roundPlaces[move.process] : undefined;
  if (counter !== undefined && marking[counter] === places[counter].most)
    return `This round has had all its loads of ${system.processes[move.process].name}.`;
  const change = changes.find(
    ({ resource, phases }) =>
      move.extra.some((need) => need.resource === resource) && phases.some((place) => marking[place] > 0),
  );
  if (!change) return undefined;
  const { name, carrier, settings = [] } = resources[change.resource];
  return `${name} is still ${carrier ? 'travelling' : 'being changed over'} to ${settings[change.to]}.`;
}

function settingAwaitedBy(plant: Plant, marking: Marking, move: Move): string | undefined {
  const use = settingsUsedBy(plant, move).find(({ resource, needs }) => {
    const place = plant.settingPlaces[resource]?.[needs];
    return place !== undefined && marking[place] === 0;
  });
  if (!use) return undefined;
  const { name, carrier, settings = [] } = plant.resources[use.resource];
  return `${name} must first ${carrier ? 'travel' : 'be changed over'} to ${settings[use.needs]}.`;
}
