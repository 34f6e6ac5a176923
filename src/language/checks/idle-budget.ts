import { sizeOf } from '../../model/graph.js';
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
    'so applying a result does not cause this warning. A `budget` has no effect if nothing has a `cost`.',
  examples: [
    'resource A, B, C\nprocess P {\n  stage a uses A time 1\n  stage b uses B time 2\n  stage c uses C time 3\n  route (a | b) -> c\n  keep 2 edges\n}',
    'resource M\nprocess P { stage a uses M time 1 }\nbudget 5000',
  ],
  *find(reading) {
    const { model, processes, source } = reading;
    for (const process of processes) yield* idle(process.node.keeps, [process], reading);
    if (source.isWhole && processes.length > 0) yield* idle(model.keeps, processes, reading);
    const priced = [...model.resourceLists, ...model.lanes, ...model.processes.flatMap(({ stages }) => stages)];
    for (const node of source.isWhole && !priced.some(({ cost }) => cost) ? model.spendings : []) {
      yield {
        at: placeOf(node),
        message:
          'This budget removes nothing, because nothing has a cost. Write one as in `stage mill uses Mill time 4 cost 3000`, or count with `keep`.',
        fixes: () => [{ title: 'Remove the budget', edits: [source.remove(node)] }],
      };
    }
  },
};

function* idle(keeps: ast.Keep[], processes: ProcessReading[], reading: Reading): Iterable<CheckFinding> {
  if (keeps.length === 0 || !processes.every(({ graph }) => graph.inService?.stages.length)) return;
  const paths = processes.flatMap(({ trips }) => [...trips.values()]).flatMap((trip) => trip.paths);
  const lanes = new Set(paths.flat().map(({ lane }) => lane));
  const total = { edges: 0, stages: 0, routes: 0, paths: paths.length, lanes: lanes.size };
  for (const size of processes.map(({ graph }) => sizeOf(graph.whole.graph)))
    for (const measure of ['edges', 'stages', 'routes'] as const) total[measure] += size[measure];
  const arePlain = processes.every(({ graph }) => isPlainRouting(graph.routing));
  for (const keep of keeps) {
    const measure = measureOf(keep);
    if (measure === 'routes' ? !arePlain : measure === 'lanes' && keep.$container !== reading.model) continue;
    if ((reading.meaningOf(keepStatement, keep) ?? -1) < total[measure]) continue;
    const subject = processes.length === 1 ? `${shown(processes[0].node.name)} has` : 'the processes together have';
    const advice =
      !arePlain || total.routes > processes.length
        ? 'Lower it, or remove it.'
        : 'Add routes to choose from, or remove it.';
    const size = counted(total[measure], measure.slice(0, -1));
    const cause =
      measure !== 'paths' && measure !== 'lanes'
        ? `${subject} only ${size}. ${advice}`
        : paths.length === 0
          ? `${subject} no trip, and only trips have ${measure}. Count \`routes\`, \`stages\` or \`edges\`, or remove it.`
          : `${subject} only ${size} among the candidates of the trips. Lower it, or remove it.`;
    yield {
      at: placeOf(keep),
      message: `This budget removes nothing: ${cause}`,
      fixes: () => [{ title: 'Remove the budget', edits: [reading.source.remove(keep)] }],
    };
  }
}
