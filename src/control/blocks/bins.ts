import { isControlled, type Move } from '../../plant/moves.js';
import { isResting, type Plant } from '../../plant/plant.js';
import { entryOf, OUTSIDE } from '../../plant/stages.js';
import { NO_DEPARTURE, type PlantEvent } from '../../plant/table.js';

/** Stands for a bin when a job comes from outside the stage, or leaves it. */
export const GONE = -1;

/** One outcome of a timed event: a job goes from one bin to another, at this rate for each job in the bin. */
export interface Completion {
  from: number;
  to: number;
  rate: number;
}

/** One stage's part of the event table, as blocks need it. A bin is a place of the stage in which jobs can stay. */
export interface StageBins {
  /** By bin. */
  places: number[];
  /** The number of bins, which is at least 1 even if `places` is empty. */
  bins: number;
  phases: number;
  /** The completions after which the job stays in the stage, and those after which it departs. */
  inner: Completion[];
  exits: Completion[];
  /** Equal for stages that differ only in their rates. */
  signature: string;
}

/**
 * Whether blocks can hold this table. They need each event to concern one job and to take it forward: from phase to
 * phase, from a stage's finished jobs into a deeper stage, or at once out of the plant as a departure.
 */
export function fitsBlocks(plant: Plant): boolean {
  const { stages, places, byTrigger, moves } = plant;
  const isForwardCompletion = ({ takes: [from], outcomes }: PlantEvent) =>
    outcomes.every(
      ({ puts, departure }) =>
        puts.length === 1 &&
        puts[0] > from &&
        places[puts[0]].stage === places[from].stage &&
        departure === NO_DEPARTURE,
    );
  const isForwardMove = (move: Move) => {
    const { event, from, to, process } = move;
    const [{ puts, departure }, ...others] = event.outcomes;
    if (others.length > 0 || event.takes.length > 1 || puts.length > 1) return false;
    if (from !== OUTSIDE && event.takes[0] !== stages[from].finished) return false;
    if (!isControlled(move)) return to === OUTSIDE && departure === process;
    const isDeeper = to !== OUTSIDE && (from === OUTSIDE || stages[to].depth > stages[from].depth);
    return isDeeper && puts[0] === entryOf(stages[to]) && departure === NO_DEPARTURE;
  };
  return (
    places.length === stages.reduce((sum, { phases }) => sum + phases.length + 1, 0) &&
    byTrigger.timed.every(isForwardCompletion) &&
    moves.every(isForwardMove)
  );
}

/** By stage. The table must fit blocks. */
export function binsOf(plant: Plant): StageBins[] {
  const completions = plant.stages.map((): Completion[] => []);
  const binOf = (place: number) =>
    isResting(plant, place) ? place - entryOf(plant.stages[plant.places[place].stage]) : GONE;
  for (const { takes, rate, outcomes } of plant.byTrigger.timed) {
    for (const { odds, puts } of outcomes)
      completions[plant.places[takes[0]].stage].push({ from: binOf(takes[0]), to: binOf(puts[0]), rate: rate * odds });
  }
  return plant.stages.map(({ phases, finished }, stage) => {
    const places = isResting(plant, finished) ? [...phases, finished] : phases;
    return {
      places,
      bins: Math.max(1, places.length),
      phases: phases.length,
      inner: completions[stage].filter(({ to }) => to !== GONE),
      exits: completions[stage].filter(({ to }) => to === GONE),
      signature: completions[stage].map(({ from, to }) => `${from}>${to}`).join(),
    };
  });
}
