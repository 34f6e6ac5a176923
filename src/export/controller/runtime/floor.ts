import { OUTSIDE } from '../../../plant/stages.js';
import type { RuledFloor, RuledMove } from '../../../policy/rules/rule-policy.js';
import type { ControllerData, SupervisionData } from './data.js';
import { isFinished, UnknownStateError, type JobBook } from './jobs.js';

export interface ListedMove extends RuledMove {
  /** In `data.moves`. */
  index: number;
  to: number;
}

export function movesOf(data: ControllerData): ListedMove[] {
  const processAt = processesByStage(data);
  return data.moves.map(({ from, to }, index) => ({ index, process: processAt[to], from: from ?? OUTSIDE, to }));
}

/** Gives a function that shows the jobs as rules see them. It throws if the supervisor does not admit them. */
export function floorsOf(
  data: ControllerData,
  { limits, forbidden }: SupervisionData,
  loaded: Float64Array,
): (book: JobBook) => RuledFloor<ListedMove> {
  const { stages, processes } = data;
  const processAt = processesByStage(data);
  const admits = (jobs: Int32Array) =>
    limits.every(({ terms, most }) => terms.reduce((sum, [stage, units]) => sum + units * jobs[stage], 0) <= most) &&
    !forbidden.some((set) => set.every(([stage, least]) => jobs[stage] >= least));

  return (book) => {
    const [jobs, finished] = [new Int32Array(stages.length), new Int32Array(stages.length)];
    const inSystem = new Int32Array(processes.length);
    const since = new Float64Array(stages.length);
    let inProcess = 0;
    for (const at of book.values()) {
      jobs[at.stage]++;
      inSystem[processAt[at.stage]]++;
      if (!isFinished(at, stages)) inProcess++;
      else if (finished[at.stage]++ === 0) since[at.stage] = at.since;
    }
    if (!admits(jobs)) throw new UnknownStateError('The supervisor does not admit these jobs together.');
    const occupied = Int32Array.from(stages.keys()).filter((stage) => jobs[stage] > 0);
    return {
      jobs,
      finished,
      occupied,
      occupiedCount: occupied.length,
      loaded,
      inSystem,
      jobCount: book.size,
      inProcess,
      waitingSince: (stage) => since[stage],
      allows: ({ from, to }) =>
        (from === OUTSIDE || finished[from] > 0) &&
        admits(jobs.map((count, stage) => count - Number(stage === from) + Number(stage === to))),
    };
  };
}

/** Passes a decision on, unless it is to wait while nothing is in process. */
export function unlessStuck(move: ListedMove | null, { inProcess }: RuledFloor<ListedMove>): ListedMove | null {
  if (!move && inProcess === 0) throw new UnknownStateError('None of these jobs can move on safely.');
  return move;
}

function processesByStage({ stages, processes }: ControllerData): number[] {
  return stages.map(({ process }) => processes.findIndex(({ name }) => name === process));
}
