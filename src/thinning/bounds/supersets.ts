import type { Assessment, AssessmentRequest } from '../evaluation/evaluator.js';
import type { Search } from '../search.js';
import type { Candidate } from '../selections/candidate.js';

/** About how much one more stage multiplies the nodes. */
const GROWTH_PER_STAGE = 1.6;
const MOST_PASSES = 16;

/**
 * Solving a region's widest routes may rule out all its selections at once, or may be wasted. This class records, for
 * each size of superset, how often that succeeds and what it costs, and so decides when to try it.
 */
export class Supersets {
  private readonly selections = { count: 0, effort: 0, nodes: 0, stages: 0 };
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
    const guess = GROWTH_PER_STAGE ** (stagesOf(widest) - selections.stages / selections.count);
    const { count = 0, successes = 0, effort = 0 } = this.trials.get(widthOf(widest)) ?? {};
    const cost = (guess + effort / effortPerSelection) / (count + 1);
    const chance = (successes + 0.5) / (count + 1);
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
  return candidate.reduce((sum, { size }) => sum + size.stages + size.edges, 0);
}
