import { allocateChain, chainBytes, type Chain } from '../../control/chain/chain.js';
import { count } from '../../wording/numbers.js';
import type { Dispatch } from './dispatch.js';
import type { Situation, SituationAction, Situations } from './situations.js';

const EFFORT_PER_SITUATION = 60;
/** A node's number and a position below this are packed into one double, so that they can be sorted natively. */
const POSITIONS = 2 ** 24;

let walks = 0;

/** The chain of a policy. Until the next walk, each situation that it reaches has the `row` that its moves lead to. */
export interface Walk {
  chain: Chain;
  /** By row. */
  actions: SituationAction[];
}

export function walk(situations: Situations, dispatch: Dispatch, starts: Situation[]): Walk {
  const { effort } = situations;
  const mark = ++walks;
  const reached: Situation[] = [];
  const reach = (targets: Situation[]) => {
    for (let i = 0; i < targets.length; i++) {
      if (targets[i].walk === mark) continue;
      targets[i].walk = mark;
      reached.push(targets[i]);
    }
  };
  const taken: SituationAction[] = [];
  let [rows, entries] = [0, 0];
  reach(starts);
  for (let i = 0; i < reached.length; i++) {
    const action = dispatch(situations.open(reached[i]));
    taken.push(action);
    reach(action.targets);
    if (action.isPlain) continue;
    rows++;
    entries += action.targets.length;
  }
  effort.spend(EFFORT_PER_SITUATION * reached.length);
  effort.limits.memory.require(4 * chainBytes(rows, entries), () => `A chain of ${count(rows)} states`);

  // Sorting by node puts every row after those that it leads to without a departure.
  const order = new Float64Array(reached.length);
  for (let i = 0; i < reached.length; i++) order[i] = reached[i].node * POSITIONS + i;
  order.sort();
  const chain = allocateChain(rows, entries);
  const actions: SituationAction[] = [];
  for (let k = 0; k < order.length; k++) {
    const i = order[k] - Math.floor(order[k] / POSITIONS) * POSITIONS;
    reached[i].row = taken[i].isPlain ? taken[i].targets[0].row : actions.push(taken[i]) - 1;
    if (!taken[i].isPlain) chain.node[reached[i].row] = reached[i].node;
  }
  for (let row = 0, entry = 0; row < rows; row++) {
    const { time, targets, probability, departure } = actions[row];
    for (let i = 0; i < targets.length; i++, entry++) {
      chain.target[entry] = targets[i].row;
      chain.probability[entry] = probability[i];
      chain.departure[entry] = departure[i];
    }
    chain.time[row] = time;
    chain.first[row + 1] = entry;
  }
  return { chain, actions };
}
