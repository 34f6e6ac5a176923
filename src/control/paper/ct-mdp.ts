import type { Limits } from '../../logic/explore.js';
import type { Supervisor } from '../../logic/supervisors/supervisor.js';
import type { Move, Plant } from '../../plant/plant.js';
import { count } from '../../wording/numbers.js';
import type { TimedState } from '../blocks/node-space.js';
import { Dynamics } from './dynamics.js';

/** With the copies that glpk.js makes. */
const BYTES_PER_ACTION = 3000;
/** glpk.js has 2 GiB at most. */
const MOST_BYTES = 3 * 2 ** 30;

/** The induced CT-MDP of the paper's Section 3. It is built from the logical layer alone, to check the pass. */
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
  state: TimedState;
  /** Names the state alike in every selection of routes. */
  key: string;
  /** Σ(s), as indexes of `actions`. */
  actions: number[];
}

export interface TangibleState {
  state: TimedState;
  key: string;
  /** Equation 9. */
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
  moves: Move[];
  /** Equation 19, and the jobs that σ itself sends through a sink with time 0. */
  gains: number[];
}

export function buildCtMdp(plant: Plant, supervisor: Supervisor, { memory, monitor }: Limits): CtMdp {
  const dynamics = new Dynamics(plant, supervisor);
  const mdp: CtMdp = { plant, decisionStates: [], tangibleStates: [], actions: [] };
  const decisionIndexes = new Map<string, number>();
  const tangibleStates = new Map<string, TangibleState>();
  const room = memory.scratch(MOST_BYTES);
  const subject = () =>
    `The paper's LP, with more than ${count(mdp.actions.length)} actions (the default method needs far less),`;

  const decisionIndex = (state: TimedState) => {
    const key = dynamics.keyOf(state);
    if (!decisionIndexes.has(key)) decisionIndexes.set(key, mdp.decisionStates.push({ state, key, actions: [] }) - 1);
    return decisionIndexes.get(key) ?? 0;
  };
  const tangibleState = (state: TimedState, key: string) => {
    const completions = dynamics.completions(state);
    const rate = completions.reduce((sum, completion) => sum + completion.rate, 0); // Equation 8
    const gains = plant.system.processes.map(() => 0);
    for (const { departs, rate: own } of completions) if (departs !== undefined) gains[departs] += own / rate;
    const branches = completions.map(({ after, rate: own }) => ({ to: decisionIndex(after), probability: own / rate }));
    const tangible = { state, key, sojourn: 1 / rate, branches, gains };
    tangibleStates.set(key, tangible);
    mdp.tangibleStates.push(tangible);
    return tangible;
  };

  decisionIndex(dynamics.empty());
  for (const [from, decision] of mdp.decisionStates.entries()) {
    monitor.throwIfInterrupted();
    monitor.report(() => ({ message: `Building the paper's LP: ${count(mdp.actions.length)} actions` }));
    for (const { state, key, moves, departures } of dynamics.sequencesFrom(decision.state, () =>
      room.claim(BYTES_PER_ACTION, subject),
    )) {
      // The system may not idle: something must be in process.
      if (state.working.every((phases) => phases.every((jobs) => jobs === 0))) continue;
      const tangible = tangibleStates.get(key) ?? tangibleState(state, key);
      const gains = tangible.gains.map((gain, process) => gain + departures[process]);
      decision.actions.push(mdp.actions.push({ from, tangible, moves, gains }) - 1);
    }
  }
  return mdp;
}
