import type * as ast from '../generated/ast.js';
import { writeName } from '../names.js';
import { isName, type Cursor } from '../syntax/cursor.js';
import { NO_SIGN } from '../syntax/expressions.js';
import { assignment, comma } from '../syntax/separators.js';
import { checked, type Statement } from './statement.js';

/** Its meaning is the weights, in the order in which they are written. */
export const mixStatement: Statement<ast.Mix, (number | undefined)[]> = {
  keyword: 'mix',
  isSingle: true,
  read,
  usage: 'a mix is written `mix Bracket = 2, Plate = 1`',
  evaluate: (node, { values }) =>
    node.weights.map(({ value }) => {
      const weight = values.plainNumber(value, 'A weight');
      if (weight === undefined || weight >= 0) return weight;
      return values.fault(value, 'A weight cannot be negative. Use 0 for a process that is not produced.');
    }),
  lower(node, written, system) {
    const byName = new Map(node.weights.map(({ process }, index) => [process.$refText, written[index]]));
    const weights = system.processes.map(({ name }) => checked(byName.get(name)));
    system.mix = sharesOf(weights);
  },
  help: {
    mix: {
      meaning: 'Throughputs must stand in these proportions. Without a mix, their total is maximized.',
      example: 'mix Bracket = 2, Plate = 1',
    },
  },
  snippet({ declarations }) {
    const names = declarations.processes.all.map(({ name }) => writeName(name).replace(/[$}\\]/g, '\\$&'));
    return `mix ${names.map((name, index) => `${name} = \${${index + 1}:1}`).join(', ')}`;
  },
};

export function sharesOf(weights: number[]): number[] {
  // Dividing by the largest weight first keeps the sum from overflowing.
  const largest = weights.reduce((a, b) => Math.max(a, b));
  const total = weights.reduce((sum, weight) => sum + weight / largest, 0);
  return weights.map((weight) => weight / largest / total);
}

function read(cursor: Cursor): void {
  const missing = 'A mix gives each process a weight, as in `mix Bracket = 2, Plate = 1`.';
  if (isName(cursor.peek(1))) cursor.skip(NO_SIGN);
  do {
    cursor.name('process', missing);
    assignment(cursor, missing);
    cursor.markValid();
  } while (comma(cursor, 'The weights of a mix are separated by `,`.'));
}
