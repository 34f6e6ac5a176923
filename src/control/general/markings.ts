import type { Limits } from '../../logic/explore.js';
import { ABSENT, StateTable } from '../../logic/state-table.js';
import type { Supervisor } from '../../logic/supervisors/supervisor.js';
import { allowedActions, emptyMarking, jobsIn, race } from '../../plant/markings.js';
import type { Plant } from '../../plant/plant.js';
import { step, type Successor } from '../../plant/step.js';
import { IntList } from '../../runtime/int-list.js';
import { count } from '../../wording/numbers.js';
import type { SparseRows } from '../process/explicit-process.js';
import { isChange } from '../../plant/settings.js';

/** These cover the rows as they grow, their copy in the solver's order, the values, and a policy's chain. */
const BYTES_PER_NODE = 120;
const BYTES_PER_ACTION = 60;
const BYTES_PER_ENTRY = 70;
const NODES_BETWEEN_CHECKS = 256;

/** In `ReachedMarkings.moves`, for the action of waiting. */
export const NO_MOVE = -1;

/** The markings that a supervised plant can reach, numbered breadth first from the empty one. */
export interface ReachedMarkings {
  table: StateTable;
  logicalStates: number;
  /** The first action of each marking is to wait. The others are its allowed moves. */
  rows: SparseRows;
  /** By action: the id of its move. The changeovers are numbered on from the moves. */
  moves: Int32Array;
}

/** Follows `step` from the empty marking. This is much slower than the block layout, but it works for any table. */
export function reachMarkings(plant: Plant, supervisor: Supervisor, { memory, monitor }: Limits): ReachedMarkings {
  const subject = () => `The model's nodes, more than ${count(table.size)},`;
  const claim = (bytes: number) => memory.claim(bytes, subject);
  const table: StateTable = new StateTable(
    plant.places.map(({ most }) => ({ mostJobs: most })),
    claim,
  );
  const logical = new StateTable(plant.stages, claim);
  const [firstAction, firstEntry, moves, target, departure] = Array.from({ length: 5 }, () => new IntList());
  const [time, probability]: number[][] = [[], []];

  const addAction = (move: number, duration: number, successors: Successor[]) => {
    claim(BYTES_PER_ACTION + BYTES_PER_ENTRY * successors.length);
    firstEntry.push(target.length);
    moves.push(move);
    time.push(duration);
    for (const successor of successors) {
      target.push(numberOf(table, successor.marking));
      probability.push(successor.odds);
      departure.push(successor.departure);
    }
  };

  // Many markings share a logical state, so the supervisor is asked once about each.
  const [asked, verdicts] = [new StateTable(plant.stages, claim), new IntList()];
  const admits = (jobs: Int32Array) => {
    const state = numberOf(asked, jobs);
    if (state === verdicts.length) verdicts.push(Number(supervisor.admits(jobs)));
    return verdicts.items[state] === 1;
  };

  const marking = emptyMarking(plant);
  numberOf(table, marking);
  for (let node = 0; node < table.size; node++) {
    if (node % NODES_BETWEEN_CHECKS === NODES_BETWEEN_CHECKS - 1) {
      monitor.throwIfInterrupted();
      monitor.report(() => ({ message: `Exploring: ${count(table.size)} nodes` }));
    }
    claim(BYTES_PER_NODE);
    table.unpack(node, marking);
    numberOf(logical, jobsIn(plant, marking));
    firstAction.push(moves.length);
    const racing = race(plant, marking);
    const rate = racing.reduce((sum, event) => sum + event.rate, 0);
    const winners = racing.map((event) => ({
      marking: event.marking,
      odds: event.rate / rate,
      departure: event.departure,
    }));
    addAction(NO_MOVE, 1 / rate, winners);
    for (const action of allowedActions(plant, marking, { admits }))
      addAction(action.id + (isChange(action) ? plant.moves.length : 0), 0, step(plant, marking, action.event));
    if (rate === 0 && moves.items[moves.length - 1] === NO_MOVE) throw new Error('The supervisor admits a deadlock.');
  }
  firstAction.push(moves.length);
  firstEntry.push(target.length);
  const rows = {
    firstAction: firstAction.view(),
    firstEntry: firstEntry.view(),
    time: Float64Array.from(time),
    target: target.view(),
    probability: Float64Array.from(probability),
    departure: departure.view(),
  };
  return { table, logicalStates: logical.size, rows, moves: moves.view() };
}

function numberOf(table: StateTable, counts: Int32Array): number {
  table.pack(counts);
  const known = table.find();
  return known === ABSENT ? table.add() : known;
}
