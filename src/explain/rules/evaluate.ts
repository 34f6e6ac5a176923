import { rewardsOf, subchain, type Chain } from '../../control/chain/chain.js';
import { closedClasses } from '../../control/chain/components.js';
import { Equations } from '../../control/chain/equations.js';
import { dot } from '../../control/chain/gmres.js';
import type { Plant } from '../../plant/plant.js';
import { isResting } from '../../plant/plant.js';
import { NO_MOVE } from '../../policy/rules/clauses.js';
import type { Dispatch } from './dispatch.js';
import { type Situation, type SituationAction, type Situations } from './situations.js';
import { walk } from './walk.js';

/** `ROUGH` is the accuracy for comparing rule sets, and `EXACT` is the accuracy for reporting them. */
export const ROUGH = 1e-5;
export const EXACT = 1e-11;
/** An evaluation with a greater imbalance is not reported. */
export const MOST_IMBALANCE = 1e-9;
const EFFORT_PER_ROW = 100;

/** How a policy does in the long run. */
export interface Evaluation {
  /** With a mix, the part that counts towards it. */
  throughput: number;
  byProcess: number[];
  /** What is done in the states that recur, and how often per departure. */
  actions: SituationAction[];
  visits: Float64Array;
  /** The share of the visits that fails to balance, which shows whether the equations were solved. */
  imbalance: number;
  /** A node that recurs. */
  node: number;
}

/** Evaluates a policy. If it can end up in several closed classes, the worst of them is returned. */
export function evaluate(
  situations: Situations,
  dispatch: Dispatch,
  accuracy: number,
  start = situations.empty,
): Evaluation {
  const { effort, graph } = situations;
  const { processes } = graph.plant.system;
  const { chain: whole, actions } = walk(situations, dispatch, [start]);
  const classes = closedClasses(whole).map((rows): Evaluation => {
    const chain = subchain(whole, rows);
    const equations = new Equations({ ...effort.limits, memory: effort.limits.memory.scratch() });
    const visits = equations.visits(chain, accuracy);
    effort.spend(equations.effort + EFFORT_PER_ROW * chain.rows);
    const time = dot(visits, chain.time);
    const byProcess = processes.map((_, product) => {
      const multipliers = processes.map((_, other) => (other === product ? -1 : 0));
      return dot(visits, rewardsOf(chain, 0, multipliers)) / time;
    });
    return {
      throughput: countedThroughput(byProcess, graph.plant),
      byProcess,
      actions: rows.length === actions.length ? actions : Array.from(rows, (row) => actions[row]),
      visits,
      imbalance: imbalanceOf(chain, visits),
      node: chain.node[0],
    };
  });
  return classes.reduce((worst, other) => (other.throughput < worst.throughput ? other : worst));
}

function countedThroughput(byProcess: number[], { system: { mix }, processes }: Plant): number {
  if (!mix) return byProcess.reduce((sum, part) => sum + part);
  return Math.min(...processes.map((process) => byProcess[process] / mix[process]));
}

function imbalanceOf({ rows, first, target, probability }: Chain, visits: Float64Array): number {
  const excess = visits.slice();
  for (let row = 0; row < rows; row++) {
    for (let entry = first[row]; entry < first[row + 1]; entry++)
      excess[target[entry]] -= visits[row] * probability[entry];
  }
  let [unbalanced, total] = [0, 0];
  for (let row = 0; row < rows; row++) {
    unbalanced += Math.abs(excess[row]);
    total += visits[row];
  }
  return unbalanced / total;
}

/**
 * Calls `visit` for each recurrent move, once for each way to reach it and with that way's visits. Stops if `visit`
 * returns true.
 */
export function forEachMove(
  { actions, visits }: Evaluation,
  dispatch: Dispatch,
  visit: (situation: Situation, move: number, visits: number) => unknown,
): void {
  for (let row = 0; row < actions.length; row++) {
    const { targets, probability } = actions[row];
    for (let i = 0; i < targets.length; i++) {
      for (let situation = targets[i]; situation.moves.length > 0;) {
        const action = dispatch(situation);
        if (action.move !== NO_MOVE && visit(situation, action.move, visits[row] * probability[i])) return;
        if (!action.isPlain) break;
        situation = action.targets[0];
      }
    }
  }
}

/** The stages that hold a job in the long run although none ever leaves them. */
export function strandedStages({ graph }: Situations, evaluation: Evaluation, dispatch: Dispatch): number[] {
  const { moves, stages } = graph.plant;
  const jobs = graph.jobsAt(evaluation.node);
  const neverLeft = new Set(
    [...stages.keys()].filter((stage) => jobs[stage] > 0 && isResting(graph.plant, stages[stage].finished)),
  );
  forEachMove(evaluation, dispatch, (_, move) => {
    neverLeft.delete(moves[move].from);
    return neverLeft.size === 0;
  });
  return [...neverLeft];
}
