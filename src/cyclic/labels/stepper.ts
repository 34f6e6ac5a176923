import type { Supervisor } from '../../logic/supervisors/supervisor.js';
import { addNeeds, applyMove, isFeasible, type Jobs, type Move } from '../../plant/moves.js';
import { OUTSIDE } from '../../plant/stages.js';
import { ANY } from '../../plant/settings.js';
import { isLoading } from '../parts.js';
import { canStartAnywhere, lagOf, type CycleAction, type PlantTiming } from '../timing.js';

/** What a search over labels may do, and how it counts time. */
export interface SearchRules {
  timing: PlantTiming;
  supervisor: Supervisor;
  /** By process: the loads of one round, or of the batch. Without it, any job may be loaded. */
  quota?: number[];
  isBatch?: boolean;
  /** Every time is multiplied by this, so that the `charges` are whole numbers. */
  scale: number;
  /** By process: the time that each load takes off the origin's column. A batch has none. */
  charges?: number[];
}

/**
 * Takes a label one move further.
 *
 * A situation is a logical state with the switches' settings and the loads made in this round. A label holds all that
 * the future needs to know of an order that led there: the longest paths from each deadline to each ready time. Its
 * columns are the origin, and the leaving time of each job under a wait. Its rows are the last move, the freeing of
 * each switch, and the end of each job's operation. Jobs are listed by stage and then by age, and a label is stored
 * column by column.
 */
export class Stepper {
  /** The present situation: the jobs by stage, then each switch's setting plus 1, then the loads by process. */
  readonly counts: Int32Array;
  /** The most that each count can be. */
  readonly limits: { mostJobs: number }[];
  /** By stage: the row of its oldest job. One more entry gives the number of rows. */
  readonly rowOf: Int32Array;
  rows = 0;
  columns = 0;
  /** What `step` made, with its number of entries. */
  label = new Float64Array(64);
  size = 0;
  readonly jobs: Jobs;
  private readonly columnOf: Int32Array;
  private readonly free: Int32Array;
  private readonly firstLoad: number;
  /** By switch and setting: the longest changeover that can follow. */
  private readonly reaches: number[][];
  private floors = new Float64Array(8);
  /** The actions that only give resources back, and start no wait. Nothing is gained by putting one off. */
  private readonly eager: boolean[];
  private readonly due: CycleAction[] = [];
  private readonly keepsAhead: boolean;
  private readonly mostEntered: number;
  /** The origin's column of the next move must be below this. */
  private horizon = Infinity;
  private now = new Float64Array(8);

  constructor(readonly rules: SearchRules) {
    const { timing, supervisor, quota = [], scale } = rules;
    const { plant, switches, spans, exits } = timing;
    const stages = plant.stages.length;
    this.limits = [
      ...plant.stages,
      ...[...switches.map(({ lags }) => lags.length), ...quota].map((mostJobs) => ({ mostJobs })),
    ];
    this.counts = new Int32Array(this.limits.length);
    this.jobs = this.counts.subarray(0, stages);
    [this.rowOf, this.columnOf] = [new Int32Array(stages + 1), new Int32Array(stages + 1)];
    this.free = new Int32Array(plant.capacities.length);
    this.firstLoad = stages + switches.length;
    this.reaches = switches.map(({ lags }) => lags.map((row) => scale * Math.max(...row.filter(Number.isFinite))));
    this.mostEntered = plant.moves.reduce((most, { enters }) => Math.max(most, enters.length), 1);
    this.keepsAhead = !rules.isBatch && canStartAnywhere(timing);
    this.eager = timing.actions.map(({ from, to, move, isJunction }) => {
      if (to === OUTSIDE) return true;
      const isRelease = !isJunction && !isLoading(plant, move) && exits[from].length === 1 && move.extra.length === 0;
      return isRelease && spans[to] === Infinity && ['optimal', 'none'].includes(supervisor.choice.kind);
    });
  }

  /** Must be called after `counts` has been changed. */
  settle(): void {
    const { jobs, rowOf, columnOf, free, due } = this;
    const { plant, spans, switches, exits } = this.rules.timing;
    let [row, column] = [1 + switches.length, 1];
    for (let resource = 0; resource < free.length; resource++) free[resource] = plant.capacities[resource];
    for (let stage = 0; stage < jobs.length; stage++) {
      rowOf[stage] = row;
      columnOf[stage] = column;
      if (jobs[stage] === 0) continue;
      row += jobs[stage];
      if (spans[stage] < Infinity) column += jobs[stage];
      addNeeds(free, plant.stages[stage].holds, -jobs[stage]);
    }
    this.rows = rowOf[jobs.length] = row;
    this.columns = columnOf[jobs.length] = column;
    if (this.keepsAhead) this.horizon = this.findHorizon();
    due.length = 0;
    for (let stage = 0; stage < jobs.length; stage++) {
      if (jobs[stage] > 0 && this.eager[exits[stage][0].id] && this.isPossible(exits[stage][0]))
        due.push(exits[stage][0]);
    }
    if (this.now.length <= column) this.now = new Float64Array(2 * column);
    if (this.floors.length < row) this.floors = new Float64Array(2 * row);
    const largest = (row + this.mostEntered) * (column + this.mostEntered);
    if (this.label.length < largest) this.label = new Float64Array(2 * largest);
  }

