import { applyMove, isControlled, type Jobs } from '../plant/moves.js';
import { followUpOf, type Plant } from '../plant/plant.js';
import type { Context } from '../runtime/context.js';
import { IntList } from '../runtime/int-list.js';
import { stepsBetweenPolls } from '../runtime/monitor.js';
import { TooLarge } from '../runtime/refusal.js';
import { count } from '../wording/numbers.js';
import { FeasibleMoves } from './feasible-moves.js';
import { ABSENT, StateTable } from './state-table.js';
import type { Supervisor } from './supervisors/supervisor.js';

const STATES_BETWEEN_CHECKS = 4096;
const MOST_STATES = 2 ** 28;

export type Limits = Pick<Context, 'monitor' | 'memory'>;

/** The states that can be reached, numbered breadth first from the empty state, which is 0. */
export interface StateSpace {
  plant: Plant;
  table: StateTable;
  /** With `keepEvents`: state s has the events from `first[s]` to before `first[s + 1]`, in the order of `Plant.moves`. */
  events: { first: Int32Array; move: Int32Array; target: Int32Array };
}

export interface ExploreOptions {
  /** Without a supervisor, every feasible move is made. */
  supervisor?: Supervisor;
  keepEvents?: boolean;
  /** Leave out the states in which no time can pass: a move and the immediate move that follows it count as one. */
  skipsInstants?: boolean;
  /** Called for each state in order. Returning true ends the search. */
  visit?: (jobs: Jobs, state: number) => boolean | undefined;
}

export function explore(plant: Plant, { monitor, memory }: Limits, options: ExploreOptions = {}): StateSpace {
  const { supervisor, keepEvents, visit } = options;
  const subject = () => `The model's logical states, more than ${count(table.size)},`;
  const table: StateTable = new StateTable(plant.stages, (bytes) => {
    if (table.size >= MOST_STATES) throw new TooLarge(`${subject()} are more than can be numbered.`);
    // While it grows, the table holds its old arrays and the new ones.
    memory.require(2 * bytes, subject);
    memory.claim(bytes, subject);
  });
  const [first, moves, targets] = [new IntList(), new IntList(), new IntList()];
  const followUps = plant.moves.map((move) => (options.skipsInstants ? followUpOf(plant, move) : undefined));
  const jobs = new Int32Array(plant.stages.length);
  const feasible = new FeasibleMoves(plant);
  const period = stepsBetweenPolls(STATES_BETWEEN_CHECKS, plant.moves.length);

  table.add();
  for (let state = 0; state < table.size; state++) {
    if (state % period === period - 1) {
      monitor.throwIfInterrupted();
      monitor.report(() => ({ message: `Exploring: ${count(table.size)} logical states` }));
      memory.require(3 * (first.items.byteLength + 2 * moves.items.byteLength), subject);
    }
    table.unpack(state, jobs);
    if (visit?.(jobs, state)) break;
    if (keepEvents) first.push(moves.length);
    for (let i = 0, found = feasible.find(jobs); i < found; i++) {
      const move = plant.moves[feasible.ids[i]];
      const followUp = followUps[move.id];
      table.applyMove(move, 1);
      if (followUp) table.applyMove(followUp, 1);
      let target = table.find();
      let isAdmitted = true;
      // A known state was admitted before, and no supervisor objects to what the plant does by itself.
      if (supervisor && isControlled(move) && (target === ABSENT || followUp)) {
        applyMove(jobs, move);
        isAdmitted = supervisor.admits(jobs);
        applyMove(jobs, move, -1);
      }
      if (isAdmitted && target === ABSENT) target = table.add();
      if (followUp) table.applyMove(followUp, -1);
      table.applyMove(move, -1);
      if (isAdmitted && keepEvents) {
        moves.push(move.id);
        targets.push(target);
      }
    }
  }
  first.push(moves.length);
  memory.claim(first.items.byteLength + 2 * moves.items.byteLength, subject);
  return { plant, table, events: { first: first.view(), move: moves.view(), target: targets.view() } };
}
