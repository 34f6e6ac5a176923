import type { Fix } from '../edits.js';
import { raiseBound, raiseCapacity } from '../fixes/capacity.js';
import { changeValue, titleOf } from '../fixes/new-value.js';
import type * as ast from '../generated/ast.js';
import { shown } from '../names.js';
import { placeOf } from '../places.js';
import type { Reading } from '../reading.js';
import { totalNeeds } from '../needs.js';
import { requireStatement } from '../statements/require.js';
import type { Check, CheckFinding } from './check.js';

export const overCapacity: Check = {
  code: 'over-capacity',
  severity: 'error',
  explanation:
    'A stage needs more units of a resource than exist, so no job could ever enter it. A resource that is named twice counts twice. The same holds for a stage whose weight in a `require` exceeds the bound.',
  examples: [
    'resource Oven, Rack\nprocess P { stage cure uses Oven + 2 * Rack time 6 }',
    'resource Oven\nprocess P { stage cure uses Oven time 6 }\nrequire 2 * P.cure <= 1',
  ],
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
    for (const node of reading.model.requires) yield* impassable(node, reading);
  },
};

/** One finding for the constraint, at its heaviest stage. */
function impassable(node: ast.Require, reading: Reading): CheckFinding[] {
  const { terms = [], most } = reading.meaningOf(requireStatement, node) ?? {};
  const totals = new Map<string, number>();
  const sums = terms.map(({ process, stage, weight }) => {
    const key = `${process} ${stage}`;
    totals.set(key, weight + (totals.get(key) ?? 0));
    return totals.get(key) ?? 0;
  });
  const heaviest = sums.reduce((a, b) => Math.max(a, b), 0);
  if (most === undefined || heaviest <= most) return [];
  const term = terms[sums.indexOf(heaviest)].node;
  const fact = `No job could pass this constraint: a single one at ${shown(term.stage.$refText)} counts ${heaviest}, and the bound is ${most}.`;
  const removal = () => reading.source.removeFrom(node, node.terms, term);
  return [
    {
      at: placeOf(term),
      message: `${fact} Raise the bound to ${heaviest}, or take the stage out of the constraint.`,
      fixes: () => [
        ...raiseBound(node, heaviest, reading),
        { title: 'Remove it from the constraint', edits: [removal()] },
      ],
    },
  ];
}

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
