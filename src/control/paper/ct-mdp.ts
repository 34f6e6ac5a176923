import type { Limits } from '../../logic/explore.js';
import type { Supervisor } from '../../logic/supervisors/supervisor.js';
import { emptyMarking, race } from '../../plant/markings.js';
import type { Plant, PlantAction } from '../../plant/plant.js';
import { rateOf, type Successor } from '../../plant/step.js';
import { NO_DEPARTURE, type Marking } from '../../plant/table.js';
import { count } from '../../wording/numbers.js';
import { keyOf, sequencesFrom } from './dynamics.js';

/** This includes the copies that glpk.js makes. */
const BYTES_PER_ACTION = 3000;
/** glpk.js has 2 GiB at most. */
const MOST_BYTES = 3 * 2 ** 30;

/** The induced CT-MDP of the paper's Section 3. It is built straight from `step`, so it checks the default solver. */
export interface CtMdp {
  plant: Plant;
  /** S⁰ᵣᵥ(Δ): the empty state, and every state that a completion leads to. Table 3. */
  decisionStates: DecisionState[];
  /** Table 4. */
  tangibleStates: TangibleState[];
  /** Every pair (s, σ). */
  actions: Action[];
}

export interface DecisionState {
  state: Marking;
  /** Names the state alike in every selection of routes. */
  key: string;
  /** Σ(s), as indexes of `actions`. */
  actions: number[];
}

export interface TangibleState {
  state: Marking;
  key: string;
  /** Equation 9. It is 0 for a draw that follows a move at once, which the paper does not have. */
  sojourn: number;
  /** Equation 7: the decision states that the race leads to. */
  branches: { to: number; probability: number }[];
  /** Equation 19, by process. */
  gains: number[];
}

/** A sequence σ of loads and advances. Sequences with the same effect are one action. */
export interface Action {
  from: number;
  tangible: TangibleState;
  moves: PlantAction[];
  /** Equation 19, and the jobs that σ itself sends through a sink with time 0. */
  gains: number[];
}

export function buildCtMdp(plant: Plant, supervisor: Supervisor, { memory, monitor }: Limits): CtMdp {
  const mdp: CtMdp = { plant, decisionStates: [], tangibleStates: [], actions: [] };
  const decisionIndexes = new Map<string, number>();
  const tangibleStates = new Map<string, TangibleState>();
  const room = memory.scratch(MOST_BYTES);
  const subject = () =>
    `The paper's LP, with more than ${count(mdp.actions.length)} actions (the default method needs far less),`;

  const decisionIndex = (state: Marking) => {
    const key = keyOf(plant, state);
    if (!decisionIndexes.has(key)) decisionIndexes.set(key, mdp.decisionStates.push({ state, key, actions: [] }) - 1);
    return decisionIndexes.get(key) ?? 0;
  };
  const tangibleState = (state: Marking, key: string, draw?: Successor[]) => {
    const completions = draw?.map((outcome) => ({ ...outcome, rate: outcome.odds })) ?? race(plant, state);
    const rate = completions.reduce((sum, completion) => sum + completion.rate, 0); // Equation 8
    const gains = plant.system.processes.map(() => 0);
    for (const { departure, rate: own } of completions) if (departure !== NO_DEPARTURE) gains[departure] += own / rate;
    const branches = completions.map(({ marking, rate: own }) => ({
      to: decisionIndex(marking),
      probability: own / rate,
    }));
    const tangible = { state, key, sojourn: draw ? 0 : 1 / rate, branches, gains };
    tangibleStates.set(key, tangible);
    mdp.tangibleStates.push(tangible);
    return tangible;
  };

  decisionIndex(emptyMarking(plant));
  for (const [from, decision] of mdp.decisionStates.entries()) {
    monitor.throwIfInterrupted();
    monitor.report(() => ({ message: `Building the paper's LP: ${count(mdp.actions.length)} actions` }));
    for (const { state, key, moves, departures, draw } of sequencesFrom(plant, supervisor, decision.state, () =>
      room.claim(BYTES_PER_ACTION, subject),
    )) {
      // The system may not idle: something must be in process.
      if (!draw && plant.byTrigger.timed.every((event) => rateOf(state, event) === 0)) continue;
      const tangible = tangibleStates.get(key) ?? tangibleState(state, key, draw);
      const gains = tangible.gains.map((gain, process) => gain + departures[process]);
      decision.actions.push(mdp.actions.push({ from, tangible, moves, gains }) - 1);
    }
  }
  return mdp;
}
