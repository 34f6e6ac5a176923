import type { Solution } from '../control/optimise.js';
import type { Prices } from '../control/prices.js';
import { jobsIn } from '../plant/markings.js';
import { isControlled } from '../plant/moves.js';
import { describeAction, describeMarking } from '../plant/names.js';
import { type Regime } from '../policy/table/policy-table.js';
import type { StageJobs } from '../report/policy.js';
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

  about(given: StageJobs[]): WhatNow {
    const { graph } = this.solution.policy;
    const marking = readState(graph.plant, given);
    if (Array.isArray(marking)) return { verdict: 'impossible', reason: marking.join(' ') };
    const node = graph.nodeOf(marking);
    return node === undefined
      ? { verdict: 'not-admitted', ...this.objections.toState(jobsIn(graph.plant, marking)) }
      : this.at(node);
  }

  aboutCommonStates(most: number, listed: StageJobs[][]): Answer<'common-states'> {
    const { graph } = this.solution.policy;
    const markings = listed.map((state) => readState(graph.plant, state));
    const wanted = new Set(
      markings.flatMap((marking) => (Array.isArray(marking) ? [] : (graph.nodeOf(marking) ?? []))),
    );
    const size = Math.max(most, wanted.size);
    // A reader can follow a state's moves, so the states that they lead to are included too.
    for (const node of [graph.empty, ...this.regime.mostVisited(most).nodes]) {
      wanted.add(node);
      for (const { move, targets } of graph.optionsAt(node)) if (move) wanted.add(targets[0]);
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
      .filter(
        (move) => isControlled(move) && move.event.takes.every((place) => marking[place] > 0) && !allowed.has(move),
      )
      .map((move) => this.objections.toMove(graph.jobsAt(node), move));
    return {
      verdict: 'decided',
      state: describeMarking(plant, marking),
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
      .map(({ move, cost, targets }): Alternative => {
        const timeLost = (cost - least) * throughput > NEGLIGIBLE ? cost - least : 0;
        return {
          ...describeAction(graph.plant, move),
          probability: choices.find((choice) => choice.move === move)?.probability ?? 0,
          timeLost,
          jobsLost: timeLost * throughput,
          next: move && describeMarking(graph.plant, graph.markingOf(targets[0])),
        };
      })
      .sort((a, b) => b.probability - a.probability || a.timeLost - b.timeLost);
  }
}
