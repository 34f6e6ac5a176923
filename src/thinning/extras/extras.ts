import type { System } from '../../model/system.js';
import { hasTripsInService } from '../../model/trips.js';
import type { Actual } from '../../report/solve.js';
import type { Figure, Omission, ThinReport } from '../../report/thin.js';
import { EFFORT_PER_SECOND } from '../../runtime/effort.js';
import { Interrupted, TooLarge } from '../../runtime/refusal.js';
import { count } from '../../wording/numbers.js';
import { effortOf } from '../evaluation/assess.js';
import type { AssessmentRequest } from '../evaluation/evaluator.js';
import { figureOf } from '../evaluation/figure.js';
import { PLACES, type Entry } from '../evaluation/standings.js';
import type { Search } from '../search.js';
import type { MethodRun } from '../searches/methods.js';
import { keyOf } from '../selections/candidate.js';
import { traceCurve } from './curve.js';
import { quickestBeside } from './quickest-solved.js';
import { runnersUpOf } from './runners-up.js';
import { worthOfParts } from './worth.js';

/** Each extra may use this share of the search's effort, but at least `LEAST_EFFORT`. */
const SHARE_OF_SEARCH = 0.25;
const LEAST_EFFORT = 0.4 * EFFORT_PER_SECOND;
/** The curve was asked for explicitly and its targets need the full system, so it may solve this many nodes. */
const LEAST_NODES_FOR_CURVE = 2e6;
const TYPICAL_PASSES = 40;
/** With up to this many nodes the full system is solved to the tolerance, and with more to `ROUGH_TOLERANCE`. */
const SMALL_NODES = 20_000;
const ROUGH_TOLERANCE = 1e-4;
/** With up to this many nodes extra digits are cheap, and they allow the result to be shown as a fraction. */
const TINY_NODES = 200;
const QUICKEST_UNKNOWN = 'The throughput with each trip on its quickest path was too costly to find.';

export type Extras = Pick<
  ThinReport,
  'full' | 'runnersUp' | 'worth' | 'sharedWorth' | 'quickest' | 'curve' | 'omitted'
>;

/**
 * Finds the throughput of the quickest paths, the runners-up, the full system's throughput, the curve and the worth of
 * parts. Each has a budget of effort, and is listed in `omitted` if that was not enough.
 * @param wanted Its system is the model's own. That of a search for the demand has a budget more.
 */
export async function findExtras(
  search: Search,
  run: MethodRun,
  winner: Entry,
  wanted: { system: System; comparisons: boolean; curve: boolean },
  actuals = new Map<string, Actual>(),
): Promise<Extras> {
  const { evaluator } = search.tools;
  const searchEffort = evaluator.effort;
  const allowance = allowanceAfter(searchEffort);
  const affordableNodes = Math.ceil(allowance / (effortOf(1, TYPICAL_PASSES, true) - effortOf(0, 0, true)));
  const extras: Extras = { full: null };
  const omitted: Omission[] = [];
  const attempt = async (part: Omission['part'], subject: string, work: () => Promise<string | undefined>) => {
    search.begin(`Finding ${subject}`, allowance);
    const reason = await work().catch((error: unknown) => {
      if (!(error instanceof Interrupted)) throw error;
      return `The analysis was stopped before it found ${subject}.`;
    });
    if (reason) omitted.push({ part, reason });
  };

  if (wanted.comparisons && hasTripsInService(wanted.system)) {
    extras.quickest = await quickestBeside(search, winner, wanted.system);
    if (!extras.quickest.throughput) omitted.push({ part: 'quickest', reason: QUICKEST_UNKNOWN });
  }
  if (wanted.comparisons) {
    const proved = await fillPlaces(search, run);
    search.begin('Finding the runners-up', LEAST_EFFORT);
    extras.runnersUp = { proved, selections: await runnersUpOf(search, winner, actuals) };
  }
  const nodesOfWinner = 2 * winner.answer.nodes;
  search.mostNodes = Math.max(
    affordableNodes,
    SMALL_NODES,
    wanted.curve ? Math.max(LEAST_NODES_FOR_CURVE, nodesOfWinner) : 0,
  );
  if (wanted.comparisons || wanted.curve) {
    await attempt('full', "the full system's throughput", async () => {
      extras.full = (await fullSystem(search, winner)) ?? null;
      if (extras.full) return undefined;
      search.tools.context.monitor.throwIfInterrupted();
      return 'The full system is too large to solve in passing. Maximize its throughput separately to compare.';
    });
  }
  if (wanted.curve) {
    await attempt('curve', 'the curve', async () => {
      const { curve, cutShort } = await traceCurve(search, extras.full, searchEffort);
      extras.curve = curve;
      return cutShort;
    });
  }
  if (wanted.comparisons) {
    search.mostNodes = Math.max(affordableNodes, SMALL_NODES);
    await attempt('worth', 'the worth of each part', async () => {
      const { worth, sharedWorth, parts } = await worthOfParts(search, winner);
      extras.worth = worth;
      if (sharedWorth.length > 0) extras.sharedWorth = sharedWorth;
      const lacking = parts - worth.length - sharedWorth.length;
      if (lacking === 0) return undefined;
      search.tools.context.monitor.throwIfInterrupted();
      return `The worth of ${count(lacking)} of ${count(parts)} ${search.space.isWeighted ? 'parts' : 'stages and edges'} was too costly to find.`;
    });
  }
  return omitted.length > 0 ? { ...extras, omitted } : extras;
}

/** Goes on with the search until the standings hold the runners-up. Returns whether they are proved to be the next best. */
export async function fillPlaces(search: Search, run: MethodRun): Promise<boolean> {
  search.begin('Finding the runners-up', allowanceAfter(search.tools.evaluator.effort));
  const { standings } = search;
  standings.places = PLACES;
  if (run.method === 'exhaustive' && !run.interruption && search.skipped === 0) return standings.isComplete;
  try {
    return (await run.proof?.run()) ?? false;
  } catch (error) {
    if (error instanceof Interrupted || error instanceof TooLarge) return false;
    throw error;
  }
}

function allowanceAfter(searchEffort: number): number {
  return Math.max(LEAST_EFFORT, SHARE_OF_SEARCH * searchEffort);
}

async function fullSystem(search: Search, winner: Entry): Promise<Figure | undefined> {
  const { space, tools, standings } = search;
  const candidate = space.whole;
  const request = { ...search.requestFor(candidate), cutoff: undefined };
  const isWinner = keyOf(space.completed(winner.candidate)) === keyOf(candidate);
  if (isWinner) return figureOf(winner.answer, tools.tolerance);
  const solved = async (goal: Partial<AssessmentRequest>) => {
    await tools.evaluator.evaluate([{ ...request, ...goal }]);
    const answer = tools.evaluator.known(request);
    return answer?.ending === 'too-large' ? undefined : answer;
  };
  const { solveTolerance } = standings;
  let answer =
    (winner.answer.nodes <= 2 * SMALL_NODES ? await solved({ mostNodes: SMALL_NODES }) : undefined) ??
    (await solved({ tolerance: Math.max(solveTolerance, ROUGH_TOLERANCE) }));
  if (answer && answer.nodes <= TINY_NODES) answer = await solved({ tolerance: Math.min(1e-12, solveTolerance) });
  // The full system can run the winner's schedule, which may have been sought for longer.
  const { lower } = winner.answer;
  if (answer && tools.evaluator.scheduling && space.isMonotone && answer.lower < lower)
    answer = { ...answer, lower, upper: Math.max(answer.upper, lower) };
  return answer && figureOf(answer, tools.tolerance);
}
