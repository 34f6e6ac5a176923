import type { Fix } from '../edits.js';
import type * as ast from '../generated/ast.js';
import type { ProcessReading } from '../reading.js';
import type { Source } from '../source.js';

/** The process's own drops, and those of the lanes that its trips could use. */
export function dropsOf({ node, trips }: ProcessReading): (ast.Drop | ast.LaneDrop)[] {
  return [...new Set([...node.drops, ...[...trips.values()].flatMap(({ drops }) => drops.flat())])];
}

export function removingDrops(drops: (ast.Drop | ast.LaneDrop)[], source: Source): Fix {
  const title = drops.length === 1 ? 'Remove the `drop`' : `Remove the ${drops.length} \`drop\` lines`;
  return { title, edits: drops.map((drop) => source.remove(drop)) };
}
