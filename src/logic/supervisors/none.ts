import type { Selection, SupervisorChoice, System } from '../../model/system.js';
import type { Jobs } from '../../plant/moves.js';
import { describeMove } from '../../plant/names.js';
import { hasDraws, hasParts, producingPlant, type Plant } from '../../plant/plant.js';
import { diagnostic, Refusal } from '../../runtime/refusal.js';
import { hazardText } from '../../wording/deadlock.js';
import { describeStuck, stuckJobs } from '../deadlock.js';
import type { Limits } from '../explore.js';
import { findHazard, waitsInOneOrder, type Hazard } from '../hazard.js';
import { bankerSupervisor } from './banker.js';
import { optimalSupervisor } from './optimal.js';
import type { Supervisor } from './supervisor.js';

const NONE: SupervisorChoice = { kind: 'none' };
const ADVICE =
  'Add `require` lines that prevent this, as `ras export --to monitors` writes them, or use `supervisor optimal`.';
/** One selection among the many that are screened gets this share of the usual search. */
const SHARE_IN_SCREENING = 0.02;

/** The model's own capacities and constraints do not keep it out of deadlock. */
export class CanDeadlock extends Refusal {
  /** What can happen, without the advice. */
  readonly story: string;

  constructor(plant: Plant, { jobs, way }: Hazard) {
    const stuck = stuckJobs(plant, jobs);
    const story = hazardText(
      describeStuck(plant, stuck),
      way?.map((move) => describeMove(plant, move)),
    );
    const marked = (stuck.some((present) => present > 0) ? stuck : jobs).findIndex((present) => present > 0);
    const message = `With \`supervisor none\`, ${story} ${ADVICE}`;
    super([diagnostic('error', 'can-deadlock', message, plant.stages[marked].at)]);
    this.story = story;
  }

  /** The refusal of a thinning in which no selection does better than the one that this is about. */
  inEachSelection(): Refusal {
    const [own] = this.diagnostics;
    const verdict = 'With `supervisor none`, no selection within the budgets was found that is free of deadlock.';
    const advice =
      'Thin it with `supervisor optimal`, and let `ras export --to monitors --thin` write the constraints.';
    return new Refusal([{ ...own, message: `${verdict} In one of them ${this.story} ${advice}` }]);
  }
}

/**
 * Admits every move that fits, and throws `CanDeadlock` where that is not safe. If the plant is too large to tell at
 * once, each state is checked as it is met, so a solver that meets them all has proved it.
 */
export function noSupervisor(plant: Plant, limits: Limits): Supervisor {
  const found = findHazard(plant, limits);
  if (found === 'none') return { choice: NONE, admits: () => true };
  if (found !== 'open') throw new CanDeadlock(plant, found);
  if (!hasDraws(plant) && !hasParts(plant)) return noSupervisorForRuns(plant);
  const optimal = optimalSupervisor(plant, limits);
  return watching(plant, (jobs) => optimal.admits(jobs));
}

/** It explores nothing, since runs are many and the analysis has searched before them. It only watches for deadlock. */
export function noSupervisorForRuns(plant: Plant): Supervisor {
  if (waitsInOneOrder(plant)) return { choice: NONE, admits: () => true };
  const banker = bankerSupervisor(plant);
  return watching(plant, (jobs) => banker.admits(jobs) || stuckJobs(plant, jobs).every((present) => present === 0));
}

/** What a short search finds against a selection, if the choice is `none`. */
export function hazardUnder(
  choice: SupervisorChoice,
  system: System,
  selection: Selection,
  limits: Limits,
): CanDeadlock | undefined {
  if (choice.kind !== 'none') return undefined;
  const plant = producingPlant(system, selection);
  const found = findHazard(plant, limits, SHARE_IN_SCREENING);
  return typeof found === 'string' ? undefined : new CanDeadlock(plant, found);
}

function watching(plant: Plant, isHarmless: (jobs: Jobs) => boolean): Supervisor {
  return {
    choice: NONE,
    admits(jobs) {
      if (isHarmless(jobs)) return true;
      throw new CanDeadlock(plant, { jobs });
    },
  };
}
