import type * as ast from '../generated/ast.js';
import { MOST_PHASES } from '../limits.js';
import { value } from '../syntax/expressions.js';
import type { Statement } from './statement.js';

export const DEFAULT_PHASES = 4;

export const phasesStatement: Statement<ast.Phases, number> = {
  keyword: 'phases',
  isSingle: true,
  read: (cursor) => value(cursor, '`phases` needs a number, as in `phases 8`.'),
  usage: 'write `phases 8`',
  evaluate: (node, { values }) => values.wholeNumber(node.value, 'The number of phases', 1, MOST_PHASES),
  lower(_, phases, system) {
    system.phases = phases;
  },
  help: {
    phases: {
      meaning: `The most phases with which exact analysis fits a distribution. The default is ${DEFAULT_PHASES}.`,
      example: 'phases 8',
    },
  },
  snippet: () => 'phases ${1:8}',
};
