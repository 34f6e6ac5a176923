import type { Supervisor } from '../../logic/supervisors/supervisor.js';
import { addNeeds, applyMove, isFeasible } from '../../plant/moves.js';
import { OUTSIDE } from '../../plant/stages.js';
import { processesOfRounds, type Proportions } from '../rounds.js';
import type { CycleAction, PlantTiming } from '../timing.js';
import { journeysOf, withJourneys } from './journeys.js';
import type { Order } from './order.js';
import type { Tally } from './period.js';

const LOADS_FOLLOWED = 120;
const MOST_JOBS_TO_A_CYCLE = 48;

/**
 * Rounds in which the jobs of each process follow one another, as trains do on a single track.
 * @param isRound Whether the quota is a round of the model, which cannot be made longer.
 */
export function convoysOf({ quota, isRound }: Proportions): number[][] {
  const longest = isRound ? 1 : Math.floor(MOST_JOBS_TO_A_CYCLE / quota.reduce((sum, jobs) => sum + jobs));
  const multiples = new Set([4, 2, 1].map((part) => Math.max(1, Math.floor(longest / part))));
  return [...multiples].map((multiple) => processesOfRounds(quota, multiple));
}

/**
 * Lets the plant run, with each move made as soon as it can be and with the processes of `round` loaded in turn.
 * Whenever a round begins with the jobs where they were at an earlier one, the moves in between are a cycle. So is the
 * whole run, which ends empty. It takes no heed of forks, settings or waits.
 * @yields Undefined at a round that closes no cycle, so that the caller can pause.
 */
export function* dispatchedOrders(
  timing: PlantTiming,
  supervisor: Supervisor,
  round: number[],
  tally: Tally,
): Generator<Order | undefined> {
  const { plant, durations, loads, exits } = timing;
  const [jobs, free] = [new Int32Array(plant.stages.length), plant.capacities.slice()];
  const made: CycleAction[] = [];
  /** In the order in which they finish. */
  const present: { stage: number; readyAt: number }[] = [];
  const lastMet = new Map<string, { position: number; loaded: number }>();
  const mostLoads = round.length * Math.ceil(LOADS_FOLLOWED / round.length);
  const isAllowed = ({ move, to }: CycleAction) => {
    if (!isFeasible(move, jobs, free)) return false;
    tally.spent += 8 * jobs.length;
    applyMove(jobs, move);
    const isAdmitted = to === OUTSIDE || supervisor.admits(jobs);
    applyMove(jobs, move, -1);
    return isAdmitted;
  };

  for (let now = 0, loaded = 0; loaded < mostLoads || present.length > 0;) {
    const moves = present.flatMap(({ stage, readyAt }) => (readyAt <= now ? exits[stage] : []));
    const due = loads.filter(({ move }) => loaded < mostLoads && move.process === round[loaded % round.length]);
    const action = [...moves, ...due].find(isAllowed);
    if (!action) {
      const next = present.find(({ readyAt }) => readyAt > now);
      if (!next) return;
      now = next.readyAt;
      continue;
    }
    const { from, to, move } = action;
    if (from === OUTSIDE && loaded++ % round.length === 0) {
      const key = jobs.join();
      const before = lastMet.get(key);
      lastMet.set(key, { position: made.length, loaded });
      const isCycle = before && loaded - before.loaded <= MOST_JOBS_TO_A_CYCLE;
      const order = isCycle ? { start: jobs, actions: made.slice(before.position) } : undefined;
      // A job that stood still all the while is left out.
      yield order && withJourneys(order, journeysOf(timing, order));
    }
    made.push(action);
    applyMove(jobs, move);
    if (from !== OUTSIDE) {
      addNeeds(free, plant.stages[from].holds, 1);
      present.splice(
        present.findIndex(({ stage }) => stage === from),
        1,
      );
    }
    if (to !== OUTSIDE) {
      addNeeds(free, plant.stages[to].holds, -1);
      present.push({ stage: to, readyAt: now + durations[to] });
      present.sort((a, b) => a.readyAt - b.readyAt);
    }
  }
  yield { start: jobs, actions: made };
}
