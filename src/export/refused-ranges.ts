import { explore, type Limits, type StateSpace } from '../logic/explore.js';
import { ABSENT } from '../logic/state-table.js';
import type { Supervisor } from '../logic/supervisors/supervisor.js';
import { applyMove, isControlled, isFeasible, type Jobs } from '../plant/moves.js';
import { computeFree, type Plant } from '../plant/plant.js';
import { count } from '../wording/numbers.js';

const BYTES_PER_CONDITION = 1000;
const STATES_BETWEEN_POLLS = 1024;

/** The states with at least `jobs` at each of these stages, and no more than `most` where that is given. */
export type JobsAtStages = { stage: number; jobs: number; most?: number }[];

/**
 * Conditions that hold in every refused state that is one move from an admitted one, and in no admitted state that can
 * be reached. One job can lend a part to another that is stuck, so more parts can make a state acceptable. A condition
 * therefore begins as one refused state, and loses each bound that is not needed to keep the admitted states out.
 */
export function refusedRanges(plant: Plant, supervisor: Supervisor, limits: Limits): JobsAtStages[] {
  const space = explore(plant, limits, { supervisor });
  const { table } = space;
  const admitted = new StateSets(space, limits);
  const [jobs, free] = [new Int32Array(plant.stages.length), new Int32Array(plant.capacities.length)];
  const moves = plant.moves.filter(isControlled);
  const found: JobsAtStages[] = [];
  const isMet = (ranges: JobsAtStages) =>
    ranges.every(({ stage, jobs: least, most = Infinity }) => jobs[stage] >= least && jobs[stage] <= most);
  for (let state = 0; state < table.size; state++) {
    if (state % STATES_BETWEEN_POLLS === 0) limits.monitor.throwIfInterrupted();
    table.unpack(state, jobs);
    computeFree(plant, jobs, free);
    for (const move of moves.filter((own) => isFeasible(own, jobs, free))) {
      applyMove(jobs, move);
      table.pack(jobs);
      if (table.find() === ABSENT && !found.some(isMet)) {
        limits.monitor.throwIfInterrupted();
        limits.memory.claim(BYTES_PER_CONDITION, () => `The supervisor's ${count(found.length)} conditions`);
        found.push(widened(jobs, admitted));
      }
      applyMove(jobs, move, -1);
    }
  }
  return found.sort((a, b) => a.length - b.length || a[0].stage - b[0].stage);
}

function widened(refused: Jobs, admitted: StateSets): JobsAtStages {
  const [least, most] = [[...refused], [...refused]];
  const unbounded = most.map(() => Infinity);
  if (!admitted.meet(least, unbounded)) most.fill(Infinity);
  for (const stage of most.keys()) {
    if (most[stage] < Infinity && !admitted.meet(least, most.with(stage, Infinity))) most[stage] = Infinity;
  }
  for (const stage of least.keys())
    while (least[stage] > 0 && !admitted.meet(least.with(stage, least[stage] - 1), most)) least[stage]--;
  return least.flatMap((jobs, stage) =>
    most[stage] < Infinity ? { stage, jobs, most: most[stage] } : jobs > 0 ? { stage, jobs } : [],
  );
}

/** The states of a space as sets of bits, so that a condition is tried on 32 at a time. */
class StateSets {
  /** By stage, and then by a number of jobs: the states that have at least so many there. */
  private readonly atLeast: Int32Array[][];
  private readonly all: Int32Array;

  constructor({ plant, table }: StateSpace, { memory }: Limits) {
    const words = Math.ceil(table.size / 32);
    const emptySet = () => {
      memory.claim(4 * words, () => `The supervisor's ${count(table.size)} states`);
      return new Int32Array(words);
    };
    this.all = emptySet();
    this.atLeast = plant.stages.map(() => [this.all]);
    const jobs = new Int32Array(plant.stages.length);
    for (let state = 0; state < table.size; state++) {
      table.unpack(state, jobs);
      this.atLeast.forEach((sets, stage) => {
        for (let own = 0; own <= jobs[stage]; own++) (sets[own] ??= emptySet())[state >> 5] |= 1 << state;
      });
    }
  }

  /** Whether any state keeps within these bounds, which go by stage. */
  meet(least: number[], most: number[]): boolean {
    if (this.atLeast.some((sets, stage) => least[stage] >= sets.length)) return false;
    const within = this.atLeast.flatMap((sets, stage) => (least[stage] > 0 ? [sets[least[stage]]] : []));
    const beyond = this.atLeast.flatMap((sets, stage) =>
      most[stage] + 1 < sets.length ? [sets[most[stage] + 1]] : [],
    );
    return this.all.some((states, word) => {
      let left = states;
      for (let i = 0; left !== 0 && i < within.length; i++) left &= within[i][word];
      for (let i = 0; left !== 0 && i < beyond.length; i++) left &= ~beyond[i][word];
      return left !== 0;
    });
  }
}