  loaded(process: number): number {
    return this.counts[this.firstLoad + process];
  }

  /** Whether the job is there, the resources are free and can be changed over, and the round has room. */
  isPossible({ move, from, takes }: CycleAction): boolean {
    const { timing, quota } = this.rules;
    if (!isFeasible(move, this.jobs, this.free)) return false;
    if (from === OUTSIDE && quota && this.loaded(move.process) === quota[move.process]) return false;
    for (const taking of takes) if (lagOf(timing, taking, this.settingOf(taking.index)) === Infinity) return false;
    return true;
  }

  isAdmitted({ move, to }: CycleAction): boolean {
    if (to === OUTSIDE) return true;
    applyMove(this.jobs, move);
    const isAdmitted = this.rules.supervisor.admits(this.jobs);
    applyMove(this.jobs, move, -1);
    return isAdmitted;
  }

  /** Writes the situation that the action leads to. */
  follow({ move, from, takes }: CycleAction, next: Int32Array): void {
    const { quota, isBatch } = this.rules;
    next.set(this.counts);
    applyMove(next, move);
    for (const { index, leaves } of takes) if (leaves !== ANY) next[this.jobs.length + index] = leaves + 1;
    if (from !== OUTSIDE || !quota) return;
    next[this.firstLoad + move.process]++;
    if (!isBatch && quota.every((loads, process) => next[this.firstLoad + process] === loads))
      next.fill(0, this.firstLoad);
  }

  /** Makes the label that follows the one at `at` in `labels`. Returns false if the action cannot or need not come next. */
  step(action: CycleAction, labels: Float64Array, at: number): boolean {
    if (!this.findMoment(action, labels, at) || this.passesOverEager(action, labels, at)) return false;
    this.findFloors(action, labels, at);
    if (action.isJunction) this.writeAfterJunction(action, labels, at);
    else this.write(action, labels, at);
    return true;
  }

  /** For a move of one job. Nearly all the time of a search is spent here. */
  private write(action: CycleAction, labels: Float64Array, at: number): void {
    const { rows, columns, now, label, floors, rowOf, columnOf } = this;
    const { timing, scale, charges } = this.rules;
    const { from, to } = action;
    const leavingRow = from === OUTSIDE ? -1 : rowOf[from];
    const leavingColumn = from !== OUTSIDE && timing.spans[from] < Infinity ? columnOf[from] : -1;
    const newRow = to === OUTSIDE ? -1 : rowOf[to + 1];
    const newColumn = to !== OUTSIDE && timing.spans[to] < Infinity ? columnOf[to + 1] : -1;
    const charge = from === OUTSIDE && charges ? charges[action.move.process] : 0;
    const duration = to === OUTSIDE ? 0 : scale * timing.durations[to];

    let size = 0;
    for (let next = 0, isNewDue = newColumn >= 0; next < columns || isNewDue;) {
      const isNew = isNewDue && next === newColumn;
      const column = isNew ? -1 : next++;
      if (isNew) isNewDue = false;
      else if (column === leavingColumn) continue;
      const moment = isNew ? -scale * timing.spans[to] : now[column];
      const source = at + column * rows;
      const off = column === 0 ? charge : 0;
      label[size++] = moment - off;
      for (let row = 1; row < rows; row++) {
        if (row === newRow) label[size++] = moment + duration - off;
        if (row === leavingRow) continue;
        const floor = moment + floors[row];
        label[size++] = (!isNew && labels[source + row] > floor ? labels[source + row] : floor) - off;
      }
      if (newRow === rows) label[size++] = moment + duration - off;
    }
    this.size = size;
  }

