import { sizeOf, type GraphSize } from '../../model/graph.js';
import { isPlainRouting } from '../../model/routing.js';
import { counted } from '../../wording/numbers.js';
import type * as ast from '../generated/ast.js';
import { shown } from '../names.js';
import { placeOf } from '../places.js';
import type { ProcessReading, Reading } from '../reading.js';
import { keepStatement, measureOf } from '../statements/keep.js';
import type { Check, CheckFinding } from './check.js';

export const idleBudget: Check = {
  code: 'idle-budget',
  severity: 'warning',
  explanation:
    'Everything fits the budget already, so thinning has nothing to choose. Dropped stages and edges still count here, ' +
    'so applying a result does not cause this warning.',
  examples: [
    'resource A, B, C\nprocess P {\n  stage a uses A time 1\n  stage b uses B time 2\n  stage c uses C time 3\n  route (a | b) -> c\n  keep 2 edges\n}',
  ],
  *find(reading) {
    const { model, processes, source } = reading;
    for (const process of processes) yield* idle(process.node.keeps, [process], reading);
    if (source.isWhole && processes.length > 0) yield* idle(model.keeps, processes, reading);
  },
};

function* idle(keeps: ast.Keep[], processes: ProcessReading[], reading: Reading): Iterable<CheckFinding> {
  if (keeps.length === 0 || !processes.every(({ graph }) => graph.inService?.stages.length)) return;
  const total: GraphSize = { edges: 0, stages: 0, routes: 0 };
  for (const size of processes.map(({ graph }) => sizeOf(graph.whole.graph)))
    for (const measure of ['edges', 'stages', 'routes'] as const) total[measure] += size[measure];
  const arePlain = processes.every(({ graph }) => isPlainRouting(graph.routing));
  for (const keep of keeps) {
    const measure = measureOf(keep);
    if (measure === 'paths' || measure === 'lanes' || (measure === 'routes' && !arePlain)) continue;
    if ((reading.meaningOf(keepStatement, keep) ?? -1) < total[measure]) continue;
    const subject = processes.length === 1 ? `${shown(processes[0].node.name)} has` : 'the processes together have';
    const advice =
      !arePlain || total.routes > processes.length
        ? 'Lower it, or remove it.'
        : 'Add routes to choose from, or remove it.';
    yield {
      at: placeOf(keep),
      message: `This budget removes nothing: ${subject} only ${counted(total[measure], measure.slice(0, -1))}. ${advice}`,
      fixes: () => [{ title: 'Remove the budget', edits: [reading.source.remove(keep)] }],
    };
  }
}
