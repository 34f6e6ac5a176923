import { OUTSIDE } from '../../../plant/stages.js';
import type { RuledFloor, RuledMove } from '../../../policy/rules/rule-policy.js';
import type { ControllerData, StageAmount, SupervisionData } from './data.js';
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
  /** By process. Without it, rounds are not kept. */
  loaded?: Float64Array,
): (book: JobBook) => RuledFloor<ListedMove> {
  const { stages, processes, round } = data;
  const processAt = processesByStage(data);
  const unitsAt = (terms: StageAmount[], stage: number) => terms.find(([own]) => own === stage)?.[1] ?? 0;
  // A job whose move waits for a changeover still holds all that it did.
  const admits = (jobs: Int32Array, awaited: { from: number; to: number }[] = []) =>
    limits.every(({ terms, most }) => {
      const kept = awaited.reduce(
        (sum, { from, to }) => sum + Math.max(0, unitsAt(terms, from) - unitsAt(terms, to)),
        0,
      );
      return terms.reduce((sum, [stage, units]) => sum + units * jobs[stage], kept) <= most;
    }) && !forbidden.some((set) => set.every(([stage, least]) => jobs[stage] >= least));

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
    const awaited = [...book.values()].flatMap((at) =>
      at.awaited ? { from: at.awaited.from ?? OUTSIDE, to: at.stage } : [],
    );
    const isInRound = (process: number) => {
      if (!round || !loaded) return true;
      const made = loaded.reduce((sum, loads) => sum + loads) - awaited.filter(({ from }) => from === OUTSIDE).length;
      return loaded[process] < round[process] * (1 + Math.floor(made / round.reduce((sum, own) => sum + own)));
    };
    const occupied = Int32Array.from(stages.keys()).filter((stage) => jobs[stage] > 0);
    return {
      jobs,
      finished,
      occupied,
      occupiedCount: occupied.length,
      loaded: loaded ?? new Float64Array(processes.length),
      inSystem,
      jobCount: book.size,
      inProcess,
      waitingSince: (stage) => since[stage],
      allows: ({ process, from, to }) =>
        (from === OUTSIDE ? isInRound(process) : finished[from] > 0) &&
        admits(
          jobs.map((count, stage) => count - Number(stage === from) + Number(stage === to)),
          awaited,
        ),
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
