import { planWithoutTime } from '../../model/instant-plan.js';
import { travelTime } from '../../model/trips.js';
import { addResource, addToProcess } from '../fixes/additions.js';
import type { Fix } from '../edits.js';
import type * as ast from '../generated/ast.js';
import { pathShown, shown, writeName } from '../names.js';
import { placeOf } from '../places.js';
import type { ProcessReading, Reading } from '../reading.js';
import { carrierStatement } from '../statements/carrier.js';
import { constraintsOn } from '../statements/require.js';
import { isTrip, openPaths } from '../trips.js';
import type { Check, CheckFinding } from './check.js';

export const unbounded: Check = {
  code: 'unbounded',
  severity: 'error',
  explanation:
    'Nothing limits the jobs or the throughput: a stage holds no resource while its process has no `limit`, or a whole plan takes no time.',
  examples: [
    'resource Oven\nprocess P {\n  stage bake uses Oven time 6\n  stage cool time 10\n  route bake -> cool\n}',
    'resource Rack\nprocess P { stage wait uses Rack time 0 }',
  ],
  *find(reading) {
    for (const process of reading.processes.filter(({ isIntact }) => isIntact)) {
      const { node, graph } = process;
      for (const index of node.limits.length > 0 ? [] : (graph.inService ?? graph.whole.graph).stages) {
        const stage = node.stages[index];
        if (stage.needs.length > 0 || isTrip(stage) || constraintsOn(stage, reading.model).length > 0) continue;
        const mend = `Say what it \`uses\`, or give ${shown(node.name)} a \`limit\`.`;
        yield {
          at: placeOf(stage, 'name'),
          message: `Stage ${shown(stage.name)} holds nothing, so any number of jobs could be in it. ${mend}`,
          fixes: () => bounding(stage, reading),
        };
      }
      yield* instantPlan(process, reading);
    }
  },
};

function bounding(stage: ast.Stage, reading: Reading): Fix[] {
  const { source, declarations } = reading;
  const process = stage.$container;
  const name = writeName(stage.name);
  const isDeclared = declarations.resources.get(stage.name) !== undefined;
  const namePlace = placeOf(stage, 'name');
  const limit = process.stages.length;
  return [
    {
      title: `Use ${isDeclared ? 'the' : 'a new'} resource ${shown(stage.name)}`,
      edits: [
        source.replace(namePlace, `${source.textOf(namePlace)} uses ${name}`),
        ...(isDeclared ? [] : [addResource(reading, `resource ${name}`)]),
      ],
    },
    {
      title: `Add \`limit ${limit}\` to ${shown(process.name)}`,
      edits: [addToProcess(source, process, process.routes.at(-1) ?? process.stages.at(-1), `limit ${limit}`)],
    },
  ];
}

function instantPlan({ node, graph, stages, trips }: ProcessReading, reading: Reading): CheckFinding[] {
  const isInstant = (stage: number) => {
    const trip = trips.get(stage);
    if (!trip) return stages[stage].time?.kind === 'instant';
    return openPaths(trip).some((path) => travelTime(path) === 0);
  };
  const carrierAt = (resource: number) => {
    const list = reading.declarations.resources.all[resource].$container;
    return list.$type === 'Carrier' ? reading.meaningOf(carrierStatement, list) : undefined;
  };
  const { routing, carried, inService } = graph;
  const plan = inService && planWithoutTime({ ...routing, carried }, inService, isInstant, carrierAt);
  if (!plan) return [];
  const path = pathShown(plan.map((stage) => node.stages[stage].name));
  const isOffRoute = plan.length === 1 && node.stages.length > 1;
  const parts = plan.some((stage) => trips.has(stage)) ? 'stages or lanes' : 'stages';
  const mend = isOffRoute ? 'Add the stage to a route, or give it a time' : `Give one of its ${parts} a time`;
  const message = `The plan ${path} takes no time, so throughput has no bound. ${mend} above zero.`;
  return [{ at: placeOf(node.stages[plan[0]], 'name'), message }];
}
