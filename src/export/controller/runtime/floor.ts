import { OUTSIDE } from '../../../plant/stages.js';
import type { RuledFloor } from '../../../policy/rules/rule-policy.js';
import type { ControllerData, StageAmount, SupervisionData } from './data.js';
import { isFinished, UnknownStateError, type Booking } from './jobs.js';
import { movesOf, processesByStage, type ListedMove } from './moves.js';
import type { Shop } from './shop.js';

/** Gives a function that shows the shop as rules see it. It throws if the supervisor does not admit the jobs. */
export function floorsOf(
  data: ControllerData,
  { limits, forbidden }: SupervisionData,
  /** By process: the jobs that were begun and not scrapped. */
  loaded: Float64Array = new Float64Array(data.processes.length),
): (shop: Shop) => RuledFloor<ListedMove> {
  const { stages, processes, switches = [] } = data;
  const [processAt, moves] = [processesByStage(data), movesOf(data)];
  const unitsAt = (terms: StageAmount[], held: number[]) =>
    terms.reduce((sum, [stage, units]) => sum + (held.includes(stage) ? units : 0), 0);
  // A job whose move waits for a changeover still holds all that it did.
  const admits = (jobs: Int32Array, awaited: Booking[] = []) =>
    limits.every(({ terms, most }) => {
      const kept = awaited.reduce(
        (sum, { move }) => sum + Math.max(0, unitsAt(terms, move.leaves) - unitsAt(terms, move.enters)),
        0,
      );
      return terms.reduce((sum, [stage, units]) => sum + units * jobs[stage], kept) <= most;
    }) &&
    !forbidden.some((set) =>
      set.every(([stage, least, most = Infinity]) => jobs[stage] >= least && jobs[stage] <= most),
    );

  return (shop) => {
    const [jobs, finished] = [new Int32Array(stages.length), new Int32Array(stages.length)];
    const inSystem = new Int32Array(processes.length);
    const since = new Float64Array(stages.length);
    let inProcess = shop.changing.size;
    for (const at of shop.jobs.values()) {
      jobs[at.stage]++;
      if (!stages[at.stage].isPart) inSystem[processAt[at.stage]]++;
      if (!isFinished(at, stages)) inProcess++;
      else if (finished[at.stage]++ === 0) since[at.stage] = at.since;
    }
    if (!admits(jobs)) throw new UnknownStateError('The supervisor does not admit these jobs together.');
    const awaited = shop.awaited();
    const barred = switches.flatMap((own) => (shop.changing.has(own.resource) ? own.stages : []));
    const candidates = Int32Array.from(moves.keys()).filter(
      (move) => moves[move].from === OUTSIDE || finished[moves[move].from] > 0,
    );
    return {
      jobs,
      finished,
      candidates,
      candidateCount: candidates.length,
      loaded,
      inSystem,
      jobCount: inSystem.reduce((sum, own) => sum + own),
      inProcess,
      waitingSince: (stage) => since[stage],
      allows: ({ process, from, leaves, enters, unless }) =>
        (from === OUTSIDE ? shop.isInRound(process) : leaves.every((stage) => finished[stage] > 0)) &&
        (unless === undefined || jobs[unless] === 0) &&
        !enters.some((stage) => barred.includes(stage)) &&
        admits(
          jobs.map((count, stage) => count - Number(leaves.includes(stage)) + Number(enters.includes(stage))),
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
