import { applyMove, type Jobs } from '../../plant/moves.js';
import { computeFree } from '../../plant/plant.js';
import { OUTSIDE } from '../../plant/stages.js';
import { attempt, type EffortBudget } from '../../runtime/effort.js';
import { isLess } from '../ticks.js';
import type { PlantTiming } from '../timing.js';
import { arcsOf } from './arcs.js';
import { earliestMoments } from './moments.js';
import { mostJobsOf, rotated, visitsOf, type Order } from './order.js';
import type { Cycle } from './period.js';

/**
 * Takes needless waiting out of an order, such as a job that is loaded long before it can go on. Each move is slid past
 * its neighbours, and stays where the jobs spend least time in the plant. `accept` times an order, if it is allowed.
 */
export function withLeastWaiting(
  timing: PlantTiming,
  cycle: Cycle,
  effort: EffortBudget,
  accept: (order: Order) => Cycle | undefined,
): Cycle {
  const costOf = (own: Cycle) => ({ changeovers: changeoverTicks(timing, own), presence: presenceIn(timing, own) });
  let [best, least] = [cycle, costOf(cycle)];
  attempt(() => {
    const size = cycle.actions.length;
    for (let position = 0, unchanged = 0; unchanged < size; position = (position + 1) % size, unchanged++) {
      for (const order of slides(timing, best, position)) {
        effort.spend(600 * size);
        const slid = mostJobsOf(timing, order) <= mostJobsOf(timing, best) ? accept(order) : undefined;
        if (!slid || isLess(best.period, slid.period)) continue;
        const cost = costOf(slid);
        if (cost.changeovers > least.changeovers || cost.presence >= least.presence) continue;
        [best, least, unchanged] = [slid, cost, -1];
      }
    }
  });
  return best;
}

export function changeoverTicks(timing: PlantTiming, order: Order): number {
  return (arcsOf(timing, order) ?? []).reduce((sum, { change, ticks }) => sum + (change ? ticks : 0), 0);
}

/** The ticks that the jobs spend before their last stages, in all. */
function presenceIn(timing: PlantTiming, cycle: Cycle): number {
  const { actions, period } = cycle;
  const moments = earliestMoments(timing, cycle);
  const stays = visitsOf(cycle).map(({ stage, enteredBy, leftBy, laps }) =>
    actions[leftBy].to === OUTSIDE || timing.plant.stages[stage].isToCome
      ? 0
      : moments[leftBy] - moments[enteredBy] + laps * period.ticks,
  );
  return stays.reduce((sum, stay) => sum + stay) / period.over;
}

/** The orders with one move later, or earlier, as far as the jobs and the capacities allow. A cycle is rotated to make room. */
function* slides(timing: PlantTiming, cycle: Order, position: number): Generator<Order> {
  const size = cycle.actions.length;
  const free = new Int32Array(timing.plant.capacities.length);
  const isPossible = (jobs: Jobs) => {
    computeFree(timing.plant, jobs, free);
    return jobs.every((count) => count >= 0) && free.every((left) => left >= 0);
  };
  for (const direction of [1, -1]) {
    const at = cycle.isBatch ? position : direction > 0 ? 0 : size - 1;
    const base = rotated(cycle, (position - at + size) % size);
    const actions = [...base.actions];
    // The state on the far side of the move, as seen from where it is going.
    const jobs = base.start.slice();
    for (const { move } of actions.slice(0, direction > 0 ? at : at + 1)) applyMove(jobs, move);
    for (let next = at + direction; next >= 0 && next < size; next += direction) {
      applyMove(jobs, actions[next].move, direction);
      if (!isPossible(jobs)) break;
      [actions[next - direction], actions[next]] = [actions[next], actions[next - direction]];
      // Turned back, the other moves keep their positions for the caller.
      yield rotated(
        { start: base.start, actions: [...actions], isBatch: cycle.isBatch },
        (at - position + size) % size,
      );
    }
  }
}
