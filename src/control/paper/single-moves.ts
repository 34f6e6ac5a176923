import { mixToKeep, type PlantAction } from '../../plant/plant.js';
import { Transitions, WAIT } from '../process/decision-process.js';
import type { PlantProcess } from '../process/plant-process.js';
import type { Ticket } from '../process/restricted-process.js';
import type { Rates } from './classes.js';
import type { CtMdp } from './ct-mdp.js';
import { policyOf } from './policy.js';

/**
 * The paper's policy chooses whole sequences, but policies are reported and run one move at a time. This converts it.
 * Where recurrent sequences diverge, the move is drawn in proportion to their rates.
 */
export function asSingleMoves(
  mdp: CtMdp,
  rates: Rates,
  process: PlantProcess,
): { start: number; chancesAt(node: number): Ticket[] } {
  const transitions = new Transitions();
  const stepsOf = (index: number) => {
    const { from, moves, tangible } = mdp.actions[index];
    let node = process.nodeOf(mdp.decisionStates[from].state) ?? process.empty;
    const steps = moves.map((move) => {
      const step = { node, action: actionOf(process, node, move) };
      process.transitions(node, step.action, transitions);
      node = transitions.target[0];
      return step;
    });
    return tangible.sojourn > 0 ? [...steps, { node, action: WAIT }] : steps;
  };

  const weights = new Map<number, Map<number, number>>();
  const add = (node: number, action: number, weight: number) => {
    const own = weights.get(node) ?? new Map<number, number>();
    weights.set(node, own.set(action, (own.get(action) ?? 0) + weight));
  };
  for (const [index, rate] of rates) for (const { node, action } of stepsOf(index)) add(node, action, rate);
  for (const [[index]] of policyOf(mdp, rates).values()) {
    // If a node already has a decision, that decision leads to the recurrent states, so the rest can be skipped.
    for (const { node, action } of stepsOf(index)) {
      if (weights.has(node)) break;
      add(node, action, 1);
    }
  }

  const [busiest] = [...rates].reduce((most, other) => (other[1] > most[1] ? other : most));
  const hasMix = mixToKeep(mdp.plant) !== null;
  return {
    start: stepsOf(busiest)[0].node,
    chancesAt(node) {
      const own = [...(weights.get(node) ?? [])].sort((a, b) => b[1] - a[1]);
      // The node lies on no sequence. Any action will do, because the next completion leads to a decision state.
      if (own.length === 0)
        return [[process.transitions(node, WAIT, transitions) ? WAIT : firstMove(process, node), 1]];
      // Without a mix, sequences part only where they are equally good.
      if (!hasMix) return [[own[0][0], 1]];
      const total = own.reduce((sum, [, weight]) => sum + weight, 0);
      return own.map(([action, weight]) => [action, weight / total]);
    },
  };
}

function firstMove(process: PlantProcess, node: number): number {
  let action = WAIT + 1;
  while (!process.transitions(node, action, new Transitions())) action++;
  return action;
}

function actionOf(process: PlantProcess, node: number, move: PlantAction): number {
  for (let action = WAIT + 1; action < process.actionLimit(node); action++)
    if (process.moveOf(node, action) === move) return action;
  return WAIT;
}
