import { OUTSIDE } from '../../plant/stages.js';
import { isLess } from '../ticks.js';
import type { PlantTiming } from '../timing.js';
import { arcsOf } from './arcs.js';
import { unloadedTo } from './unloadings.js';
import { parkedIn, visitsOf, type Order } from './order.js';
import { raise, timed, type Cycle, type Tally } from './period.js';

const HALVINGS = 10;
const MOST_MOVES_TIGHTENED = 2000;

/** A cycle with the time of each move, in units of one tick divided by `period.over`. They run from 0 to before the period. */
export interface TimedCycle extends Cycle {
  moments: Float64Array;
}

/** Times a cycle from the load at `first`. Jobs use as little of their waits as they can, and otherwise move early. */
export function withMoments(timing: PlantTiming, cycle: Cycle, first = 0): TimedCycle {
  const moments = earliestMoments(
    cycle.actions.length > MOST_MOVES_TIGHTENED ? timing : tightened(timing, cycle),
    cycle,
  );
  const sorted = inOrderOfTime(timing, cycle, moments, first);
  const again = timed(timing, sorted.order);
  if (!again) throw new Error('A schedule has lost its times.');
  if (!isLess(again.period, cycle.period)) return { ...again, moments: sorted.moments };
  return withMoments(timing, again, sorted.first);
}

/** Seen from a critical move, every other is pressed against some move before it. */
export function earliestMoments(timing: PlantTiming, cycle: Cycle): Float64Array {
  const moments = new Float64Array(cycle.actions.length).fill(-Infinity);
  moments[cycle.isBatch ? 0 : cycle.critical[0].from] = 0;
  raise(moments, arcsOf(timing, cycle) ?? [], cycle.period);
  return moments;
}

/** The least share of its length to which every wait could be cut, without making the cycle longer. */
export function shareOfWaitsUsed(timing: PlantTiming, cycle: Cycle, tally?: Tally): number {
  const fits = (share: number) => fitsIn(withWaitsCut(timing, share), cycle, tally);
  return leastShare(fits);
}

/** With `stage`, only that stage's wait is cut. */
export function withWaitsCut(timing: PlantTiming, share: number, stage?: number): PlantTiming {
  const spans = timing.spans.map((span, own) =>
    span === Infinity || (stage ?? own) !== own
      ? span
      : timing.durations[own] + Math.floor(share * (span - timing.durations[own])),
  );
  return { ...timing, spans };
}

/** First cuts all the waits alike, and then each as far as it will go. */
function tightened(timing: PlantTiming, cycle: Cycle): PlantTiming {
  let tight = withWaitsCut(timing, shareOfWaitsUsed(timing, cycle));
  for (const [stage, span] of tight.spans.entries()) {
    if (span === Infinity || span === tight.durations[stage]) continue;
    const before = tight;
    tight = withWaitsCut(
      before,
      leastShare((share) => fitsIn(withWaitsCut(before, share, stage), cycle)),
      stage,
    );
  }
  return tight;
}

function leastShare(fits: (share: number) => boolean): number {
  if (fits(0)) return 0;
  let [tooLittle, enough] = [0, 1];
  for (let step = 0; step < HALVINGS; step++) {
    const middle = (tooLittle + enough) / 2;
    if (fits(middle)) enough = middle;
    else tooLittle = middle;
  }
  return enough;
}

function fitsIn(timing: PlantTiming, cycle: Cycle, tally: Tally = { spent: 0 }): boolean {
  tally.spent += 150 * cycle.actions.length;
  return !raise(new Float64Array(cycle.actions.length), arcsOf(timing, cycle) ?? [], cycle.period, tally);
}

/** Begins the cycle at the moment of the move `first`, and unloads each job as soon as it is finished, as the plant does. */
function inOrderOfTime(timing: PlantTiming, cycle: Cycle, moments: Float64Array, first: number) {
  const { durations } = timing;
  const { actions, period, isBatch, leadIn } = cycle;
  const visits = visitsOf(cycle);
  const size = actions.length;
  const lapOf = (moment: number) => (isBatch ? 0 : Math.floor(moment / period.ticks));
  const placed = actions.map((action, position) => {
    const moment = moments[position] - moments[first];
    return { action, position, moment, rank: position - size * lapOf(moment) };
  });
  const [opening] = placed
    .filter(({ moment }) => moment === lapOf(moment) * period.ticks)
    .sort((a, b) => a.rank - b.rank);
  for (const { stage, enteredBy, leftBy, laps } of visits) {
    if (actions[leftBy].to !== OUTSIDE) continue;
    placed[leftBy].moment = placed[enteredBy].moment + durations[stage] * period.over - laps * period.ticks;
    placed[leftBy].rank = durations[stage] > 0 ? -2 * size : placed[enteredBy].rank + 0.5;
  }
  const start = parkedIn(cycle);
  for (const { stage, enteredBy, leftBy, laps } of visits)
    start[stage] += laps + lapOf(placed[leftBy].moment) - lapOf(placed[enteredBy].moment);
  for (const own of placed) own.moment -= lapOf(own.moment) * period.ticks;
  placed.sort((a, b) => a.moment - b.moment || a.rank - b.rank);
  const order: Order = { start, actions: placed.map(({ action }) => action), isBatch };
  if (leadIn) order.leadIn = unloadedTo(timing, [...leadIn, ...actions.slice(0, opening.position)], start);
  return {
    order,
    moments: Float64Array.from(placed, ({ moment }) => moment),
    first: placed.findIndex(({ position }) => position === first),
  };
}
