import type { Solution } from '../control/optimise.js';
import { describeMove, describeState } from '../plant/names.js';
import { mixToKeep } from '../plant/plant.js';
import { isChange } from '../plant/settings.js';
import type { HeldMove } from '../report/explanation.js';
import { attempt } from '../runtime/effort.js';
import type { Dispatch } from './rules/dispatch.js';
import { evaluate, EXACT, MOST_IMBALANCE } from './rules/evaluate.js';
import { actionNumber, type SituationAction, type Situations } from './rules/situations.js';

const MOST_MOVES = 20;
const MOST_PLACES = 3;
const EFFORT_PER_VISIT = 60;

interface Hold {
  regime: number;
  node: number;
  /** Per unit of time over all regimes. */
  visits: number;
  timeSaved: number;
}

/** One move's sums over the moments at which it is held back. */
class Tally {
  visits = 0;
  time = 0;
  saved = 0;
  placeCount = 0;
  isMade = false;
  /** The states in which holding the move back gains most. */
  places: Hold[] = [];

  constructor(readonly move: number) {}

  add(place: Hold, time: number): void {
    const gain = ({ visits, timeSaved }: Hold) => visits * timeSaved;
    this.visits += place.visits;
    this.time += place.visits * time;
    this.saved += gain(place);
    this.placeCount++;
    if (this.places.length === MOST_PLACES && gain(place) <= gain(this.places[MOST_PLACES - 1])) return;
    this.places = [...this.places, place].sort((a, b) => gain(b) - gain(a)).slice(0, MOST_PLACES);
  }
}

/**
 * Lists the moves that the policy could make when it waits. Their gains are evaluated exactly while the effort lasts.
 */
export function heldBackMoves(solution: Solution, situations: Situations): HeldMove[] {
  const { graph, regimes } = solution.policy;
  const { plant } = graph;
  const tallies = tallyHolds(solution, situations)
    .filter(({ placeCount }) => placeCount > 0)
    .sort((a, b) => b.saved - a.saved || b.time - a.time)
    .slice(0, MOST_MOVES);
  const held = tallies.map(({ move, time, isMade, saved, visits, places, placeCount }): HeldMove => ({
    move: describeMove(plant, plant.moves[move]),
    shareOfTime: time,
    isEverMade: isMade,
    timeSaved: saved / visits,
    throughputWithout: null,
    places: places.map(({ node, ...place }) => ({ ...place, ...describeState(plant, graph.markingOf(node)) })),
    placeCount,
  }));
  // With a mix, making a move more often changes what is made, so the totals could not be compared.
  if (mixToKeep(plant)) return held;
  if (!situations.canEvaluate(solution.policy)) return held;

  const [recurring] = regimes[0].recurring();
  const start = situations.at(recurring.node);
  const optimal = optimalDispatch(solution);
  attempt(() =>
    tallies.forEach((tally, index) => {
      const eager: Dispatch = (situation) => {
        const action = optimal(situation);
        return (action === situation.wait && situation.moves.find(({ move }) => move === tally.move)) || action;
      };
      const { throughput, imbalance } = evaluate(situations, eager, EXACT, start);
      if (imbalance < MOST_IMBALANCE) held[index].throughputWithout = throughput;
    }),
  );
  return held.sort((a, b) => (a.throughputWithout ?? Number.MAX_VALUE) - (b.throughputWithout ?? Number.MAX_VALUE));
}

function tallyHolds(solution: Solution, { effort, prices }: Situations): Tally[] {
  const { graph, regimes, shares } = solution.policy;
  const tallies = graph.plant.moves.map(({ id }) => new Tally(id));
  regimes.forEach((own, regime) => {
    effort.spend(EFFORT_PER_VISIT * own.recurringCount);
    for (const { node, move: made, visits } of own.recurring()) {
      if (made && !isChange(made)) tallies[made.id].isMade = true;
      if (made || !graph.offersMove(node)) continue;
      const [wait, ...others] = graph.optionsAt(node);
      const price = prices.of(wait);
      for (const option of others) {
        const timeSaved = Math.max(0, prices.of(option) - price);
        if (option.move && !isChange(option.move))
          tallies[option.move.id].add({ regime, node, visits: shares[regime] * visits, timeSaved }, wait.time);
      }
    }
  });
  return tallies;
}

/** Follows the policy in its recurrent states, and elsewhere takes the action with the lowest price. */
function optimalDispatch({ policy }: Solution): Dispatch {
  const [regime] = policy.regimes;
  return ({ node, moves, wait }) => {
    const all = wait ? [...moves, wait] : moves;
    const cheapest = (a: SituationAction, b: SituationAction) => (b.price < a.price ? b : a);
    if (all.length === 1 || regime.visitsAt(node) === 0) return all.reduce(cheapest);
    const [{ move }] = regime.choicesAt(node);
    const number = actionNumber(policy.graph.plant, move);
    return moves.find((action) => action.move === number) ?? all[moves.length];
  };
}
