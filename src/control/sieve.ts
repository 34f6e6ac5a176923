import { explore, type Limits } from '../logic/explore.js';
import { buildSupervisor } from '../logic/supervisors/build.js';
import type { Selection, Subgraph, SupervisorChoice } from '../model/system.js';
import { isControlled } from '../plant/moves.js';
import { hasDraws, hasParts, mixToKeep, type Plant } from '../plant/plant.js';
import type { Context } from '../runtime/context.js';
import type { Monitor } from '../runtime/monitor.js';
import { binsOf, fitsBlocks } from './blocks/bins.js';
import { countPlacements } from './blocks/placements.js';
import { movesWithin } from './sieve/embedding.js';
import { Refutation } from './sieve/refutation.js';
import { surveyNodes } from './survey.js';

export const SIEVE_BYTES_PER_NODE = 200;
const MOST_ROUTES_REMEMBERED = 20_000;

export interface Sifting {
  /** No policy of the selection exceeds it. It is at most the cutoff if the selection is ruled out. */
  upper: number;
  nodes: number;
  passes: number;
}

/** Whether the plant's constructs allow a sieve. With draws or parts, safety is more than a way to the empty state, and that way must not need a scrapping. */
export function fitsSieve(whole: Plant): boolean {
  return fitsBlocks(whole) && !hasDraws(whole) && !hasParts(whole) && whole.stages.every((stage) => stage.yield !== 0);
}

/** The nodes of a plant that fits a sieve, or Infinity as soon as they are more than `most`. */
export function nodesOfSieve(whole: Plant, choice: SupervisorChoice, most: number, limits: Limits): number {
  const stageBins = binsOf(whole);
  let nodes = 0;
  explore(whole, limits, {
    supervisor: buildSupervisor(whole, choice, limits),
    skipsInstants: true,
    visit: (jobs) =>
      (nodes += jobs.reduce(
        (size, own, stage) => (own ? size * countPlacements(own, stageBins[stage].bins) : size),
        1,
      )) > most,
  });
  return nodes > most ? Infinity : nodes;
}

/**
 * Rules out selections without building their nodes. Those are among the nodes of the plant with all routes, which are
 * built once. A selection is then a set of that plant's moves, and a few passes over what they reach bound its throughput.
 */
export class Sieve {
  private readonly refutation: Refutation;
  private readonly setbackRate: number;
  /** By process and its selected routes. */
  private readonly movesOfRoutes = new Map<string, number[] | undefined>();
  /** By move, and once more for the completions: 1 for what the plant does by itself. */
  private readonly uncontrolled: Uint8Array;

  /** @param choice Under a selection, it must admit no state that it refuses under all routes. */
  constructor(
    private readonly whole: Plant,
    choice: SupervisorChoice,
    kernel: WebAssembly.Module,
    context: Context,
  ) {
    const process = surveyNodes(whole, buildSupervisor(whole, choice, context), context).build(context);
    context.memory.claim(SIEVE_BYTES_PER_NODE * process.size, () => 'The nodes of the full system');
    this.setbackRate = process.setbackRate;
    this.refutation = new Refutation(process, kernel, context.monitor);
    this.uncontrolled = Uint8Array.from([...whole.moves.map((move) => Number(!isControlled(move))), 1]);
  }

  /**
   * Undefined if the selection does not lie within the whole plant.
   * @param selection A process without stages is left out, and the mix holds among the others.
   * @param multipliers By process. The nearer they are to the selection's own, the tighter the bound.
   */
  sift(selection: Selection, cutoff: number, multipliers: number[], monitor: Monitor): Sifting | undefined {
    const { whole, refutation } = this;
    const present = whole.processes.filter((process) => selection[process].stages.length > 0);
    const moves = present.map((process) => this.movesOf(process, selection[process]));
    if (present.length === 0 || !moves.every((own) => !!own)) return undefined;
    // In the mix, a departure earns on average the time that it may take at the cutoff.
    const rewards = { mean: 1 / cutoff, offsets: this.offsetsOf(multipliers, present) };
    const isWarm = present.length === whole.processes.length;
    if (isWarm) refutation.prepareStart(rewards, monitor);
    refutation.isKept.set(this.uncontrolled);
    for (const own of moves) for (const move of own) refutation.isKept[move] = 1;
    const { least, nodes, passes } = refutation.leastCost(rewards, isWarm, monitor);
    // If `least` is negative, each setback lowers the bound by that much again.
    const time = (rewards.mean + least) / (1 + this.setbackRate * Math.max(0, -least));
    const upper = least >= 0 ? Math.min(cutoff, 1 / time) : time > 0 ? 1 / time : Number.MAX_VALUE;
    return { upper, nodes, passes };
  }

  /** The multipliers less their mean in the mix among these processes. */
  private offsetsOf(multipliers: number[], present: number[]): number[] {
    const mix = mixToKeep(this.whole);
    const offsets = this.whole.system.processes.map(() => 0);
    if (!mix) return offsets;
    const share = present.reduce((sum, process) => sum + mix[process], 0);
    const mean = present.reduce((sum, process) => sum + (mix[process] / share) * (multipliers.at(process) ?? 0), 0);
    for (const process of present) offsets[process] = (multipliers.at(process) ?? 0) - mean;
    return offsets;
  }

  private movesOf(process: number, routes: Subgraph): number[] | undefined {
    const { movesOfRoutes } = this;
    const key = JSON.stringify([process, routes]);
    if (movesOfRoutes.size > MOST_ROUTES_REMEMBERED) movesOfRoutes.clear();
    if (!movesOfRoutes.has(key)) movesOfRoutes.set(key, movesWithin(this.whole, process, routes));
    return movesOfRoutes.get(key);
  }
}
