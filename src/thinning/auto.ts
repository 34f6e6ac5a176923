import { countNodes } from '../control/nodes/count.js';
import { producingPlant } from '../logic/plant.js';
import { buildSupervisor } from '../logic/supervisors/build.js';
import { count, counted } from '../report/numbers.js';
import { scratchContext } from '../runtime/context.js';
import { TooLarge } from '../runtime/refusal.js';
import { EFFORT_PER_SECOND, effortOf } from './assess.js';
import { selectionOf } from './candidate.js';
import { Sampler } from './sampler.js';
import type { Search } from './search.js';

/** A heuristic would try about as many anyway. */
const FEW_SELECTIONS = 40;
/** To rule out every selection by its own sweeps; the bounds usually spare most of that. */
const MOST_EFFORT_FOR_PROOF = 200 * EFFORT_PER_SECOND;
const SWEEPS_TO_RULE_OUT = 10;
/** Beyond this, simulation compares many selections sooner than the solver does. */
const MOST_NODES_FOR_SEARCH = 2e6;

/** Picks a method from the number of selections and the size of one of them. */
export function chooseMethod(search: Search, mayEstimate: boolean): { method: 'exact' | 'tabu'; reason: string } {
  const { selections } = search;
  if (selections !== undefined && selections <= FEW_SELECTIONS) {
    return { method: 'exact', reason: `With ${counted(selections, 'selection')}, a proof is within reach.` };
  }
  const nodes = nodesOfSample(search);
  const many = selections === undefined ? 'too many selections to count' : `${count(selections)} selections`;
  const size = `The model has ${many}, and one drawn at random has ${counted(nodes, 'node')}`;
  if ((selections ?? Infinity) * effortOf(nodes, SWEEPS_TO_RULE_OUT, false) <= MOST_EFFORT_FOR_PROOF) {
    return { method: 'exact', reason: `${size}, so a proof is within reach.` };
  }
  if (mayEstimate && nodes > MOST_NODES_FOR_SEARCH) throw new TooLarge(`${size}: too many to compare exactly.`);
  return { method: 'tabu', reason: `${size}, so a proof could take long.` };
}

function nodesOfSample({ space, workshop }: Search): number {
  const context = { ...scratchContext(workshop.context), monitor: workshop.context.monitor };
  const plant = producingPlant(space.system, selectionOf(new Sampler(space, 1).random()));
  return countNodes(plant, buildSupervisor(plant, space.system.supervisors[0], context), context).nodes;
}
