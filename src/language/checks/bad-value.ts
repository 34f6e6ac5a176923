import { placeOf } from '../places.js';
import { demandStatement } from '../statements/demand.js';
import { mixStatement } from '../statements/mix.js';
import type { Check } from './check.js';

export const badValue: Check = {
  code: 'bad-value',
  severity: 'error',
  explanation:
    'A value is out of range, or cannot be worked out. Capacities, amounts and limits are whole numbers from 1, budgets from 0. ' +
    'Times, costs, weights and demands are not negative, and rates are above zero. Nothing divides by zero, and no parameter depends on itself.',
  examples: [
    'resource M capacity 1.5\nprocess P { stage a uses M time 1 }',
    'resource M\nprocess P { stage a uses M time 12/h }',
    'resource M\nprocess P { stage a uses M time uniform(5, 2) }',
    'param t = 2 * t\nresource M\nprocess P { stage a uses M time t }',
  ],
  *find(reading) {
    const { values, model } = reading;
    for (const { node, message, fixes } of values.faults) yield { at: placeOf(node), message, fixes };
    for (const mix of model.mixes.length === 1 ? model.mixes : []) {
      const weights = reading.meaningOf(mixStatement, mix) ?? [];
      if (weights.length >= model.processes.length && weights.every((weight) => weight === 0))
        yield { at: placeOf(mix), message: 'Every weight is 0, so nothing would be produced. Raise at least one.' };
    }
    const demands = model.processes.map(({ demands: [node] }) => node);
    if (demands.length > 0 && demands.every((node) => reading.meaningOf(demandStatement, node) === 0))
      yield {
        at: placeOf(demands[0]),
        message: 'Every demand is 0, so nothing would be produced. Raise at least one.',
        fixes: () => [{ title: 'Remove every demand', edits: demands.map((node) => reading.source.remove(node)) }],
      };
  },
};
