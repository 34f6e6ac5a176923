import type { Fix } from '../edits.js';
import type * as ast from '../generated/ast.js';
import { shown } from '../names.js';
import { placeOf, placeOfText } from '../places.js';
import type { Source } from '../source.js';
import type { Check } from './check.js';

export const noPlan: Check = {
  code: 'no-plan',
  severity: 'error',
  explanation:
    'Nothing can be made: the model has no process, a process has no stage, or `drop` cuts all of its plans. ' +
    'A `drop` never turns a stage in the middle into a first or a last one.',
  examples: [
    'resource A, B\nprocess P {\n  stage a uses A time 1\n  stage b uses B time 2\n  route a -> b\n  drop b\n}',
  ],
  *find({ model, processes, source }) {
    if (processes.length === 0 && source.isWhole) {
      yield {
        at: placeOfText(model.resourceLists[0]?.$cstNode),
        message: 'The model has no process; a first one is `resource M  process P { stage a uses M time 1 }`.',
      };
    }
    for (const { node, graph } of processes.filter(({ isIntact }) => isIntact)) {
      if (node.stages.length === 0) {
        const message = `Process ${shown(node.name)} has no stage. Add one, as in \`stage a uses M time 1\`.`;
        yield { at: placeOf(node, 'name'), message };
      } else if (graph.inService?.stages.length === 0) {
        yield {
          at: placeOf(node, 'name'),
          message: `\`drop\` leaves ${shown(node.name)} no way from a first stage to a last one. Remove a \`drop\` line.`,
          fixes: () => [removingDrops(node, source)],
        };
      }
    }
  },
};

export function removingDrops({ drops }: ast.Process, source: Source): Fix {
  const title = drops.length === 1 ? 'Remove the `drop`' : `Remove the ${drops.length} \`drop\` lines`;
  return { title, edits: drops.map((drop) => source.remove(drop)) };
}
