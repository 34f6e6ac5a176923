import type { Fix } from '../edits.js';
import { raiseCapacity } from '../fixes/capacity.js';
import { changeValue, titleOf } from '../fixes/new-value.js';
import type * as ast from '../generated/ast.js';
import { shown } from '../names.js';
import { placeOf } from '../places.js';
import type { Reading } from '../reading.js';
import { totalNeeds } from '../needs.js';
import type { Check } from './check.js';

export const overCapacity: Check = {
  code: 'over-capacity',
  severity: 'error',
  explanation:
    'A stage needs more units of a resource than exist, so no job could ever enter it. A resource that is named twice counts twice.',
  examples: ['resource Oven, Rack\nprocess P { stage cure uses Oven + 2 * Rack time 6 }'],
  *find(reading) {
    const { processes, capacities, declarations } = reading;
    for (const stage of processes.flatMap(({ stages }) => stages)) {
      for (const { resource, amount } of stage.needs.length > 1 ? totalNeeds(stage.needs) : stage.needs) {
        const capacity = capacities[resource];
        if (capacity === undefined || amount <= capacity) continue;
        const declaration = declarations.resources.all[resource];
        const needs = stage.needs.filter((need) => need.resource === resource).map(({ node }) => node);
        const need = needs[needs.length - 1];
        const fact = `Stage ${shown(stage.node.name)} needs ${amount} of ${shown(declaration.name)}, whose capacity is ${capacity}.`;
        const canGrow = declaration.$container.$type === 'ResourceList';
        yield {
          at: placeOf(need),
          message: `${fact} ${canGrow ? `Raise the capacity to ${amount}, or use less` : 'A carrier is a single unit'}.`,
          fixes: () => [
            ...raiseCapacity(resource, amount, reading),
            ...(needs.length === 1 ? lowering(need, capacity, reading) : []),
          ],
        };
      }
    }
  },
};

function lowering(need: ast.Need, units: number, reading: Reading): Fix[] {
  const title = `Use only ${units}`;
  if (need.amount?.$type === 'ParamRef') {
    // An amount cannot be a calculation, so there is no fix if the parameter has other uses too.
    const change = changeValue(need.amount, units, reading);
    return change.param ? [{ title: titleOf(title, change), edits: [change.edit] }] : [];
  }
  const { line, column } = placeOf(need, 'resource');
  const amount = { ...placeOf(need), endLine: line, endColumn: column };
  return [{ title, edits: [reading.source.replace(amount, units > 1 ? `${units} * ` : '')] }];
}
