import type { Time } from '../../model/time.js';
import type * as ast from '../generated/ast.js';
import type { Cursor } from '../syntax/cursor.js';
import { close, NO_SIGN, time } from '../syntax/expressions.js';
import { ARROW } from '../syntax/separators.js';
import type { Statement } from './statement.js';

const PAIR = 'A pair of settings is written `(a -> b)` for one direction, or `(a <-> b)` for both.';

/** Its meaning is its time. changeovers.ts puts the changeovers of a resource together. */
export const changeoverStatement: Statement<ast.Changeover, Time> = {
  keyword: 'changeover',
  synonyms: ['setup', 'switch'],
  timed: ['time'],
  read,
  usage: 'a changeover is written `changeover Mill time 9 min` or `changeover Mill(a -> b) time 9 min`',
  evaluate: (node, { times, source }) => (source.isIntact(node) ? times.orInstant(node.time) : undefined),
  columns: [['time']],
  help: {
    changeover: {
      meaning: 'The time that a free resource takes to change its setting: between any two, or for one pair.',
      example: 'changeover Mill(gears -> hubs) time 9 min',
    },
    time: { meaning: 'How long the changeover takes. It cannot be broken off.', example: 'changeover Mill time 9 min' },
  },
  snippet: ({ hasUnits }) => `changeover \${1:Resource} time \${2:${hasUnits ? '1 min' : '1'}}`,
};

function read(cursor: Cursor): void {
  cursor.skip(NO_SIGN);
  cursor.name('resource', 'A changeover needs its resource, as in `changeover Mill time 9 min`.');
  if (cursor.openArguments()) {
    cursor.name('setting', PAIR);
    if (!cursor.sign('<->', { written: /^[↔⟷,]$/, message: PAIR }) && !cursor.sign('->', ARROW)) cursor.fail(PAIR);
    cursor.name('setting', PAIR);
    close(cursor, PAIR);
  }
  const missing = 'A changeover needs its time, as in `changeover Mill time 9 min`.';
  if (
    !cursor.keyword(['time'], /^(takes|duration)$/) &&
    !cursor.supply('time', missing, ({ kind }) => kind === 'number')
  )
    cursor.fail(missing);
  time(cursor);
}
