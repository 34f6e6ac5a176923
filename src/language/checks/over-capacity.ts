import type { Edit, Fix } from '../edits.js';
import type * as ast from '../generated/ast.js';
import { LARGEST_COUNT } from '../limits.js';
import { totalNeeds } from '../lower.js';
import { shown, writeName } from '../names.js';
import { placeOf } from '../places.js';
import type { Source } from '../source.js';
import type { Check } from './check.js';

export const overCapacity: Check = {
  code: 'over-capacity',
  severity: 'error',
  explanation:
    'A stage needs more units of a resource than exist, so no job could ever enter it. A resource that is named twice counts twice.',
  examples: ['resource Oven, Rack\nprocess P { stage cure uses Oven + 2 * Rack time 6 }'],
  *find({ processes, capacities, declarations, source }) {
    for (const stage of processes.flatMap(({ stages }) => stages)) {
      for (const { resource, amount } of stage.needs.length > 1 ? totalNeeds(stage.needs) : stage.needs) {
        const capacity = capacities[resource];
        if (capacity === undefined || amount <= capacity) continue;
        const declaration = declarations.resources.all[resource];
        const needs = stage.needs.filter((need) => need.resource === resource).map(({ node }) => node);
        const need = needs[needs.length - 1];
        const fact = `Stage ${shown(stage.node.name)} needs ${amount} of ${shown(declaration.name)}, whose capacity is ${capacity}.`;
        yield {
          at: placeOf(need),
          message: `${fact} Raise the capacity to ${amount}, or use less.`,
          fixes: () => [
            ...(amount <= LARGEST_COUNT ? [raising(declaration, amount, source)] : []),
            ...(needs.length === 1 ? [lowering(need, capacity, source)] : []),
          ],
        };
      }
    }
  },
};

/** The others of its list keep their capacity. */
function raising(resource: ast.Resource, units: number, source: Source): Fix {
  const list = resource.$container;
  const edits: Edit[] = [];
  if (list.resources.length > 1) {
    edits.push(source.removeFrom(list, list.resources, resource));
    edits.push(source.addAfter(list, `resource ${writeName(resource.name)} capacity ${units}`));
  } else
    edits.push(list.capacity ? source.replace(list.capacity, `${units}`) : source.append(list, ` capacity ${units}`));
  return { title: `Raise the capacity of ${shown(resource.name)} to ${units}`, edits };
}

function lowering(need: ast.Need, units: number, source: Source): Fix {
  const text = (units > 1 ? `${units} * ` : '') + writeName(need.resource.$refText);
  return { title: `Use only ${units}`, edits: [source.replace(need, text)] };
}
