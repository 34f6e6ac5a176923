import { explore, type Limits } from '../../logic/explore.js';
import { ABSENT } from '../../logic/state-table.js';
import type { Supervisor } from '../../logic/supervisors/supervisor.js';
import { applyMove, isControlled, isFeasible, type Jobs, type Move } from '../../plant/moves.js';
import { computeFree, type Plant } from '../../plant/plant.js';
import { count } from '../../wording/numbers.js';
import type { Columns, JobTally } from './columns.js';

const STATES_BETWEEN_POLLS = 1024;
const MOST_SAMPLED = 20_000;
const BYTES_PER_TALLY = 300;

/**
 * All that matters of the states that are to be admitted. No weight is negative, so a constraint that admits a state
 * admits all with fewer jobs, and one that refuses a state refuses all with more.
 */
export interface Frontier {
  states: number;
  /** Each admitted state lies at or below one of these. So does a single job at any stage, which every `require` must let pass. */
  maximal: JobTally[];
  /** The minimal states among those that are one move outside. */
  minimal: { tally: JobTally; jobs: Jobs }[];
  /** The admitted states with one job. */
  lone: JobTally[];
  /** Evenly spread over the admitted states, and all of them if they are few. */
  sample: JobTally[];
}

export function frontierOf(plant: Plant, supervisor: Supervisor, columns: Columns, limits: Limits): Frontier {
  const { monitor, memory } = limits;
  const { stages } = plant;
  const { table } = explore(plant, limits, { supervisor });
  const [jobs, free] = [new Int32Array(stages.length), new Int32Array(plant.capacities.length)];
  const controlled = plant.moves.filter(isControlled);
  const additions = stages.map((_, stage) => ({ leaves: [], enters: [stage] }));
  const isAdmittedAfter = (move: Pick<Move, 'leaves' | 'enters'>) => {
    table.applyMove(move, 1);
    const found = table.find();
    table.applyMove(move, -1);
    return found !== ABSENT;
  };
  const [maximal, lone] = [new Map<string, JobTally>(), new Map<string, JobTally>()];
  const keep = (kept: Map<string, JobTally>, tally: JobTally) => {
    if (kept.size === kept.set(tally.join(), tally).size) return;
    memory.claim(BYTES_PER_TALLY + 8 * tally.length, () => `The more than ${count(maximal.size)} maximal safe states`);
  };
  const minimal = new MinimalStates(columns);
  const sample: JobTally[] = [];
  const stride = Math.ceil(table.size / MOST_SAMPLED);

  for (let state = 0; state < table.size; state++) {
    if (state % STATES_BETWEEN_POLLS === STATES_BETWEEN_POLLS - 1) {
      monitor.throwIfInterrupted();
      monitor.report(() => ({ message: 'Finding the minimal unsafe states', done: state / table.size }));
    }
    table.unpack(state, jobs);
    computeFree(plant, jobs, free);
    if (state % stride === 0) sample.push(columns.tallyOf(jobs));
    if (stages.reduce((sum, { isLead }, stage) => (isLead ? sum + jobs[stage] : sum), 0) === 1)
      keep(lone, columns.tallyOf(jobs));
    if (!additions.some((addition, stage) => jobs[stage] < stages[stage].mostJobs && isAdmittedAfter(addition)))
      keep(maximal, columns.tallyOf(jobs));
    for (const move of controlled) {
      if (!isFeasible(move, jobs, free) || isAdmittedAfter(move)) continue;
      applyMove(jobs, move);
      minimal.offer(jobs);
      applyMove(jobs, move, -1);
    }
  }
  for (const column of columns.written.keys()) keep(maximal, new Int32Array(columns.size).with(column, 1));
  return {
    states: table.size,
    maximal: [...maximal.values()],
    minimal: minimal.sorted(),
    lone: [...lone.values()],
    sample,
  };
}

/** Keeps those of the states offered that lie above no other. */
class MinimalStates {
  private kept: { tally: JobTally; jobs: Jobs; used: number[] }[] = [];
  private readonly offered: JobTally;

  constructor(private readonly columns: Columns) {
    this.offered = new Int32Array(columns.size);
  }

  offer(jobs: Jobs): void {
    const offered = this.columns.tallyOf(jobs, this.offered);
    if (this.kept.some(({ tally, used }) => used.every((column) => tally[column] <= offered[column]))) return;
    const used = [...offered.keys()].filter((column) => offered[column] > 0);
    this.kept = this.kept.filter(({ tally }) => used.some((column) => tally[column] < offered[column]));
    this.kept.push({ tally: offered.slice(), jobs: jobs.slice(), used });
  }

  /** Those with the fewest stages come first. */
  sorted(): Frontier['minimal'] {
    return this.kept
      .toSorted((a, b) => a.used.length - b.used.length || a.used[0] - b.used[0])
      .map(({ tally, jobs }) => ({ tally, jobs }));
  }
}
