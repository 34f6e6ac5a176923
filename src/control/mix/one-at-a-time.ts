import { isChange } from '../../plant/settings.js';
import { OUTSIDE } from '../../plant/stages.js';
import { NO_DEPARTURE } from '../../plant/table.js';
import { columnOf, type Column } from '../iteration/column.js';
import { classesOf, type PolicyIteration } from '../iteration/policy-iteration.js';
import { Transitions, WAIT } from '../process/decision-process.js';
import type { PlantProcess } from '../process/plant-process.js';

interface Step {
  action: number;
  targets: number[];
  departs: boolean;
}

/**
 * A poor policy that always exists, so that some blend meets any mix from the start. It has one job in the plant at a
 * time, of this product or else of any, and takes the first move from which a good job can still come.
 */
export function oneJobAtATime(process: PlantProcess, iteration: PolicyIteration, product?: number): Column {
  const steps = new Map([[process.empty, stepsAt(process, process.empty, product)]]);
  for (const own of steps.values())
    for (const node of own.flatMap(({ targets }) => targets))
      if (!steps.has(node)) steps.set(node, stepsAt(process, node, product));

  const chosen = new Map<number, number>();
  const nearestFirst = [...steps].reverse();
  const settle = (mostTried: number) => {
    const before = chosen.size;
    for (const [node, own] of nearestFirst) {
      const step = own
        .slice(0, mostTried)
        .find(({ departs, targets }) => departs || targets.some((next) => chosen.has(next)));
      if (step && !chosen.has(node)) chosen.set(node, step.action);
    }
    return chosen.size > before;
  };
  while (settle(1) || settle(Infinity));
  const followed = iteration.follow([process.empty], (node) => chosen.get(node) ?? WAIT);
  return columnOf(classesOf(followed)[0], process.processes, iteration.equations);
}

/** The moves come first, then waiting, and then the changeovers. */
function stepsAt(process: PlantProcess, node: number, product: number | undefined): Step[] {
  const transitions = new Transitions();
  const isEmpty = process.jobsAt(node).every((jobs) => jobs === 0);
  const [moves, others]: Step[][] = [[], []];
  for (let action = WAIT; action < process.actionLimit(node); action++) {
    const made = process.moveOf(node, action);
    const move = made && !isChange(made) ? made : undefined;
    if (move?.from === OUTSIDE && !(isEmpty && move.process === (product ?? move.process))) continue;
    if (!process.transitions(node, action, transitions)) continue;
    const { count, target, departure } = transitions;
    const departs = departure.slice(0, count).some((own) => own !== NO_DEPARTURE && own < process.processes);
    (move ? moves : others).push({ action, targets: target.slice(0, count), departs });
  }
  return [...moves, ...others];
}
