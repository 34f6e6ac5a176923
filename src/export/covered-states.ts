import type { Limits } from '../logic/explore.js';
import { endOfOperation } from '../plant/constructs/operations.js';
import { isEnabled, step } from '../plant/step.js';
import { type PolicyTable } from '../policy/table/policy-table.js';
import { TooLarge } from '../runtime/refusal.js';
import { count } from '../wording/numbers.js';

/** If the plant has at most this many nodes, the table covers every state that the supervisor admits. */
const MOST_NODES_COVERED_IN_FULL = 20_000;
/** The limit on the rows of all regimes together, because the text must fit in one string. */
const MOST_ROWS = 2_000_000;
const BYTES_PER_ROW = 500;

export interface CoveredStates {
  /** The empty plant comes first. */
  nodes: number[];
  /** Whether these are all the admitted states. */
  complete: boolean;
}

/**
 * Lists the states for which an exported policy needs a row. In a real plant an operation or a changeover may end in any
 * phase, and a campaign in any state, so the list is closed under those events as well as the model's.
 */
export function coveredStates({ graph, regimes }: PolicyTable, { memory, monitor }: Limits): CoveredStates {
  const { plant } = graph;
  const reports = [
    ...plant.byTrigger.timed,
    ...[...plant.stages, ...plant.changes].flatMap((own) =>
      own.phases.slice(0, -1).map((_, phase) => endOfOperation(own, phase)),
    ),
  ];
  const nodes = new Set([graph.empty]);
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
    const moves = new Set(regimes.flatMap((regime) => regime.choicesAt(node).map(({ move }) => move)));
    const marking = graph.markingOf(node);
    for (const move of moves) {
      const events = move ? [move.event] : reports.filter((event) => isEnabled(plant, marking, event));
      for (const after of events.flatMap((event) => step(plant, marking, event))) {
        const next = graph.nodeOf(after.marking);
        if (next === undefined) throw new Error('The policy leads to a state that the supervisor does not admit.');
        nodes.add(next);
      }
    }
  }
  const complete = graph.size <= MOST_NODES_COVERED_IN_FULL;
  if (complete) for (let node = graph.size - 1; node >= 0; node--) nodes.add(node);
  return { nodes: [...nodes], complete };
}
