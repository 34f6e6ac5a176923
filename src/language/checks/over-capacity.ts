import type { Need, SourceRange } from '../../model/system.js';
import type { Fix } from '../edits.js';
import { raiseBound, raiseCapacity } from '../fixes/capacity.js';
import { changeValue, titleOf } from '../fixes/new-value.js';
import type * as ast from '../generated/ast.js';
import { pathShown, shown } from '../names.js';
import { placeOf } from '../places.js';
import type { Reading } from '../reading.js';
import { totalNeeds } from '../needs.js';
import { requireStatement } from '../statements/require.js';
import { laneStatement } from '../statements/lane.js';
import { isTrip } from '../trips.js';
import type { Check, CheckFinding } from './check.js';

export const overCapacity: Check = {
  code: 'over-capacity',
  severity: 'error',
  explanation:
    'A stage needs more units of a resource than exist, so no job could ever enter it. A resource that is named twice counts twice. ' +
    'On a lane, a job holds the zone at its far end, what the lane uses and what its trip uses. ' +
    'The same holds for a stage whose weight in a `require` exceeds the bound.',
  examples: [
    'resource Oven, Rack\nprocess P { stage cure uses Oven + 2 * Rack time 6 }',
    'zone A, B\nresource Lift\nlane A -> B time 1 uses Lift\nprocess P { trip go from A to B uses Lift }',
    'resource Oven\nprocess P { stage cure uses Oven time 6 }\nrequire 2 * P.cure <= 1',
  ],
  *find(reading) {
    const { processes, capacities, declarations } = reading;
    yield* onLanes(reading);
    for (const stage of processes.flatMap(({ stages }) => stages)) {
      for (const { resource, amount } of stage.needs.length > 1 ? totalNeeds(stage.needs) : stage.needs) {
        const capacity = capacities[resource];
        if (capacity === undefined || amount <= capacity) continue;
        const declaration = declarations.resources.all[resource];
        const needs = stage.needs.filter((need) => need.resource === resource).map(({ node }) => node);
        const need = needs[needs.length - 1];
        const fact = `${isTrip(stage.node) ? 'Trip' : 'Stage'} ${shown(stage.node.name)} needs ${amount} of ${shown(declaration.name)}, whose capacity is ${capacity}.`;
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

/** Reports what fits each `uses` by itself, but not a job that holds several of them and a zone. */
function* onLanes(reading: Reading): Iterable<CheckFinding> {
  const { model, processes, capacities, layout } = reading;
  const excessOf = (needs: Need[]) =>
    totalNeeds(needs).find(({ resource, amount }) => amount > (capacities[resource] ?? Infinity));
  const finding = (subject: string, { resource, amount }: Need, at: SourceRange, cause = ''): CheckFinding => ({
    at,
    message: `${subject} needs ${amount} of ${shown(layout.nameOf(resource))}${cause}, whose capacity is ${capacities[resource]}. Raise the capacity to ${amount}, or use less.`,
    fixes: () => raiseCapacity(resource, amount, reading),
  });
  const faulty = new Set<ast.Lane>();
  for (const node of model.lanes) {
    const { needs = [] } = reading.meaningOf(laneStatement, node) ?? {};
    const excess = excessOf(needs);
    if (!excess) continue;
    faulty.add(node);
    yield finding('A job on this lane', excess, placeOf(node, 'needs'));
  }
  for (const { trips, stages } of processes) {
    for (const [stage, { node, from, paths }] of trips) {
      const uses = stages[stage].needs;
      if (excessOf(uses)) continue;
      const legs = [...new Set(paths.flat())].filter(({ lane }) => !faulty.has(layout.steps[lane].node));
      for (const leg of [undefined, ...legs]) {
        const zone = leg?.to ?? from;
        const excess = excessOf([{ resource: zone, amount: 1 }, ...uses, ...(leg?.needs ?? [])]);
        if (!excess) continue;
        const where = leg
          ? `On the lane ${pathShown([leg.from, leg.to].map((end) => layout.nameOf(end)))}`
          : 'At its beginning';
        const cause = excess.resource === zone ? ', the zone that it is in' : '';
        yield finding(`${where}, trip ${shown(node.name)}`, excess, placeOf(node, 'name'), cause);
        break;
      }
    }
  }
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
