import type { Solution } from '../control/optimise.js';
import type { Prices } from '../control/prices.js';
import { jobsIn } from '../plant/markings.js';
import { isControlled, type Move } from '../plant/moves.js';
import { describeAction, describeMarking, describeSettings, describeState } from '../plant/names.js';
import type { Plant } from '../plant/plant.js';
import type { Marking } from '../plant/table.js';
import type { Option, Regime } from '../policy/table/policy-table.js';
import type { FullState } from '../report/policy.js';
import type { Advice, Alternative, Answer, WhatNow } from '../report/questions.js';
import { readState } from './given-state.js';
import type { Objections } from './objections.js';

/** Differences below this many jobs are rounding. */
const NEGLIGIBLE = 1e-9;

/** Answers "what now?" for one regime of a solution. */
export class Adviser {
  constructor(
    private readonly solution: Solution,
    private readonly regime: Regime,
    private readonly prices: Prices,
    private readonly objections: Objections,
  ) {}

  about(given: FullState): WhatNow {
    const { graph } = this.solution.policy;
    const marking = readState(graph.plant, given);
    if (Array.isArray(marking)) return { verdict: 'impossible', reason: marking.join(' ') };
    const node = graph.nodeOf(marking);
    if (node !== undefined) return this.at(node);
    const jobs = jobsIn(graph.plant, marking);
    const reason = this.objections.toParts(jobs);
    return reason ? { verdict: 'impossible', reason } : { verdict: 'not-admitted', ...this.objections.toState(jobs) };
  }

  aboutCommonStates(most: number, listed: FullState[]): Answer<'common-states'> {
    const { graph } = this.solution.policy;
    const markings = listed.map((state) => readState(graph.plant, state));
    const wanted = new Set(
      markings.flatMap((marking) => (Array.isArray(marking) ? [] : (graph.nodeOf(marking) ?? []))),
    );
    const size = Math.max(most, wanted.size);
    // A reader can follow a state's moves, so the states that they lead to are included too.
    for (const node of [graph.empty, ...this.regime.mostVisited(most).nodes]) {
      wanted.add(node);
      for (const option of graph.optionsAt(node)) if (option.move) wanted.add(likeliestTarget(option));
    }
    for (let node = graph.size - 1; node >= 0 && wanted.size < most; node--) wanted.add(node);
    return { advice: [...wanted].slice(0, size).map((node) => this.at(node)), isComplete: graph.size <= most };
  }

  private at(node: number): Advice {
    const { graph } = this.solution.policy;
    const { plant } = graph;
    const marking = graph.markingOf(node);
    const allowed = new Set(graph.optionsAt(node).map(({ move }) => move));
    const forbidden = plant.moves
      .filter((move) => isInQuestion(plant, marking, move) && !allowed.has(move))
      .map((move) => this.objections.toMove(marking, move));
    return {
      verdict: 'decided',
      ...describeState(plant, marking),
      visits: this.regime.visitsAt(node),
      options: this.alternativesAt(node),
      areCostsConverged: this.prices.areConverged,
      forbidden,
    };
  }

  private alternativesAt(node: number): Alternative[] {
    const { policy, lower: throughput } = this.solution;
    const { graph } = policy;
    const choices = this.regime.choicesAt(node);
    const priced = graph.optionsAt(node).map((option) => ({ ...option, cost: this.prices.of(option) }));
    const least = Math.min(...priced.map(({ cost }) => cost));
    return priced
      .map(({ cost, ...option }): Alternative => {
        const { move } = option;
        const next = move && graph.markingOf(likeliestTarget(option));
        const nextSettings = next ? describeSettings(graph.plant, next) : {};
        const timeLost = (cost - least) * throughput > NEGLIGIBLE ? cost - least : 0;
        return {
          ...describeAction(graph.plant, move),
          probability: choices.find((choice) => choice.move === move)?.probability ?? 0,
          timeLost,
          jobsLost: timeLost * throughput,
          next: next && describeMarking(graph.plant, next),
          ...(Object.keys(nextSettings).length > 0 && { nextSettings }),
        };
      })
      .sort((a, b) => b.probability - a.probability || a.timeLost - b.timeLost);
  }
}

function likeliestTarget({ targets, probabilities }: Option): number {
  return targets[probabilities.indexOf(Math.max(...probabilities))];
}

/** A load, or a move of a finished job. No new job is begun with a part that a begun one still lacks. */
function isInQuestion({ stages }: Plant, marking: Marking, move: Move): boolean {
  const { leaves, event } = move;
  if (!isControlled(move) || (event.unless !== undefined && marking[event.unless] > 0)) return false;
  return leaves.length === 0 || leaves.some((stage) => marking[stages[stage].finished] > 0);
}
