import type { Fix } from '../edits.js';
import type * as ast from '../generated/ast.js';
import { groupOf, namesIn } from '../links.js';
import { shown, writeName } from '../names.js';
import type { Reading } from '../reading.js';
import type { Source } from '../source.js';
import { freshName } from './additions.js';

/** Turns a choice into a fork or join, or the other way round. */
export function regroup(step: ast.Step, source: Source): Fix {
  const text = groupOf(namesIn(step.stages), step.isTogether ? '|' : '&');
  return { title: `Write \`${text}\``, edits: [source.replace(step, text)] };
}

/** Adds a last stage that joins the parts. It takes no time and holds what one of them holds, so it delays nothing. */
export function joinInNewStage(process: ast.Process, ends: string[], { source, declarations }: Reading): Fix {
  const stages = declarations.stagesOf(process);
  const name = stages.get('done') ? freshName('done', stages) : 'done';
  const [need] = ends.flatMap((end) => stages.get(end)?.needs ?? []);
  const stage = `stage ${name}${need ? ` uses ${writeName(need.resource.$refText)}` : ''} time 0`;
  const edits = [
    source.addAfter(process.stages[process.stages.length - 1], stage),
    source.addAfter(process.routes[process.routes.length - 1], `route ${groupOf(ends, '&')} -> ${name}`),
  ];
  return { title: `Join them in a new last stage ${shown(name)}`, edits };
}
