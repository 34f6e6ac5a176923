import type * as ast from '../generated/ast.js';
import { isPlainName, type CommonMistake, type Cursor } from '../syntax/cursor.js';
import { expression, NO_SIGN } from '../syntax/expressions.js';
import { ARROW, comma } from '../syntax/separators.js';
import { byCarrier, step } from '../syntax/steps.js';
import type { Statement } from './statement.js';

const EXAMPLE = '`chance test -> pack = 95%, mend = 5%`';
const ARROW_OR_COLON: CommonMistake = { ...ARROW, written: new RegExp(`^:$|${ARROW.written.source}`) };
const BETWEEN: CommonMistake = { written: /^(\||or)$/, message: 'The outcomes of a chance are separated by `,`.' };
const EQUALS: CommonMistake = { written: /^(:=?|@|with|at)$/, message: 'The odds of an outcome are given with `=`.' };

/** Its meaning is the odds as they are written. It takes effect in the graph that process-graph.ts builds. */
export const chanceStatement: Statement<ast.Chance, (number | undefined)[]> = {
  keyword: 'chance',
  synonyms: ['random', 'branch', 'rework'],
  read,
  usage: `a chance is written ${EXAMPLE}, and may end with \`by Carrier\``,
  evaluate: (node, { values }) => node.outcomes.map(({ odds }) => values.share(odds, 'A probability')),
  help: {
    chance: {
      meaning:
        'When a job finishes this stage, one outcome is drawn. The controller sees it, and chooses among its stages. An outcome may lead back.',
      example: 'chance test -> (packA | packB) = 95%, mend = 5%',
    },
    by: {
      meaning: 'The carrier moves the job to the stage of its outcome: it picks the job up, holds it, and places it.',
      example: 'chance test -> leave = 90%, etch = 10% by Robot',
    },
  },
  snippet: () => 'chance $1 -> $2 = ${3:95%}, $4 = ${5:5%}',
};

function read(cursor: Cursor): void {
  cursor.skip(NO_SIGN);
  if (cursor.isLenient && cursor.peek().text === '(')
    cursor.fail('A `chance` belongs to one stage. Write a `chance` for each of these.');
  cursor.name('stage', `A chance needs its stage, as in ${EXAMPLE}.`);
  const noArrow = `The outcomes of a chance follow \`->\`, as in ${EXAMPLE}.`;
  if (
    !cursor.sign('->', ARROW_OR_COLON) &&
    !cursor.supply('->', noArrow, (next) => isPlainName(next) || next.text === '(')
  )
    cursor.fail(noArrow);
  do outcome(cursor);
  while (BETWEEN.written.test(cursor.peek().text) ? cursor.sign(',', BETWEEN) : comma(cursor, BETWEEN.message));
  byCarrier(cursor, 'chance test -> pack = 95%, mend = 5%');
}

function outcome(cursor: Cursor): void {
  const noFork = 'An outcome cannot be a fork. Let it lead to a waiting stage with `time 0`, and fork from there.';
  step(cursor, `An outcome is a stage and its odds, as in ${EXAMPLE}.`, noFork);
  if (cursor.isLenient && cursor.peek().text === '->')
    cursor.fail('An outcome names only the next stage. Write the way on from there as a `route`.');
  const noOdds = 'An outcome needs its odds, as in `mend = 5%`.';
  if (!cursor.sign('=', EQUALS) && !cursor.supply('=', noOdds, ({ kind }) => kind === 'number')) cursor.fail(noOdds);
  expression(cursor, noOdds);
  cursor.markValid();
}
