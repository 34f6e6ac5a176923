import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { Adjacency } from '../model/graph.js';
import type { Edge, System } from '../model/system.js';
import { applyMove, isFeasible, isScrapping, type Jobs, type Move } from '../plant/moves.js';
import { computeFree, hasDraws, hasParts, type Plant } from '../plant/plant.js';
import { OUTSIDE } from '../plant/stages.js';
import { TooLarge } from '../runtime/refusal.js';
import { wayTo } from './deadlock.js';
import { explore, type Limits } from './explore.js';
import { ABSENT } from './state-table.js';
import { optimalSupervisor } from './supervisors/optimal.js';

/** The most states to explore, times the moves that are tried in each. That takes a second or two. */
const MOST_MOVES_EXPLORED = 15_000_000;
const MOST_MOVES_WALKED = 4_000_000;
const LONGEST_WALK = 20_000;

/** A state that the plant can reach without a supervisor, and from which it may never be emptied. */
export interface Hazard {
  jobs: Jobs;
  /** The moves that lead there from the empty plant, where they are known. */
  way?: Move[];
}

/** `open` says that none was found, but that the states were too many to rule one out. */
export type HazardSearch = Hazard | 'none' | 'open';

/** An analysis builds the same plant several times, so the last search of each system that found nothing is remembered. */
const lastSearches = new WeakMap<System, { key: string; found: 'none' | 'open' }>();

/** @param share Of the usual effort. */
export function findHazard(plant: Plant, limits: Limits, share = 1): HazardSearch {
  const key = `${share} ${JSON.stringify(plant.selection)}`;
  const last = lastSearches.get(plant.system);
  if (last?.key === key) return last.found;
  const found = waitsInOneOrder(plant) ? 'none' : search(plant, limits, share);
  if (typeof found === 'string') lastSearches.set(plant.system, { key, found });
  return found;
}

function search(plant: Plant, limits: Limits, share: number): HazardSearch {
  let found: HazardSearch = 'open';
  try {
    const mostStates = (share * MOST_MOVES_EXPLORED) / plant.moves.length;
    found = searchStates(plant, { ...limits, memory: limits.memory.scratch() }, mostStates);
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
  }
  return found === 'open' ? walkAtRandom(plant, limits, (share * MOST_MOVES_WALKED) / plant.moves.length) : found;
}

/** Whether the resources have an order in which every job waits only for later ones. No jobs can then wait in a circle. */
export function waitsInOneOrder(plant: Plant): boolean {
  if (hasParts(plant)) return false;
  const edges = new Map<string, Edge>();
  for (const { leaves, extra } of plant.moves)
    for (const held of leaves.flatMap((stage) => plant.stages[stage].holds))
      for (const { resource } of extra) edges.set(`${held.resource} ${resource}`, [held.resource, resource]);
  const resources = [...plant.capacities.keys()];
  return (
    new Adjacency({ stages: resources, edges: [...edges.values()] }).topologicalOrder().length === resources.length
  );
}

/** A deadlock tells the user more than a state in which jobs can still move, so the search goes on for one. */
function searchStates(plant: Plant, limits: Limits, mostStates: number): HazardSearch {
  // Without draws and parts, each unsafe state leads to one in which nothing can move.
  const optimal = hasDraws(plant) || hasParts(plant) ? optimalSupervisor(plant, limits) : undefined;
  const free = new Int32Array(plant.capacities.length);
  const onward = plant.moves.filter((move) => isOnward(plant, move));
  let [found, isWhole] = [ABSENT, true];
  const { table } = explore(plant, limits, {
    visit(jobs, state) {
      computeFree(plant, jobs, free);
      const isBlocked = state > 0 && !onward.some((move) => isFeasible(move, jobs, free));
      if (isBlocked || (found === ABSENT && optimal && !optimal.admits(jobs))) found = state;
      isWhole = state < mostStates;
      return isBlocked || !isWhole;
    },
  });
  if (found === ABSENT) return isWhole ? 'none' : 'open';
  const jobs = new Int32Array(plant.stages.length);
  table.unpack(found, jobs);
  return { jobs, way: wayTo(plant, table, found) };
}

/** Fills the plant and tries to empty it, again and again. Deadlocks lie where it is full, far from where exploring starts. */
function walkAtRandom(plant: Plant, { monitor }: Limits, mostSteps: number): HazardSearch {
  const generator = xoroshiro128plus(1);
  generator.jump();
  const free = new Int32Array(plant.capacities.length);
  const loads = plant.moves.filter(({ from }) => from === OUTSIDE);
  const onward = plant.moves.filter((move) => isOnward(plant, move));
  const filling = [...loads, ...onward.filter(({ to }) => to !== OUTSIDE)];
  for (let steps = 0; steps < mostSteps;) {
    monitor.throwIfInterrupted();
    const jobs = new Int32Array(plant.stages.length);
    const way: Move[] = [];
    for (const moves of [filling, onward]) {
      for (const end = way.length + LONGEST_WALK; way.length < end;) {
        computeFree(plant, jobs, free);
        const open = moves.filter((move) => isFeasible(move, jobs, free));
        if (open.length === 0 && moves === onward && jobs.some((present) => present > 0))
          return { jobs, way: hasParts(plant) ? way : withoutJobsThatLeft(plant, way) };
        if (open.length === 0) break;
        way.push(open[uniformInt(generator, 0, open.length - 1)]);
        applyMove(jobs, way[way.length - 1]);
      }
    }
    steps += way.length + 1;
  }
  return 'open';
}

/** A job that has left only stood in the way of the others, so they get as far without it. */
function withoutJobsThatLeft({ stages }: Plant, way: Move[]): Move[] {
  const present = stages.map((): number[][] => []);
  way.forEach(({ from, to }, step) => {
    const steps = (from === OUTSIDE ? undefined : present[from].shift()) ?? [];
    steps.push(step);
    if (to !== OUTSIDE) present[to].push(steps);
  });
  const kept = new Set(present.flat(2));
  return way.filter((_, step) => kept.has(step));
}

/** Neither a new job nor the luck of scrapping one counts as a way on. */
function isOnward({ stages }: Plant, move: Move): boolean {
  return move.from !== OUTSIDE && (!isScrapping(move) || stages[move.from].isSink);
}
