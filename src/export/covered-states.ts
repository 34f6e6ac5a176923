import type { NodeSpace, TimedState } from '../control/blocks/node-space.js';
import type { Policy } from '../control/policy/policy.js';
import type { Limits } from '../logic/explore.js';
import { OUTSIDE, type Move } from '../plant/plant.js';
import { TooLarge } from '../runtime/refusal.js';
import { count } from '../wording/numbers.js';

/** Up to this many, a table has every state that the supervisor admits. */
const MOST_NODES_COVERED_IN_FULL = 20_000;
/** Rows in all regimes together. The text must fit in one string. */
const MOST_ROWS = 2_000_000;
const BYTES_PER_ROW = 500;

export interface CoveredStates {
  /** The empty plant comes first. */
  nodes: number[];
  /** Whether these are all the admitted states. */
  complete: boolean;
}

/**
 * The states that an exported policy needs a row for. A real plant is less orderly than the model: an operation may end
 * in any phase, and a campaign in any state. So these are closed under every such event, not only those of the model.
 */
export function coveredStates({ process: { space }, regimes }: Policy, { memory, monitor }: Limits): CoveredStates {
  const nodes = new Set([space.empty]);
  let visited = 0;
  for (const node of nodes) {
    const rows = ++visited * regimes.length;
    const subject = () => `The policy's table, with more than ${count(rows - 1)} rows,`;
    if (rows > MOST_ROWS) throw new TooLarge(`${subject()} is too large to export.`);
    memory.claim(BYTES_PER_ROW * regimes.length, subject);
    if (visited % 4096 === 0) {
      monitor.throwIfInterrupted();
      monitor.report(() => ({ message: `Listing the policy's states: ${count(visited)}` }));
    }
    const moves = new Set(regimes.flatMap((regime) => regime.decide(node).map(({ move }) => move)));
    const state = space.stateOf(node);
    for (const move of moves) {
      for (const after of move ? [afterMove(space, state, move)] : afterEvents(space, state)) {
        const next = space.nodeOf(after);
        if (next === undefined) throw new Error('The policy leads to a state that the supervisor does not admit.');
        nodes.add(next);
      }
    }
  }
  const complete = space.size <= MOST_NODES_COVERED_IN_FULL;
  if (complete) for (let node = space.size - 1; node >= 0; node--) nodes.add(node);
  return { nodes: [...nodes], complete };
}

/** By phase, the stage's working jobs; then its finished ones. */
export function countsAt({ jobs, working }: TimedState, stage: number): number[] {
  return [...working[stage], working[stage].reduce((finished, inPhase) => finished - inPhase, jobs[stage])];
}

function afterMove({ plant }: NodeSpace, { jobs, working }: TimedState, { from, to }: Move): TimedState {
  const left = from === OUTSIDE ? jobs : jobs.with(from, jobs[from] - 1);
  const isInstant = working[to].length === 0;
  if (isInstant && plant.stages[to].isSink) return { jobs: left, working };
  return { jobs: left.with(to, left[to] + 1), working: isInstant ? working : shifted(working, to, 0, 1) };
}

function* afterEvents({ plant }: NodeSpace, { jobs, working }: TimedState): Iterable<TimedState> {
  for (const [stage, phases] of working.entries()) {
    for (const [phase, inPhase] of phases.entries()) {
      if (inPhase === 0) continue;
      const without = shifted(working, stage, phase, -1);
      yield { jobs: plant.stages[stage].isSink ? jobs.with(stage, jobs[stage] - 1) : jobs, working: without };
      if (phase + 1 < phases.length) yield { jobs, working: shifted(without, stage, phase + 1, 1) };
    }
  }
}

function shifted(working: number[][], stage: number, phase: number, jobs: number): number[][] {
  return working.with(stage, working[stage].with(phase, working[stage][phase] + jobs));
}
