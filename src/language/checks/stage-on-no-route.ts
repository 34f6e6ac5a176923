import { shown } from '../names.js';
import { placeOf } from '../places.js';
import type { Check } from './check.js';

export const stageOnNoRoute: Check = {
  code: 'stage-on-no-route',
  severity: 'warning',
  explanation: 'In a process with routes, a stage that none of them mentions is a whole plan by itself.',
  *find({ processes }) {
    for (const { node, graph } of processes.filter((process) => process.node.routes.length > 0)) {
      for (const index of graph.inService?.stages ?? []) {
        if (graph.whole.successors[index].length + graph.whole.predecessors[index].length > 0) continue;
        const stage = node.stages[index];
        const message = `No route mentions ${shown(stage.name)}, so a job could be finished by this stage alone. Add it to a route, or remove it.`;
        yield { at: placeOf(stage, 'name'), message };
      }
    }
  },
};
