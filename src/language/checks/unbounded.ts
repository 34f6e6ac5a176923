import { Adjacency, cheapestPlan } from '../../model/graph.js';
import { shown, writeName } from '../names.js';
import { placeOf } from '../places.js';
import type { Check } from './check.js';

export const unbounded: Check = {
  code: 'unbounded',
  severity: 'error',
  explanation: 'A stage holds nothing and its process has no limit, or a whole plan takes no time.',
  *find({ processes }) {
    for (const { node, graph, stages } of processes) {
      for (const stage of (graph.inService ?? graph.whole.graph).stages.map((index) => node.stages[index])) {
        if (stage.needs.length > 0 || node.limits.length > 0) continue;
        const mend = `Say what it \`uses\`, or give ${shown(node.name)} a \`limit\`.`;
        yield {
          at: placeOf(stage, 'name'),
          message: `Stage ${shown(stage.name)} holds nothing, so any number of jobs could be in it. ${mend}`,
        };
      }
      const isInstant = (stage: number) => stages[stage].time?.kind === 'instant';
      if (!graph.inService?.stages.some(isInstant)) continue;
      const plan = cheapestPlan(new Adjacency(graph.inService), (stage) => (isInstant(stage) ? 0 : 1));
      if (!plan.every(isInstant)) continue;
      const names = plan.map((stage) => writeName(node.stages[stage].name)).join(' -> ');
      const message = `The plan \`${names}\` takes no time, so throughput has no bound. Give one of its stages a time above zero.`;
      yield { at: placeOf(node.stages[plan[0]], 'name'), message };
    }
  },
};
