import { isControlled } from '../../plant/moves.js';
import { followUpOf, hasParts, isResting, type Plant } from '../../plant/plant.js';
import { entryOf } from '../../plant/stages.js';
import { NO_STAGE } from '../../plant/table.js';

/** Stands for a bin when a job comes from outside the stage, or leaves it. */
export const GONE = -1;
/** The tables' keys have room for no more. */
const MOST_BINS = 1000;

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
  /** The most completions that one job can make here in a row, if a repair ends the row. */
  phases: number;
  /** The completions that lead on to a later bin, and the repairs, which lead back to an earlier one. */
  inner: Completion[];
  repairs: Completion[];
  /** Those after which the job may leave the stage by itself. Each such move takes its own odds of this rate. */
  exits: Completion[];
  /** Equal for stages that differ only in their rates. */
  signature: string;
}

/**
 * Whether blocks can hold this table. They need each event to concern one job alone, and each of the controller's moves
 * to have one outcome. So settings, rounds, forks and joins do not fit, nor a draw at a stage that takes no time.
 */
export function fitsBlocks(plant: Plant): boolean {
  const { stages, places, moves } = plant;
  return (
    !hasParts(plant) &&
    places.every(({ stage }) => stage !== NO_STAGE) &&
    stages.every(({ phases, downs }) => phases.length + downs.length < MOST_BINS) &&
    moves.every((move) => !isControlled(move) || isResting(plant, entryOf(stages[move.to])) || followUpOf(plant, move))
  );
}

/** By stage. The table must fit blocks. */
export function binsOf(plant: Plant): StageBins[] {
  const { stages, places, immediates } = plant;
  const resting = stages.map((): number[] => []);
  places.forEach(({ stage }, place) => isResting(plant, place) && resting[stage].push(place));
  const binOf = (place: number) => place - resting[places[place].stage][0];
  const completions = stages.map((): Completion[] => []);
  for (const { takes, rate, outcomes } of plant.byTrigger.timed) {
    const { stage } = places[takes[0]];
    const add = (to: number, odds: number) => completions[stage].push({ from: binOf(takes[0]), to, rate: rate * odds });
    for (const { odds, puts } of outcomes) {
      const next = immediates[puts[0]]?.event.outcomes;
      const staying = next?.find((outcome) => places[outcome.puts[0]]?.stage === stage);
      add(next ? GONE : binOf(puts[0]), odds);
      if (staying) add(binOf(staying.puts[0]), odds * staying.odds);
    }
  }
  return stages.map(({ phases, downs }, stage) => ({
    places: resting[stage],
    bins: Math.max(1, resting[stage].length),
    phases: phases.length + Number(downs.length > 0),
    inner: completions[stage].filter(({ from, to }) => to > from),
    repairs: completions[stage].filter(({ from, to }) => to !== GONE && to < from),
    exits: completions[stage].filter(({ to }) => to === GONE),
    signature: completions[stage].map(({ from, to }) => `${from}>${to}`).join(),
  }));
}
