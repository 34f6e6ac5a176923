import { explore, type Limits, type StateSpace } from '../../logic/explore.js';
import { leastSafeStates } from '../../logic/least-size.js';
import { forecastSize } from '../../logic/size-forecast.js';
import type { Supervisor } from '../../logic/supervisors/supervisor.js';
import { hasTrips, type Plant } from '../../plant/plant.js';
import { TooLarge } from '../../runtime/refusal.js';
import { count } from '../../wording/numbers.js';
import { binsOf, type StageBins } from './bins.js';
import { countPlacements } from './placements.js';

/** A node needs its two values, its last two strides, and the marks that are used in following a policy. */
export const BYTES_PER_NODE = 29;
/** What a policy's chain and its equations usually add, spread over all nodes. */
const POLICY_BYTES_PER_NODE = 14;
export const BYTES_PER_BLOCK = 200;
const MOST_NODES = 2 ** 31 - 1;
/** A model that is already too large is counted this far, in the hope of stating its exact size. */
const STATES_COUNTED_ANYWAY = 200_000;
/** An exploration that has come this far is worth a forecast of its end. */
const [MOVES_TRIED_BEFORE_FORECAST, STATES_BEFORE_FORECAST_ON_LAYOUT] = [1e7, 10_000];

export interface CountedSpace extends StateSpace {
  stageBins: StageBins[];
  nodes: number;
}

/** Explores the admitted states and counts their nodes; refuses as soon as it is clear that they will not fit. */
export function countBlocks(plant: Plant, supervisor: Supervisor, limits: Limits): CountedSpace {
  const stageBins = binsOf(plant);
  const bytesFor = (nodes: number, states: number) =>
    nodes * (BYTES_PER_NODE + POLICY_BYTES_PER_NODE) + states * BYTES_PER_BLOCK;
  const requireRoom = (nodes: number, states: number, isExact: boolean) => {
    const size = `${count(nodes)} nodes${states > 0 ? ` in ${count(states)} logical states` : ''}`;
    const subject = () => (isExact ? `The model's ${size}` : `The model has at least ${size}, which`);
    limits.memory.require(bytesFor(nodes, states), subject);
    if (nodes > MOST_NODES)
      throw new TooLarge(`${subject()} are more than the ${count(MOST_NODES)} that can be numbered.`);
  };

  const weigh = (stage: number, jobs: number) =>
    jobs > 0 && stageBins[stage].places.length === 0 ? 0 : countPlacements(jobs, stageBins[stage].bins);
  if (supervisor.choice.kind !== 'run' && leastSafeStates(plant) > STATES_COUNTED_ANYWAY)
    requireRoom(leastSafeStates(plant, weigh), 0, false);
  const requireRoomForForecast = () => {
    const { size, states } = forecastSize(plant, supervisor, weigh, limits.memory.free / bytesFor(1, 0), limits);
    if (states !== undefined) return requireRoom(size, states, true);
    limits.memory.require(bytesFor(size, 0), () => `A sample puts the model at more than ${count(size)} nodes, which`);
  };
  const forecastAt = hasTrips(plant)
    ? STATES_BEFORE_FORECAST_ON_LAYOUT
    : Math.min(STATES_COUNTED_ANYWAY, Math.ceil(MOVES_TRIED_BEFORE_FORECAST / plant.moves.length));
  let nodes = 0;
  const space = explore(plant, limits, {
    supervisor,
    keepEvents: true,
    skipsInstants: true,
    visit(jobs, state) {
      let size = 1;
      for (let stage = 0; stage < jobs.length; stage++) {
        if (jobs[stage] !== 0)
          size *= stageBins[stage].bins === 2 ? jobs[stage] + 1 : countPlacements(jobs[stage], stageBins[stage].bins);
      }
      nodes += size;
      if (state === forecastAt) requireRoomForForecast();
      const isWorthCounting = state < STATES_COUNTED_ANYWAY && bytesFor(0, state) < limits.memory.free;
      if (!isWorthCounting && state % 1024 === 0) requireRoom(nodes, state + 1, false);
      return false;
    },
  });
  requireRoom(nodes, space.table.size, true);
  return { ...space, stageBins, nodes };
}
