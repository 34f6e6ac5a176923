import type * as ast from '../generated/ast.js';
import type { Cursor } from '../syntax/cursor.js';
import { assignment } from '../syntax/separators.js';
import type { Statement } from './statement.js';

/** `Values` evaluates the parameters, because they depend on one another. The system holds only the results. */
export const paramStatement: Statement<ast.Param> = {
  keyword: 'param',
  synonyms: ['parameter', 'const', 'let', 'var'],
  timed: ['param'],
  read,
  usage: 'a parameter is written `param speed = 3`',
  help: {
    param: {
      meaning: 'Names a value, so that it can be used in several places, and swept.',
      example: 'param speed = 3',
    },
  },
  snippet: () => 'param ${1:name} = ${2:1}',
};

function read(cursor: Cursor): void {
  cursor.name('param', 'A parameter needs a name, as in `param speed = 3`.', true);
  assignment(cursor, 'A parameter needs `=` and a value, as in `param speed = 3`.');
}
