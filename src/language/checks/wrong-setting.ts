import type { Fix } from '../edits.js';
import type * as ast from '../generated/ast.js';
import { heldSettings, settingLeftBy } from '../held-settings.js';
import { shown, writeName } from '../names.js';
import { placeOf } from '../places.js';
import type { Reading } from '../reading.js';
import { stageOf } from '../settings.js';
import type { Source } from '../source.js';
import { openPaths } from '../trips.js';
import type { Check, CheckFinding } from './check.js';

export const wrongSetting: Check = {
  code: 'wrong-setting',
  severity: 'error',
  explanation:
    'A resource can be changed over only while it is free. So a job that keeps it for its next stage must bring it in the setting ' +
    'which that stage needs.',
  examples: [
    'resource Mill\nchangeover Mill time 9\nprocess P {\n  stage rough uses Mill(coarse) time 4\n  stage finish uses Mill(fine) time 2\n  route rough -> finish\n}',
  ],
  *find(reading) {
    yield* afterTrips(reading);
    for (const [resource, { declaration, uses }] of reading.settings) {
      for (const { stage, use, brought } of uses.length > 0 ? heldSettings(reading, resource) : []) {
        const needed = use.from?.label;
        const cause = brought.find((other) => settingLeftBy(other) !== needed);
        if (needed === undefined || !cause) continue;
        const left = settingLeftBy(cause);
        const found = left === undefined ? 'may leave it in any setting' : `leaves it in ${shown(left)}`;
        const fact = `Stage ${shown(stage.name)} needs ${shown(declaration.name)} in ${shown(needed)}, but the job keeps it from ${shown(stageOf(cause).name)}, which ${found}.`;
        yield {
          at: placeOf(use),
          message: `${fact} Make the two agree, or free it in a stage between them.`,
          fixes: () => agreeing(cause, use, needed, reading.source),
        };
      }
    }
  },
};

/** A trip ends holding its last zone and what its last lane uses, and these may be in any setting. */
function* afterTrips({ processes, layout }: Reading): Iterable<CheckFinding> {
  for (const { graph, trips, stages } of processes) {
    for (const [from, to] of graph.inService?.edges ?? []) {
      const trip = trips.get(from);
      if (!trip) continue;
      const lastLegs = openPaths(trip).flatMap((path) => path.slice(-1));
      const held = [trip.to, ...lastLegs.flatMap(({ needs }) => needs.map(({ resource }) => resource))];
      for (const { node, resource } of stages[to].needs) {
        if (!node.from || !held.includes(resource)) continue;
        yield {
          at: placeOf(node),
          message: `${shown(stages[to].node.name)} needs ${shown(layout.nameOf(resource))} in ${shown(node.from.label)}, but the job keeps it from the trip ${shown(trip.node.name)}, which may find it in any setting. Give the setting to a resource of its own.`,
        };
      }
    }
  }
}

function agreeing(cause: ast.Need, use: ast.Need, needed: string, source: Source): Fix[] {
  const rewrite = (need: ast.Need, from: string, to: string): Fix => {
    const text = `${writeName(need.resource.$refText)}(${[...new Set([from, to])].map(writeName).join(' -> ')})`;
    return { title: `Write \`${text}\` in ${shown(stageOf(need).name)}`, edits: [source.replace(need, text)] };
  };
  const left = settingLeftBy(cause);
  return [
    rewrite(cause, cause.from?.label ?? needed, needed),
    ...(left === undefined ? [] : [rewrite(use, left, settingLeftBy(use) ?? needed)]),
  ];
}
