import type { Constraint } from '../../model/constraints.js';
import type * as ast from '../generated/ast.js';
import { writeName } from '../names.js';
import type { Source } from '../source.js';
import { isName, isPlainName, type CommonMistake, type Cursor } from '../syntax/cursor.js';
import { expression, NO_SIGN, TIMES } from '../syntax/expressions.js';
import { rangeOver, rewrite } from '../syntax/parse-error.js';
import type { Statement, StatementContext } from './statement.js';

const EXAMPLE = 'require East.a + 2 * West.b <= 3';
const WEIGHT = 'A weight is written `2 * West.b`.';
const PLUS: CommonMistake = { written: /^(,|and|&&?)$/, message: 'The terms of a constraint are joined by `+`.' };
const DOT: CommonMistake = { written: /^[:/]$/, message: 'A stage is written after its process, as in `East.a`.' };
const AT_MOST: CommonMistake = { written: /^[≤⩽≦]$/, message: '"At most" is written `<=`.' };

export interface ConstraintReading {
  /** The terms as they are written, without those whose stage or weight is at fault. */
  terms: (Constraint['terms'][number] & { node: ast.StageCount })[];
  most: number | undefined;
}

/** It refers to the stages of processes, so lower.ts writes it once those are in the system. */
export const requireStatement: Statement<ast.Require, ConstraintReading> = {
  keyword: 'require',
  synonyms: ['constraint', 'monitor'],
  read,
  usage: `a constraint is written \`${EXAMPLE}\``,
  evaluate: (node, context) => ({
    terms: node.terms.flatMap((term) => termOf(term, context)),
    most: context.source.isIntact(node)
      ? context.values.wholeNumber(node.most, 'The bound of a constraint', 0)
      : undefined,
  }),
  help: {
    require: {
      meaning:
        'Limits the jobs at these stages, each counted with its weight, exactly as one more resource would. The literature calls it a monitor.',
      example: EXAMPLE,
    },
  },
};

export function constraintsOn({ name, $container }: ast.Stage, model: ast.Model): ast.Require[] {
  return model.requires.filter(({ terms }) =>
    terms.some(({ process, stage }) => process.$refText === $container.name && stage.$refText === name),
  );
}

/** The constraint on one line, without its keyword. */
export function constraintText({ terms, most }: ast.Require, source: Source): string {
  const sum = terms.map(
    ({ weight, process, stage }) =>
      `${weight ? `${source.textOf(weight)} * ` : ''}${writeName(process.$refText)}.${writeName(stage.$refText)}`,
  );
  return `${sum.join(' + ')} <= ${source.textOf(most).replace(/\s*[\r\n]\s*/g, ' ')}`;
}

function termOf(node: ast.StageCount, { declarations, values }: StatementContext): ConstraintReading['terms'] {
  const process = declarations.processes.indexOf(node.process.$refText);
  const stage = declarations.visible('Stage', node).indexOf(node.stage.$refText);
  const weight = node.weight ? values.wholeNumber(node.weight, 'A weight') : 1;
  return process === undefined || stage === undefined || weight === undefined ? [] : [{ node, process, stage, weight }];
}

function read(cursor: Cursor): void {
  cursor.skip(NO_SIGN);
  do term(cursor);
  while (cursor.sign('+', PLUS) || cursor.supply('+', PLUS.message, isPlainName));
  if (!cursor.sign('<=', AT_MOST)) otherRelation(cursor);
  expression(cursor, `A constraint needs its bound after \`<=\`, as in \`${EXAMPLE}\`.`);
}

function term(cursor: Cursor): void {
  const missing = `A constraint counts the jobs at stages, each named with its process, as in \`${EXAMPLE}\`.`;
  if (cursor.peek().kind === 'number') {
    cursor.take();
    if (!cursor.sign('*', TIMES) && !cursor.supply('*', WEIGHT, isName)) cursor.fail(WEIGHT);
  } else if (isName(cursor.peek()) && cursor.peek(1).text === '*') {
    cursor.take('param');
    cursor.take();
  }
  cursor.name('process', missing);
  if (!cursor.sign('.', DOT)) cursor.fail(missing);
  cursor.name('stage', 'A stage must follow the `.`, as in `East.a`.');
}

function otherRelation(cursor: Cursor): never {
  const [sign, next] = [cursor.peek(), cursor.peek(1)];
  if (sign.text === '*') cursor.fail(`The weight comes first. ${WEIGHT}`);
  if (sign.text === '-') cursor.fail('A constraint only adds jobs up, so no weight can be negative.');
  if (sign.text === '=' && next.text === '<') cursor.fail(AT_MOST.message, rewrite(rangeOver(sign, next), '<='));
  const message = `A constraint ends with \`<=\` and the most that the sum may be, as in \`${EXAMPLE}\`.`;
  if (sign.text === '<' && /^[1-9]\d{0,8}$/.test(next.text))
    cursor.fail(message, rewrite(rangeOver(sign, next), `<= ${Number(next.text) - 1}`));
  return cursor.fail(message, ...(sign.text === '=' && next.kind !== 'sign' ? [rewrite(sign, '<=')] : []));
}
