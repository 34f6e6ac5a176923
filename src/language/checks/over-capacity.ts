import { shown } from '../names.js';
import { placeOf } from '../places.js';
import type { Check } from './check.js';

export const overCapacity: Check = {
  code: 'over-capacity',
  severity: 'error',
  explanation: 'A stage needs more units of a resource than exist.',
  *find({ processes, capacities }) {
    for (const stage of processes.flatMap(({ stages }) => stages)) {
      const totals = new Map<number, number>();
      for (const { resource, amount } of stage.needs) totals.set(resource, (totals.get(resource) ?? 0) + amount);
      for (const { node, resource } of stage.needs.toReversed()) {
        const [total, capacity] = [totals.get(resource), capacities[resource]];
        if (total === undefined || capacity === undefined || total <= capacity) continue;
        totals.delete(resource);
        const needs = `${shown(stage.node.name)} needs ${total} of ${shown(node.resource.$refText)}, whose capacity is ${capacity}`;
        yield { at: placeOf(node), message: `Stage ${needs}. Raise the capacity to ${total}, or use less.` };
      }
    }
  },
};
