import { solveFluid } from '../../control/fluid.js';
import { producingPlant, type Plant } from '../../plant/plant.js';
import type { Context } from '../../runtime/context.js';
import type { Monitor } from '../../runtime/monitor.js';
import { sizeOf, type Candidate } from '../selections/candidate.js';
import { Sampler } from '../selections/sampler.js';
import type { SelectionSpace } from '../selections/space.js';
import { Congestion } from './congestion.js';

/** One climb is made with each weight for oncoming traffic, since no one weight suits every layout. */
const ONCOMING_WEIGHTS = [4, 1, 16];
const [STEPS_PER_PATH, MOST_STEPS] = [6, 600];

/**
 * Selections whose paths get little in each other's way. Some have just one path for each trip, since under a simple rule
 * a further path can do harm.
 * @param flows By move of the whole plant, per unit of time.
 */
export function uncongested(
  space: SelectionSpace,
  plant: Plant,
  flows: ArrayLike<number>,
  seed: number,
  monitor: Monitor,
): Candidate[] {
  const entering = flowsByStage(plant, flows);
  const trips = space.networks.reduce((sum, network) => sum + network.trips.length, 0);
  const sparse = space.under('paths', trips);
  const climb = (within: SelectionSpace, oncoming: number) =>
    climbed(within, new Congestion(space.system, entering, oncoming), seed + oncoming, monitor);
  const guesses = space.fits(space.whole) ? [] : ONCOMING_WEIGHTS.map((oncoming) => climb(space, oncoming));
  const isSparse = guesses.length > 0 && guesses.every((guess) => sizeOf(guess).paths <= trips);
  return isSparse || !sparse.cheapest().candidate ? guesses : [...guesses, climb(sparse, ONCOMING_WEIGHTS[0])];
}

/** One such guess, from the flows of the fluid program. */
export function leastCongested(space: SelectionSpace, { solveProgram, monitor }: Context): Candidate {
  const plant = producingPlant(space.system);
  const entering = flowsByStage(plant, solveFluid(plant, solveProgram).flows);
  return climbed(space, new Congestion(space.system, entering, ONCOMING_WEIGHTS[0]), 1, monitor);
}

function flowsByStage(plant: Plant, flows: ArrayLike<number>): number[][] {
  const entering = plant.system.processes.map(({ stages }) => stages.map(() => 0));
  for (const { id, process, leaves, enters } of plant.moves) {
    for (const { local } of enters.map((stage) => plant.stages[stage]))
      if (!leaves.some((from) => plant.stages[from].local === local)) entering[process][local] += flows[id];
  }
  return entering;
}

function climbed(space: SelectionSpace, congestion: Congestion, seed: number, monitor: Monitor): Candidate {
  const [sampler, steps] = [new Sampler(space, seed), Math.min(MOST_STEPS, STEPS_PER_PATH * sizeOf(space.whole).paths)];
  let best = sampler.random();
  for (let [step, least] = [0, congestion.of(best)]; step < steps && !monitor.interruption(); step++) {
    const varied = sampler.mutate(best);
    const vehicles = congestion.of(varied);
    if (vehicles <= least) [best, least] = [varied, vehicles];
  }
  return best;
}

/** The same stages and edges, and for each trip only its quickest path in service. It may not fit. */
export function onQuickestPaths(candidate: Candidate): Candidate {
  return candidate.map(({ network, parts }) => {
    const quickest = parts.slice();
    for (const trip of network.trips)
      network.pathsOf[trip].forEach((part, rank) => (quickest[part] = rank === 0 ? parts[network.partOf(trip)] : 0));
    return network.choiceWith(quickest);
  });
}
