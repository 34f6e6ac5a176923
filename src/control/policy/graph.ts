import type { NodeGraph, Option } from '../../policy/table/policy-table.js';
import { Transitions, WAIT } from '../process/decision-process.js';
import type { PlantProcess } from '../process/plant-process.js';

/** Presents a decision process to the rest of the program, hiding its values, passes and action numbers. */
export function graphOf(process: PlantProcess): NodeGraph {
  const transitions = new Transitions();
  return {
    plant: process.plant,
    size: process.size,
    logicalStates: process.logicalStates,
    empty: process.empty,
    markingOf: (node) => process.markingOf(node),
    nodeOf: (marking) => process.nodeOf(marking),
    jobsAt: (node) => process.jobsAt(node),

    optionsAt(node) {
      const options: Option[] = [];
      for (let action = WAIT, limit = process.actionLimit(node); action < limit; action++) {
        if (!process.transitions(node, action, transitions)) continue;
        const { time, count, target, probability, departure } = transitions;
        options.push({
          move: process.moveOf(node, action),
          time,
          targets: target.slice(0, count),
          probabilities: probability.slice(0, count),
          departures: departure.slice(0, count),
        });
      }
      return options;
    },

    offersMove(node) {
      for (let action = process.actionLimit(node) - 1; action > WAIT; action--)
        if (process.transitions(node, action, transitions)) return true;
      return false;
    },
  };
}
