import type { AstNode } from 'langium';
import type { Declaration, Namespace } from '../declarations.js';
import { insert, newlineOf, type Edit } from '../edits.js';
import type * as ast from '../generated/ast.js';
import { placeOf, placeOfKeyword } from '../places.js';
import type { Reading } from '../reading.js';
import type { Source } from '../source.js';

// A fix puts a new statement after the last one of its kind, as an author would.

export function addParam({ model, source }: Reading, statement: string): Edit {
  return addToModel(source, model.params.at(-1), statement);
}

export function addResource({ model, source }: Reading, statement: string): Edit {
  return addToModel(source, model.resourceLists.at(-1) ?? model.params.at(-1), statement);
}

/** Without `after`, the new statement goes before the first one, which keeps it below the file's opening comment. */
function addToModel(source: Source, after: AstNode | undefined, statement: string): Edit {
  if (after) return source.addAfter(after, statement);
  return insert(source.scan.statements[0][0].offset, statement + newlineOf(source.text));
}

export function addToProcess(
  source: Source,
  process: ast.Process,
  after: AstNode | undefined,
  statement: string,
): Edit {
  if (after) return source.addAfter(after, statement);
  const brace = placeOfKeyword(process, '{');
  const isOneLine = brace.line === placeOf(process).endLine;
  const text = isOneLine ? ` ${statement} ` : `${newlineOf(source.text)}  ${statement}`;
  return source.withSpaces(insert(source.spanOf(brace).end, text));
}

/** A `start` goes between the stages and the routes. */
export function addStart(source: Source, { stages }: ast.Process, statement: string): Edit {
  return source.addAfter(stages[stages.length - 1], statement);
}

/** Finds an unused name by counting up: `load` gives `load2`, and `R1` gives `R4` if `R2` and `R3` exist. */
export function freshName(name: string, namespace: Namespace<Declaration>): string {
  const [, stem, digits] = /^(.*?)(\d{0,6})$/s.exec(name) ?? [];
  let number = Number(digits || 1) + 1;
  while (namespace.get(stem + number)) number++;
  return stem + number;
}
