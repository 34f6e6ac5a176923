import type { Solution } from '../control/optimise.js';
import type { Regime } from '../control/policy/policy.js';
import { describeNode, mostVisited } from '../control/policy/table.js';
import { Transitions, WAIT } from '../control/process/decision-process.js';
import { describeMove, OUTSIDE } from '../plant/plant.js';
import type { StageJobs } from '../report/policy.js';
import type { Advice, Alternative, Answer, WhatNow } from '../report/questions.js';
import { readState } from './given-state.js';
import type { Objections } from './objections.js';
import type { Prices } from './prices.js';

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
    const { space } = this.solution.policy.process;
    const state = readState(space, given);
    if (Array.isArray(state)) return { verdict: 'impossible', reason: state.join(' ') };
    const node = space.nodeOf(state);
    return node === undefined
      ? { verdict: 'not-admitted', reason: this.objections.toState(state.jobs) }
      : this.at(node);
  }

  aboutCommonStates(most: number): Answer<'common-states'> {
    const { process } = this.solution.policy;
    const isComplete = process.size <= most;
    const wanted = new Set<number>();
    const outcomes = new Transitions();
    // A reader steps on from a state by its moves, so each comes with those that the moves lead to.
    for (const node of [process.space.empty, ...mostVisited(process, this.regime, most).nodes]) {
      wanted.add(node);
      for (let action = WAIT + 1; action < process.actionLimit(node); action++)
        if (process.outcomes(node, action, outcomes)) wanted.add(outcomes.target[0]);
    }
    for (let node = process.size - 1; node >= 0 && wanted.size < most; node--) wanted.add(node);
    return { advice: [...wanted].slice(0, most).map((node) => this.at(node)), isComplete };
  }

  private at(node: number): Advice {
    const { space } = this.solution.policy.process;
    const { jobs, working } = space.stateOf(node);
    const hasFinished = (stage: number) => jobs[stage] > working[stage].reduce((sum, count) => sum + count, 0);
    const forbidden = space.plant.moves
      .filter((move) => (move.from === OUTSIDE || hasFinished(move.from)) && space.actionOf(node, move) === undefined)
      .map((move) => this.objections.toMove(jobs, move));
    return {
      verdict: 'decided',
      state: describeNode(space, node),
      visits: this.regime.visitsAt(node),
      options: this.optionsAt(node),
      areCostsConverged: this.prices.areConverged,
      forbidden,
    };
  }

  private optionsAt(node: number): Alternative[] {
    const { policy, lower: throughput } = this.solution;
    const { process } = policy;
    const { space } = process;
    const choices = this.regime.decide(node);
    const outcomes = new Transitions();
    const priced = [];
    for (let action = 0; action < process.actionLimit(node); action++) {
      if (process.outcomes(node, action, outcomes))
        priced.push({ action, cost: this.prices.of(outcomes), target: outcomes.target[0] });
    }
    const least = Math.min(...priced.map(({ cost }) => cost));
    return priced
      .map(({ action, cost, target }): Alternative => {
        const move = space.moveOf(node, action);
        const timeLost = (cost - least) * throughput > NEGLIGIBLE ? cost - least : 0;
        return {
          move: move && describeMove(space.plant, move),
          probability: choices.find((choice) => choice.action === action)?.probability ?? 0,
          timeLost,
          jobsLost: timeLost * throughput,
          next: move && describeNode(space, target),
        };
      })
      .sort((a, b) => b.probability - a.probability || a.timeLost - b.timeLost);
  }
}
