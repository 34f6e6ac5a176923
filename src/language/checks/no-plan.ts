import { shown } from '../names.js';
import { placeOf } from '../places.js';
import type { Check } from './check.js';

export const noPlan: Check = {
  code: 'no-plan',
  severity: 'error',
  explanation: 'The model has no process, a process has no stage, or `drop` leaves it no plan.',
  *find({ model, processes }) {
    if (processes.length === 0) {
      const message = 'The model has no process; a first one is `resource M  process P { stage a uses M time 1 }`.';
      yield {
        at:
          model.resourceLists.length > 0
            ? placeOf(model.resourceLists[0])
            : { line: 1, column: 1, endLine: 1, endColumn: 1 },
        message,
      };
    }
    for (const { node, graph } of processes) {
      const at = () => placeOf(node, 'name');
      if (node.stages.length === 0) {
        yield {
          at: at(),
          message: `Process ${shown(node.name)} has no stage. Add one, as in \`stage a uses M time 1\`.`,
        };
      } else if (graph.inService?.stages.length === 0) {
        yield {
          at: at(),
          message: `\`drop\` leaves ${shown(node.name)} no way from a first stage to a last one. Remove a \`drop\` line.`,
        };
      }
    }
  },
};
