import { isRacingTheClock, probeNodes, TooSlow } from '../../control/probe.js';
import { sampledStates } from '../../logic/sampled-size.js';
import { optimalSupervisor } from '../../logic/supervisors/optimal.js';
import { hasTripsInService } from '../../model/trips.js';
import { hasDraws, hasParts, producingPlant } from '../../plant/plant.js';
import { scratchContext } from '../../runtime/context.js';
import { EFFORT_PER_SECOND } from '../../runtime/effort.js';
import { TooLarge } from '../../runtime/refusal.js';
import { count, counted } from '../../wording/numbers.js';
import { bytesFor, effortOf } from '../evaluation/assess.js';
import type { Search } from '../search.js';
import { selectionOf } from '../selections/candidate.js';
import { Sampler } from '../selections/sampler.js';

/** With this few selections the exact method is used, because a heuristic would try about as many. */
const FEW_SELECTIONS = 40;
/**
 * A limit on the effort of ruling out every selection by its own passes. The bounds usually save most of that effort.
 */
const MOST_EFFORT_FOR_PROOF = 200 * EFFORT_PER_SECOND;
/** Under fixed times, the exact method is used up to this many. A load bound rules most of them out. */
const MOST_SELECTIONS_SCHEDULED = 2000;
const PASSES_TO_RULE_OUT = 10;
/** Beyond this, simulation compares many selections sooner than the solver does. */
const MOST_NODES_FOR_SEARCH = 2e6;
/** On a layout, this many logical states make about as many nodes, and no schedule of theirs is proved. */
const MOST_STATES_ON_LAYOUT = 200_000;

/**
 * Picks a method from the number of selections and the size of one of them. The reason is read after the search, so it
 * foretells nothing.
 */
export function chooseMethod(search: Search, mayEstimate: boolean): { method: 'exact' | 'tabu'; reason: string } {
  const { selections } = search;
  const isFew = selections !== undefined && selections <= FEW_SELECTIONS;
  if (mayEstimate && !(isFew && search.tools.evaluator.scheduling)) requireLightTraffic(search);
  if (isFew) {
    if (mayEstimate) requireTimeForOne(search);
    return {
      method: 'exact',
      reason: `The exact search was chosen because the model has only ${counted(selections, 'selection')}.`,
    };
  }
  if (search.tools.evaluator.scheduling) return chooseForSchedules(selections);
  const effortFor = (nodes: number) => effortOf(nodes, PASSES_TO_RULE_OUT, false);
  const mostForProof =
    (MOST_EFFORT_FOR_PROOF / (selections ?? Infinity) - effortFor(0)) / (effortFor(1) - effortFor(0));
  const nodes = nodesOfSample(search, mayEstimate, Math.max(mostForProof, MOST_NODES_FOR_SEARCH));
  const many = selections === undefined ? 'too many selections to count' : `${count(selections)} selections`;
  const size = `The model has ${many}, and one drawn at random`;
  if (nodes === Infinity) throw new TooLarge(`${size} is too large to compare many like it exactly.`);
  search.nodesOfSample = nodes;
  const sized = `${size} has ${counted(nodes, 'node')}`;
  if (nodes <= mostForProof) return { method: 'exact', reason: `${sized}, so the exact search was chosen.` };
  if (mayEstimate && nodes > MOST_NODES_FOR_SEARCH) throw new TooLarge(`${sized}: too many to compare exactly.`);
  return { method: 'tabu', reason: `${sized}, so a tabu search came first.` };
}

function chooseForSchedules(selections: number | undefined): { method: 'exact' | 'tabu'; reason: string } {
  const size = `The model has ${selections === undefined ? 'too many selections to count' : `${count(selections)} selections`}`;
  return (selections ?? Infinity) <= MOST_SELECTIONS_SCHEDULED
    ? { method: 'exact', reason: `${size}, so the exact search was chosen.` }
    : { method: 'tabu', reason: `${size}, so a tabu search came first.` };
}

/** Hands over to an estimate if the time limit would come before one selection is solved. */
export function requireTimeForOne(search: Search): void {
  if (isRacingTheClock(search.tools.context) && !search.tools.evaluator.scheduling) nodesOfSample(search, true);
}

/** Hands over to an estimate on a layout where even one selection would take minutes. */
function requireLightTraffic({ space, tools: { context } }: Search): void {
  if (!hasTripsInService(space.system)) return;
  const plant = producingPlant(space.system, selectionOf(new Sampler(space, 1).random()));
  if (hasDraws(plant) || hasParts(plant)) return;
  const own = scratchContext(context);
  const weights = plant.stages.map(() => 1);
  const states = sampledStates(plant, optimalSupervisor(plant, own), weights, MOST_STATES_ON_LAYOUT, own);
  if (states <= MOST_STATES_ON_LAYOUT) return;
  const size = `By a sample, one selection of paths has more than ${count(MOST_STATES_ON_LAYOUT)} logical states`;
  throw new TooLarge(`${size}, so an exact search would take very long. \`--no-estimate\` tries it all the same.`);
}

/**
 * Counts the nodes of a random selection. If an estimate may take over, it returns Infinity once the count is well past
 * `enough`.
 */
function nodesOfSample({ space, tools: { context } }: Search, mayEstimate: boolean, enough?: number): number {
  const plant = producingPlant(space.system, selectionOf(new Sampler(space, 1).random()));
  const mostBytes = bytesFor(mayEstimate ? enough : undefined);
  try {
    return probeNodes(plant, context, mayEstimate, mostBytes);
  } catch (error) {
    if (error instanceof TooLarge && !(error instanceof TooSlow) && mostBytes < context.memory.free) return Infinity;
    throw error;
  }
}
