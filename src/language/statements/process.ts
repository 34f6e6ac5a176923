import type * as ast from '../generated/ast.js';
import { placeOf } from '../places.js';
import { readGraph, type ProcessGraph } from '../process-graph.js';
import type { Cursor } from '../syntax/cursor.js';
import { NO_SIGN } from '../syntax/expressions.js';
import { parseError } from '../syntax/parse-error.js';
import { stageSnippet } from './stage.js';
import { checked, type Statement } from './statement.js';

/** Its meaning is the graph that its `route`, `chance`, `start`, `pin` and `drop` statements make together. */
export const processStatement: Statement<ast.Process, ProcessGraph> = {
  keyword: 'process',
  read,
  usage: 'a process is written `process Name { … }`',
  evaluate(node, { declarations, values, allowance, source, tripsOf }) {
    const graph = readGraph(node, declarations, values, allowance, tripsOf(node));
    return source.isIntact(node) ? graph : { ...graph, inService: undefined };
  },
  lower(node, graph, system) {
    system.processes.push({
      name: node.name,
      stages: [],
      ...graph.routing,
      inService: checked(graph.inService),
      pins: graph.pins,
      ...(graph.carried.length > 0 && { carried: graph.carried.map(({ edge, carrier }) => ({ edge, carrier })) }),
      limit: null,
      budgets: [],
      at: placeOf(node, 'name'),
    });
  },
  help: {
    process: {
      meaning: 'A type of job, with its stages and the routes through them.',
      example: 'process Bracket { … }',
    },
  },
  snippet: (model) => `process \${1:Name} {\n\t${stageSnippet(model, 2, 'first')}$0\n}`,
};

/** Reads up to the `{`. The statements inside are read one by one, so that an error in one spares the others. */
function read(cursor: Cursor): void {
  cursor.name('process', 'A process needs a name, as in `process Bracket {`.', true);
  if (cursor.peek(1).text === '{') cursor.skip(NO_SIGN);
  if (
    cursor.sign('{', {
      written: cursor.peek(1).text === ')' ? /^:$/ : /^[:([]$/,
      message: 'The lines of a process stand between `{` and `}`.',
    })
  )
    return;
  const message = 'A process needs `{` after its name.';
  if (!cursor.isLenient || cursor.peek().kind === 'sign' || cursor.peek(1).text === '{') cursor.fail(message);
  cursor.errors.push(parseError(cursor.previous, message, cursor.add('{')));
}
