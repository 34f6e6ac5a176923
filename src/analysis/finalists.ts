import { optimise, type Solution, type Solved } from '../control/optimise.js';
import { bestSupervised, type Supervised } from '../control/supervision.js';
import type { Supervisor } from '../logic/supervisors/supervisor.js';
import { producingPlant } from '../plant/plant.js';
import type { Options } from '../report/options.js';
import type { Actual } from '../report/solve.js';
import type { Environment } from '../runtime/executor.js';
import { Monitor } from '../runtime/monitor.js';
import { Refusal, type Interruption } from '../runtime/refusal.js';
import { withShareOfTime } from '../simulation/setup.js';
import type { Entry } from '../thinning/evaluation/standings.js';
import type { Search } from '../thinning/search.js';
import { selectionOf } from '../thinning/selections/candidate.js';
import { isClearlyBetter } from './race.js';
import { actualOf, isFitted, trialOf, type Trial } from './true-times.js';

/** After an interruption, a winner with more nodes than this is solved only roughly, so that the user need not wait. */
const MOST_NODES_TO_FINISH = 100_000;
const HURRIED_TOLERANCE = 1e-2;

/** One of the best selections of a search, with its policy. */
export interface Finalist {
  entry: Entry;
  solved: Solved;
  tried: Supervised[];
  trial: Trial | undefined;
}

export async function finalistOf(
  search: Search,
  entry: Entry,
  interruption: Interruption | undefined,
  options: Options,
  environment: Environment,
): Promise<Finalist> {
  const { supervisor, solution, tried } = solveAgain(search, entry, interruption, environment);
  const selection = selectionOf(search.space.completed(entry.candidate));
  const solved = { selection, plant: solution.policy.graph.plant, supervisor, solution };
  return { entry, solved, tried, trial: await trialOf(solved, options, environment) };
}

/**
 * A fit can favour the wrong routes. So the runners-up are tried with the true times too, and one that is clearly better
 * takes the leader's place. Returns the winner, and by its key what each finalist makes.
 */
export async function compareFinalists(
  search: Search,
  leader: Finalist,
  options: Options,
  environment: Environment,
): Promise<{ winner: Finalist; actuals: Map<string, Actual> }> {
  const actuals = new Map<string, Actual>();
  if (leader.trial && isFitted(leader.solved.plant)) actuals.set(leader.entry.key, actualOf(leader.trial));
  let winner = leader;
  for (const entry of search.standings.entries) {
    const toBeat = actuals.get(winner.entry.key);
    if (!toBeat || environment.monitor.interruption()) break;
    if (actuals.has(entry.key) || search.tools.fluid.solved(entry.candidate) <= toBeat.upper) continue;
    const own = {
      ...environment,
      memory: environment.memory.scratch(),
      monitor: withShareOfTime(environment.monitor, 0.5),
    };
    const rival = await finalistOf(search, entry, undefined, options, own).catch((error: unknown) => {
      if (!(error instanceof Refusal)) throw error;
    });
    if (!rival?.trial) continue;
    actuals.set(entry.key, actualOf(rival.trial));
    if (isClearlyBetter(actualOf(rival.trial), toBeat)) winner = rival;
  }
  return { winner, actuals };
}

/**
 * Finds a selection's policy. Solving again repeats the search's own steps, so the result is the same whichever thread
 * or machine took them.
 */
function solveAgain(
  { tools, standings, space }: Search,
  { candidate, answer }: Entry,
  interruption: Interruption | undefined,
  environment: Environment,
): { supervisor: Supervisor; solution: Solution; tried: Supervised[] } {
  const isHurried = interruption && answer.nodes > MOST_NODES_TO_FINISH;
  const held = tools.evaluator.release(answer);
  if (held && space.system.supervisors.length === 1 && (isHurried || answer.request.tolerance <= tools.tolerance)) {
    const { supervisor, optimum, bytes } = held;
    environment.memory.claim(bytes, () => 'The solution');
    const solution = optimum.solution();
    return { supervisor, solution, tried: [{ supervisor, lower: solution.lower, upper: solution.upper }] };
  }
  const isLeader = standings.leader?.answer === answer;
  // An interruption must not discard the best selection. The monitor is still polled, to acknowledge a cancellation.
  const isCancelled = () => {
    environment.monitor.interruption();
    return false;
  };
  const monitor = isLeader ? new Monitor({ isCancelled }) : environment.monitor;
  const tolerance = Math.max(standings.solveTolerance, isHurried ? HURRIED_TOLERANCE : 0);
  const plant = producingPlant(space.system, selectionOf(candidate));
  const { supervisor, result, tried } = bestSupervised(plant, { ...environment, monitor }, (own, context) =>
    optimise(plant, own, { tolerance, multipliers: answer.request.multipliers }, context).solution(),
  );
  return { supervisor, solution: result, tried };
}
