import { ABSENT, StateTable } from '../logic/state-table.js';
import type { Supervisor, RunWatch } from '../logic/supervisors/supervisor.js';
import { applyMove, type Jobs, type Move } from '../plant/moves.js';
import { type Plant } from '../plant/plant.js';

/** The remembered verdicts are dropped when their keys reach this many words, so that memory does not grow. */
const MOST_WORDS = 2 ** 18;

/** The supervisor's own watch, if it has one. */
export function watchOf(plant: Plant, supervisor: Supervisor): RunWatch {
  return supervisor.watch?.() ?? new Admission(plant, supervisor);
}

/** Tracks the logical state of a run, and asks the supervisor about its successors. Consecutive runs may share one. */
export class Admission implements RunWatch {
  private readonly jobs: Jobs;
  private readonly verdicts: Uint8Array;
  private known: StateTable;

  /** Without a supervisor, everything is admitted. */
  constructor(
    private readonly plant: Plant,
    private readonly supervisor?: Pick<Supervisor, 'admits'>,
  ) {
    this.jobs = new Int32Array(plant.stages.length);
    this.known = this.emptyTable();
    this.verdicts = new Uint8Array(Math.ceil(MOST_WORDS / this.known.key.length));
  }

  restart(): void {
    this.known.pack(this.jobs.fill(0));
  }

  follow(move: Move, times: number): void {
    applyMove(this.jobs, move, times);
    this.known.applyMove(move, times);
  }

  admits(move: Move): boolean {
    if (!this.supervisor) return true;
    this.follow(move, 1);
    let state = this.known.find();
    if (state === ABSENT) {
      const verdict = Number(this.supervisor.admits(this.jobs));
      if (this.known.size === this.verdicts.length) this.known = this.emptyTable();
      state = this.known.add();
      this.verdicts[state] = verdict;
    }
    this.follow(move, -1);
    return this.verdicts[state] === 1;
  }

  private emptyTable(): StateTable {
    const table = new StateTable(this.plant.stages, () => undefined);
    table.pack(this.jobs);
    return table;
  }
}
