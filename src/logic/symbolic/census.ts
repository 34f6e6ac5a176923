import { isScrapping, type Move } from '../../plant/moves.js';
import { describeMove } from '../../plant/names.js';
import { hasDraws, hasParts, type Plant } from '../../plant/plant.js';
import { OUTSIDE } from '../../plant/stages.js';
import type { Deadlock, StatesReport } from '../../report/states.js';
import { TooLarge } from '../../runtime/refusal.js';
import { describeStuck, stuckJobs } from '../deadlock.js';
import type { Limits } from '../explore.js';
import { Diagrams, NO_STATES } from './diagrams.js';
import { Encoding } from './encoding.js';
import { reachableFrom, stepBy } from './saturation.js';

/** Beyond these, nodes are too wide, or the recursion too deep. */
const [MOST_UNITS, MOST_VARIABLES] = [255, 1000];

export function suitsDiagrams(plant: Plant): boolean {
  const { stages, capacities } = plant;
  const isNarrow = stages.every(({ holds }) => holds.every(({ resource }) => capacities[resource] <= MOST_UNITS));
  return isNarrow && stages.length + capacities.length <= MOST_VARIABLES && !hasDraws(plant) && !hasParts(plant);
}

/** Counts the states of the uncontrolled system without listing them. The plant must suit diagrams. */
export function censusByDiagrams(
  plant: Plant,
  limits: Limits,
  mostSteps?: number,
): Omit<StatesReport['states'], 'admitted'> & { deadlock: Deadlock | null } {
  const encoding = new Encoding(plant);
  const diagrams = new Diagrams(encoding.widths, { ...limits, memory: limits.memory.scratch() }, mostSteps);
  const empty = encoding.widths.map(() => 0);
  const effectsOf = (moves: Move[], times?: number) => moves.map((move) => encoding.effectOf(move, times));
  // No supervisor counts on a job being scrapped.
  const outward = plant.moves.filter(
    (move) => move.from !== OUTSIDE && (!isScrapping(move) || plant.stages[move.from].isSink),
  );

  const reachable = reachableFrom(empty, effectsOf(plant.moves), diagrams);
  if (diagrams.size(reachable) > Number.MAX_SAFE_INTEGER)
    throw new TooLarge(
      `The model has about ${diagrams.size(reachable).toExponential(1)} logical states, which are too many to count exactly.`,
    );
  const safe = diagrams.intersection(reachable, reachableFrom(empty, effectsOf(outward, -1), diagrams));
  const counts = { reachable: diagrams.size(reachable), safe: diagrams.size(safe), boundary: 0, deadlock: null };
  if (safe === reachable) return counts;

  const step = stepBy(effectsOf(plant.moves), diagrams);
  const boundary = diagrams.size(diagrams.difference(step(safe), safe));
  // A shortest way moves only the jobs that get stuck, so it ends where none can move.
  const unsafe = diagrams.difference(reachable, safe);
  const dead = diagrams.difference(unsafe, stepBy(effectsOf(outward, 0), diagrams)(unsafe));
  const layers = [diagrams.single(empty)];
  while (diagrams.intersection(layers[0], dead) === NO_STATES) layers.unshift(step(layers[0]));
  const end = diagrams.anyOf(diagrams.intersection(layers[0], dead));
  const way = wayBack(end, layers.slice(1), plant.moves, encoding, diagrams).reverse();
  const stuck = describeStuck(plant, stuckJobs(plant, encoding.jobsIn(end)));
  return { ...counts, boundary, deadlock: { trace: way.map((move) => describeMove(plant, move)), stuck } };
}

/** @param layers The states that each smaller number of moves leads to, down to none. */
function wayBack(end: number[], layers: number[], moves: Move[], encoding: Encoding, diagrams: Diagrams): Move[] {
  const undoings = moves.map((move) => encoding.effectOf(move, -1));
  let state = end;
  return layers.map((layer) => {
    const before = undoings.map(({ next }) => state.map((value, level) => next[level]?.[value] ?? value));
    const move = before.findLastIndex((values) => !values.includes(-1) && diagrams.has(layer, values));
    state = before[move];
    return moves[move];
  });
}
