import { separatorAt, type Fix } from '../edits.js';
import type * as ast from '../generated/ast.js';
import { stepShown, type LaneStep } from '../layout.js';
import type { Source } from '../source.js';

/** Takes one step out of a chain. The parts before and after it become statements with the same clauses. */
export function withoutStep(step: LaneStep<ast.Lane | ast.LaneDrop>, source: Source): Fix {
  const { node, index } = step;
  const [whole, zones] = [source.spanOf(node), node.zones.map((zone) => source.spanOf(zone))];
  const { text } = source;
  const last = zones.length - 1;
  const [head, tail] = [text.slice(whole.offset, zones[0].offset).trimEnd(), text.slice(zones[last].end, whole.end)];
  const statements = [
    [0, index],
    [index + 1, last],
  ].flatMap(([from, to]) => (from < to ? `${head} ${text.slice(zones[from].offset, zones[to].end)}${tail}` : []));
  const edit =
    statements.length > 0
      ? source.replace(node, statements.join(separatorAt(text, whole.offset)))
      : source.remove(node);
  return { title: `Remove ${stepShown(step)} here`, edits: [edit] };
}
