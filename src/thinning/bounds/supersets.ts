import type { Assessment, AssessmentRequest } from '../evaluation/evaluator.js';
import type { Search } from '../search.js';
import type { Candidate } from '../selections/candidate.js';

/** About how much one more stage multiplies the nodes. */
const GROWTH_PER_STAGE = 1.6;
/** Vehicles are few beside zones, so the nodes grow only as about this power of the legs. */
const POWER_OF_LEGS = 3;
/** The chance of success before any trial. A choice of paths lets vehicles dodge each other, so such a bound is looser. */
const FIRST_CHANCE = { stages: 0.5, paths: 0.15 };
const MOST_PASSES = 16;

/**
 * Solving a region's widest routes may rule out all its selections at once, or may be wasted. This class records, for
 * each size of superset, how often that succeeds and what it costs, and so decides when to try it.
 */
export class Supersets {
  private readonly selections = { count: 0, effort: 0, nodes: 0, stages: 0, legs: 0 };
  private readonly trials = new Map<number, { count: number; successes: number; effort: number }>();

  constructor(private readonly search: Search) {}

  /** What it takes to rule out one selection by its own passes. */
  get effortPerSelection(): number {
    const { count, effort } = this.selections;
    return count > 0 ? effort / count : (this.search.standings.leader?.answer.effort ?? 0);
  }

  noteSelection({ ending, effort, nodes, request }: Assessment): void {
    if (ending !== 'cut-off') return;
    const { selections } = this;
    selections.count++;
    selections.effort += effort;
    selections.nodes += nodes;
    selections.stages += stagesOf(request.candidate);
    selections.legs += legsOf(request.candidate);
  }

  noteTrial({ upper, effort, request }: Assessment): void {
    const width = widthOf(request.candidate);
    const { count = 0, successes = 0, effort: before = 0 } = this.trials.get(width) ?? {};
    const success = Number(upper <= (request.cutoff ?? 0));
    this.trials.set(width, { count: count + 1, successes: successes + success, effort: before + effort });
  }

  /** Whether its throughput bounds that of every selection within it. One with a flaw has none. */
  bounds(widest: Candidate): boolean {
    return this.search.space.supersetsBound && widest.every(({ isSound }) => isSound);
  }

  /** How many selections a region must hold for a try to pay. */
  breakEven(widest: Candidate): number {
    const { selections, effortPerSelection } = this;
    if (selections.count === 0) return Infinity;
    const guess =
      GROWTH_PER_STAGE ** (stagesOf(widest) - selections.stages / selections.count) *
      ((legsOf(widest) + 1) / (selections.legs / selections.count + 1)) ** POWER_OF_LEGS;
    const { count = 0, successes = 0, effort = 0 } = this.trials.get(widthOf(widest)) ?? {};
    const cost = (guess + effort / effortPerSelection) / (count + 1);
    const chance = (successes + (selections.legs > 0 ? FIRST_CHANCE.paths : FIRST_CHANCE.stages)) / (count + 1);
    return Math.max(2, cost / chance);
  }

  requestFor(candidate: Candidate, cutoff: number, spared: number): AssessmentRequest {
    const { selections, search } = this;
    const mostNodes = Math.min(
      search.mostNodes ?? Infinity,
      Math.ceil((2 * spared * selections.nodes) / selections.count),
    );
    const multipliers = search.standings.leader?.answer.multipliers;
    return { candidate, isRelaxed: true, tolerance: 1e-2, cutoff, multipliers, mostNodes, mostPasses: MOST_PASSES };
  }
}

function stagesOf(candidate: Candidate): number {
  return candidate.reduce((sum, { size }) => sum + size.stages, 0);
}

function widthOf(candidate: Candidate): number {
  return candidate.reduce((sum, { size }) => sum + size.stages + size.edges + size.paths, 0);
}

function legsOf(candidate: Candidate): number {
  let legs = 0;
  for (const { network, parts } of candidate)
    for (const part of network.pathsOf.flat()) legs += parts[part] * network.legsOf(part).length;
  return legs;
}
