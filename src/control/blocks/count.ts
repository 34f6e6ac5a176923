import { explore, type Limits, type StateSpace } from '../../logic/explore.js';
import { leastSafeStates } from '../../logic/least-size.js';
import { sampledStates } from '../../logic/sampled-size.js';
import type { Supervisor } from '../../logic/supervisors/supervisor.js';
import { hasDraws, hasParts, hasTrips, type Plant } from '../../plant/plant.js';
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
/** A layout with this many states is worth a sample, which may overstate its size by this factor. */
const [STATES_BEFORE_SAMPLE, SAMPLE_MARGIN] = [10_000, 1.5];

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

  if (supervisor.choice.kind !== 'run' && leastSafeStates(plant) > STATES_COUNTED_ANYWAY) {
    const staysEmpty = (stage: number) => stageBins[stage].places.length === 0;
    requireRoom(
      leastSafeStates(plant, (stage, jobs) => (staysEmpty(stage) ? 0 : countPlacements(jobs, stageBins[stage].bins))),
      0,
      false,
    );
  }
  const requireRoomForSample = () => {
    const weights = stageBins.map(({ places, bins }) => (places.length > 0 ? bins : 0));
    const enough = (SAMPLE_MARGIN * limits.memory.free) / bytesFor(1, 0);
    const least = Number((sampledStates(plant, supervisor, weights, enough, limits) / SAMPLE_MARGIN).toPrecision(2));
    limits.memory.require(
      bytesFor(least, 0),
      () => `A sample puts the model at more than ${count(least)} nodes, which`,
    );
  };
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
      if (state === STATES_BEFORE_SAMPLE && hasTrips(plant) && !hasDraws(plant) && !hasParts(plant))
        requireRoomForSample();
      const isWorthCounting = state < STATES_COUNTED_ANYWAY && bytesFor(0, state) < limits.memory.free;
      if (!isWorthCounting && state % 1024 === 0) requireRoom(nodes, state + 1, false);
      return false;
    },
  });
  requireRoom(nodes, space.table.size, true);
  return { ...space, stageBins, nodes };
}
