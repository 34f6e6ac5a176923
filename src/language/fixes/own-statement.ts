import type { AstNode } from 'langium';
import type { Edit } from '../edits.js';
import type * as ast from '../generated/ast.js';
import type { Source } from '../source.js';

/**
 * Gives a resource a statement of its own, so that the others in its list stay as they are. It keeps its position,
 * breakdowns and cost.
 * @param capacity It has none if this is undefined.
 */
export function ownStatement(
  resource: ast.Resource,
  keyword: string,
  capacity: string | undefined,
  source: Source,
): Edit[] {
  const list = resource.$container;
  const { position, mtbf, mttr, cost }: Partial<ast.ResourceList> = list.$type === 'ResourceList' ? list : {};
  const clause = (word: string, node?: AstNode) => node && `${word} ${source.textOf(node)}`;
  const statement = [
    clause(keyword, resource),
    position && source.textOf(position),
    capacity && `capacity ${capacity}`,
    clause('mtbf', mtbf),
    clause('mttr', mttr),
    clause('cost', cost),
  ]
    .filter(Boolean)
    .join(' ');
  return list.resources.length === 1
    ? [source.replace(list, statement)]
    : [source.removeFrom(list, list.resources, resource), source.addAfter(list, statement)];
}
