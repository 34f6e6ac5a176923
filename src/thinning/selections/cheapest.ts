import type { Measure, System } from '../../model/system.js';
import type { Monitor } from '../../runtime/monitor.js';
import { sizeOf, type Candidate } from './candidate.js';
import { BudgetLimits } from './limits.js';
import type { Network, Subnetwork } from './network.js';
import { fitsIn, justBelow, type SelectionSize } from './sizes.js';
import { skeletons } from './skeletons.js';

/** A search for the smallest selection gives up after looking at this many parts: about a second. */
const MOST_WORK = 1_000_000;

export interface Cheapest {
  /** Undefined if none was found. */
  candidate?: Candidate;
  /** Whether no selection is smaller, or without a candidate, that none fits. */
  isProved: boolean;
}

/** The system with one more budget on the sum over all processes. */
export function withBudgetOf(system: System, measure: Measure, most: number): System {
  return { ...system, budgets: [...system.budgets, { measure, most, at: system.processes[0].at }] };
}

/** A selection that fits the system's budgets, pins and one-way lanes, and that is smallest in the measure if one is given. */
export function cheapestOf(system: System, networks: Network[], monitor: Monitor, measure?: Measure): Cheapest {
  const start = networks.map(({ empty, required }) => empty.with(required));
  let steps =
    MOST_WORK / networks.reduce((sum, { parts }) => sum + parts, 0) +
    10 * Math.max(...networks.map(({ parts }) => parts)) * networks.length;
  const goesOn = () => {
    monitor.throwIfInterrupted();
    return steps-- > 0;
  };
  let candidate: Candidate | undefined;
  for (let own = system; ;) {
    const [found] = skeletons(new BudgetLimits(own, networks), start, { goesOn }) as Iterable<Candidate | undefined>;
    candidate = found ?? candidate;
    if (!found || !measure) return { candidate, isProved: steps >= 0 };
    own = withBudgetOf(system, measure, justBelow(measure, sizeOf(found)[measure]));
  }
}

/** Choices of one process, such that every choice is as large in all measures as one of them, and uses its items. */
export function smallestChoices(limits: BudgetLimits, process: number, goesOn: () => boolean): Subnetwork[] {
  let front: Subnetwork[] = [];
  const isBelow = (choice: Subnetwork, size: SelectionSize, items: number[]) =>
    fitsIn(choice.size, size) && choice.items.every((item) => items.includes(item));
  const isWanted = (kept: Candidate, least: SelectionSize[]) =>
    !front.some((known) => isBelow(known, least[process], kept[process].items));
  const start = limits.networks.map(({ empty, required }, other) => (other === process ? empty.with(required) : empty));
  for (const candidate of skeletons(limits, start, { processes: [process], isWanted, goesOn })) {
    const choice = candidate[process];
    front = [...front.filter((known) => !isBelow(choice, known.size, known.items)), choice];
  }
  return front;
}
