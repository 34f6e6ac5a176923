import { effortOf, shareOf } from '../evaluation/assess.js';
import type { Assessment } from '../evaluation/evaluator.js';
import type { Search } from '../search.js';
import { liesWithin, selectionOf, type Candidate } from '../selections/candidate.js';
import type { Subnetwork } from '../selections/network.js';
import type { SelectionRegion } from '../selections/space.js';
import { hasMixOfLoads } from './fluid.js';

const TOLERANCE_OF_PARTS = 1e-3;
const EFFORT_PER_PROGRAM = effortOf(0, 0, false);
/**
 * The LP is always tried this many times. After that it is used only while it has saved more effort than it has cost.
 */
const FREE_PROGRAMS = 40;
const MOST_NODES_OF_PARTS = 1e6;
/** From the leader's multipliers, a bound that rules something out seldom needs more. */
const MOST_PASSES_OF_PARTS = 20;
const MOST_FAILURES_CONSULTED = 3000;

/** Upper bounds on a region that cost far less than solving one of its selections. */
export class RegionBounds {
  private programs = 0;
  private effortSpared = 0;
  /** By number of decided processes: the effort that their bounds have spared, minus what they took. */
  private readonly credits: (number | undefined)[] = [];
  private readonly hasTrips: boolean;
  private readonly alone = new WeakMap<Subnetwork, number>();

  /**
   * Whether the processes cannot be bounded apart. A stage that changes a setting may save another process a
   * changeover. Under rounds with scrap, the mix does not say what share of the good jobs a process has.
   */
  private readonly areEntwined: boolean;

  /** What earlier searches found to fall short of this search's goal. So does every selection within one of these. */
  private readonly failures: Assessment[];

  constructor(private readonly search: Search) {
    const { goal, space, tools } = search;
    const { system } = space;
    this.failures = goal && space.isMonotone ? tools.evaluator.latestBelow(goal, MOST_FAILURES_CONSULTED) : [];
    const stages = system.processes.flatMap((process) => process.stages);
    this.hasTrips = stages.some(({ trip }) => trip);
    this.areEntwined =
      hasMixOfLoads(system) || stages.some(({ settings }) => settings?.some(({ needs, leaves }) => needs !== leaves));
  }

  /**
   * A cheap bound, from known prices and from single processes. It may stop as soon as the bound is `enough` or less.
   */
  quick({ widest, open }: SelectionRegion, enough: number): number {
    const { space, tools } = this.search;
    const fluid = tools.fluid.quick(widest, enough);
    const { mix } = space.system;
    const { produced } = space;
    if (fluid <= enough || enough === 0 || produced.length < 2) return fluid;
    const decided = produced.filter((process) => process < (open?.process ?? Infinity));
    if (mix)
      return decided.reduce((least, process) => Math.min(least, this.aloneBound(widest, process, enough)), fluid);
    if (open) return fluid;
    return Math.min(
      fluid,
      decided.reduce((sum, process) => sum + this.aloneBound(widest, process), 0),
    );
  }

  /** @param effortAtStake The effort that is saved if the bound turns out to be `enough` or less. */
  thorough(region: SelectionRegion, enough: number, effortAtStake: number): number {
    const { fluid, evaluator } = this.search.tools;
    const failure = this.failures.find(({ request }) => liesWithin(region.widest, request.candidate));
    let bound = failure?.upper ?? this.quick(region, enough);
    if (bound > enough && this.programs < FREE_PROGRAMS + (this.effortSpared + effortAtStake) / EFFORT_PER_PROGRAM) {
      this.programs++;
      evaluator.effort += EFFORT_PER_PROGRAM;
      bound = Math.min(bound, fluid.solved(region.widest));
      // The saving counts several times, because the same prices will rule out other regions.
      if (bound <= enough) this.effortSpared += 4 * effortAtStake;
    }
    return bound > enough && enough > 0 ? Math.min(bound, this.decidedBound(region, enough, effortAtStake)) : bound;
  }

  /** Bounds the throughput by solving only the processes that have been decided so far. */
  private decidedBound({ widest, open }: SelectionRegion, enough: number, effortAtStake: number): number {
    const { space, tools } = this.search;
    const decided = space.produced.filter((process) => process < (open?.process ?? 0));
    if (!space.system.mix || decided.length < 2) return Infinity;
    if (!this.hasTrips) return this.partBound(widest, decided, enough);
    // Missions that share a fleet make about as much alone as together, so this is tried only while it pays.
    const [credit, before] = [this.credits[decided.length] ?? 0, tools.evaluator.effort];
    if (credit < -effortAtStake / 2) return Infinity;
    const bound = this.partBound(widest, decided, enough);
    const spared = bound <= enough ? effortAtStake * (space.produced.length - decided.length) : 0;
    this.credits[decided.length] = credit + spared - (tools.evaluator.effort - before);
    return bound;
  }

  /** @param enough Is used only with a sieve. Otherwise a process alone costs little more to solve than to rule out. */
  private aloneBound(widest: Candidate, process: number, enough?: number): number {
    let bound = this.alone.get(widest[process]);
    const cutoff = this.search.tools.evaluator.sieve.serves(1) ? enough : undefined;
    if (bound === undefined) this.alone.set(widest[process], (bound = this.partBound(widest, [process], cutoff)));
    return bound;
  }

  /** Solves some processes alone. That gives an upper bound, because other processes can only get in their way. */
  private partBound(widest: Candidate, processes: number[], enough?: number): number {
    if (this.areEntwined) return Infinity;
    const { space, tools, standings, mostNodes = MOST_NODES_OF_PARTS } = this.search;
    const candidate = widest.map((choice, process) => (processes.includes(process) ? choice : choice.network.empty));
    const share = shareOf(space.system, selectionOf(candidate));
    const multipliers = standings.leader?.answer.multipliers;
    const brief = enough && { cutoff: enough * share, multipliers, mostPasses: MOST_PASSES_OF_PARTS };
    const request = { candidate, isRelaxed: true, tolerance: TOLERANCE_OF_PARTS, mostNodes, ...brief };
    return (tools.evaluator.known(request) ?? tools.evaluator.evaluateHere(request)).upper / share;
  }
}
