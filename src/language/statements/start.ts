import type * as ast from '../generated/ast.js';
import type { Cursor } from '../syntax/cursor.js';
import { NO_SIGN } from '../syntax/expressions.js';
import { comma } from '../syntax/separators.js';
import type { Statement } from './statement.js';

/** A `start` takes effect in the graph of its process, which process-graph.ts builds. */
export const startStatement: Statement<ast.Start> = {
  keyword: 'start',
  synonyms: ['begin', 'first', 'entry'],
  isSingle: true,
  read,
  usage: 'the first stages are written `start a, b`',
  help: {
    start: {
      meaning: 'Names the first stages, into which jobs are loaded. It is needed where a loop leads back to one.',
      example: 'start cut',
    },
  },
  snippet: () => 'start $1',
};

function read(cursor: Cursor): void {
  cursor.skip(NO_SIGN);
  do {
    cursor.name('stage', '`start` needs the first stages, as in `start cut` or `start frame, panel`.');
    cursor.markValid();
  } while (comma(cursor, 'The first stages are separated by `,`.'));
}