  /** The same for a move that ends or begins several stays. */
  private writeAfterJunction({ move, from }: CycleAction, labels: Float64Array, at: number): void {
    const { rows, now, label, floors } = this;
    const { timing, scale, charges } = this.rules;
    const nextRows = this.linesAfter(move, this.rowOf, false);
    const charge = from === OUTSIDE && charges ? charges[move.process] : 0;
    let size = 0;
    for (const column of this.linesAfter(move, this.columnOf, true)) {
      const moment = column < 0 ? -scale * timing.spans[~column] : now[column];
      const off = column === 0 ? charge : 0;
      label[size++] = moment - off;
      for (let next = 1; next < nextRows.length; next++) {
        const row = nextRows[next];
        const least = moment + (row < 0 ? scale * timing.durations[~row] : floors[row]);
        label[size++] = (row < 0 || column < 0 ? least : Math.max(least, labels[at + column * rows + row])) - off;
      }
    }
    this.size = size;
  }

  /** For each row or column after the move: its present number, or for a new one its stage with all bits inverted. */
  private linesAfter({ leaves, enters }: Move, firstOf: Int32Array, needsWait: boolean): number[] {
    const { spans } = this.rules.timing;
    const lines: number[] = [];
    for (let line = 0; line < firstOf[0]; line++) lines.push(line);
    for (let stage = 0; stage < spans.length; stage++) {
      if (needsWait && spans[stage] === Infinity) continue;
      for (let line = firstOf[stage] + Number(leaves.includes(stage)); line < firstOf[stage + 1]; line++)
        lines.push(line);
      if (enters.includes(stage)) lines.push(~stage);
    }
    return lines;
  }

  /**
   * A cycle that beats the charges has a round from which on every later round begins ahead of time. Started there, from
   * the empty plant, it is no slower. So orders that fall behind need not be followed.
   */
  private findHorizon(): number {
    const { quota = [], charges = [], timing } = this.rules;
    let [made, left] = [0, 0];
    for (let process = 0; process < quota.length; process++) {
      made += this.loaded(process);
      left += (quota[process] - this.loaded(process)) * charges[process];
    }
    // The very first load is just on time.
    return made > 0 ? left : Number(this.rows === 1 + timing.switches.length);
  }

  private settingOf(index: number): number {
    return this.counts[this.jobs.length + index] - 1;
  }

  /** Finds the longest path from each deadline to the move. None may be positive, since those jobs leave no sooner. */
  private findMoment({ from, takes, isJunction, move }: CycleAction, labels: Float64Array, at: number): boolean {
    const { rows, columns, now } = this;
    const { timing, scale } = this.rules;
    const row = from === OUTSIDE ? 0 : this.rowOf[from];
    for (let column = 0; column < columns; column++) now[column] = labels[at + column * rows + row];
    for (let part = 1; isJunction && part < move.leaves.length; part++) {
      const other = at + this.rowOf[move.leaves[part]];
      for (let column = 0; column < columns; column++)
        now[column] = Math.max(now[column], labels[other + column * rows]);
    }
    for (const taking of takes) {
      const lag = scale * lagOf(timing, taking, this.settingOf(taking.index));
      for (let column = 0; column < columns && lag > 0; column++)
        now[column] = Math.max(now[column], labels[at + column * rows + 1 + taking.index] + lag);
    }
    for (let column = 1; column < columns; column++) if (now[column] > 0) return false;
    return now[0] < this.horizon;
  }

  /** Whether an eager action could go first without delaying this one. Of two that are due together, the first goes. */
  private passesOverEager(action: CycleAction, labels: Float64Array, at: number): boolean {
    const { rows, columns, now } = this;
    for (const other of this.due) {
      if (other === action) continue;
      const row = at + this.rowOf[other.from];
      let [column, isSooner] = [0, !this.eager[action.id] || other.id < action.id];
      for (; column < columns && labels[row + column * rows] <= now[column]; column++)
        isSooner ||= labels[row + column * rows] < now[column];
      if (column === columns && isSooner) return true;
    }
    return false;
  }

  /**
   * By row: how far after this move it lies at the least. A switch matters only if it was freed less than a changeover
   * ago. Each job under a wait leaves now or later, so it cannot have come too long ago, and that puts off what
   * depended on its coming.
   */
  private findFloors({ takes }: CycleAction, labels: Float64Array, at: number): void {
    const { floors, free, reaches, rows, columns } = this;
    const { switches } = this.rules.timing;
    for (let row = 1; row < rows; row++) floors[row] = 0;
    for (let index = 0; index < switches.length; index++) {
      const setting = this.settingOf(index);
      if (setting !== ANY && free[switches[index].resource] > 0) floors[1 + index] = -reaches[index][setting];
    }
    for (const { index } of takes) floors[1 + index] = 0;
    for (let source = at + rows; source < at + rows * columns; source += rows)
      for (let row = 1; row < rows; row++) if (labels[source + row] > floors[row]) floors[row] = labels[source + row];
  }
}
