import type { Edit, Fix } from '../edits.js';
import { ownStatement } from '../fixes/own-statement.js';
import type * as ast from '../generated/ast.js';
import { isZone } from '../layout.js';
import { MOST_SETTINGS } from '../limits.js';
import { shown, writeName } from '../names.js';
import { placeOf } from '../places.js';
import type { Reading } from '../reading.js';
import type { SettingsReading } from '../settings.js';
import type { Source } from '../source.js';
import type { Check } from './check.js';

export const badSetting: Check = {
  code: 'bad-setting',
  severity: 'error',
  explanation: `Only a resource of capacity 1 can have settings, and at most ${MOST_SETTINGS}. A changeover joins two different ones. A lane cannot ask for a setting.`,
  examples: [
    'resource Mill capacity 2\nprocess P { stage cut uses Mill(gears) time 4 }',
    'resource Mill\nchangeover Mill(gears -> gears) time 9\nprocess P { stage cut uses Mill(gears) time 4 }',
  ],
  *find(reading) {
    const { source, model } = reading;
    for (const use of model.lanes.flatMap(({ needs }) => needs).filter(({ from }) => from)) {
      yield {
        at: placeOf(use),
        message: `A lane cannot ask for a setting of ${shown(use.resource.$refText)}. Ask for it in a stage between two trips.`,
        fixes: () => [{ title: 'Remove the setting', edits: [withoutSetting(use, source)] }],
      };
    }
    for (const [resource, entry] of reading.settings) {
      const { declaration, indexes, uses, changeovers } = entry;
      const [name, capacity] = [shown(declaration.name), reading.capacities[resource] ?? 1];
      const first = uses.at(0) ?? changeovers.at(0);
      if (capacity > 1 && first) {
        yield {
          at: placeOf(first),
          message: `${name} has capacity ${capacity}, but only a single unit can have settings. Declare each unit as a resource, with a stage of its own.`,
          fixes: () => [single(declaration, reading), withoutSettings(entry, reading)],
        };
      }
      if (indexes.size > MOST_SETTINGS)
        yield {
          at: placeOf(declaration, 'name'),
          message: `${name} has ${indexes.size} settings or positions, and may have at most ${MOST_SETTINGS}.`,
        };
      for (const node of changeovers) {
        if (!node.from || node.from.label !== node.to?.label) continue;
        yield {
          at: placeOf(node.to),
          message: `This changes from ${shown(node.from.label)} to itself. Name two different settings.`,
          fixes: () => [{ title: 'Remove this changeover', edits: [source.remove(node)] }],
        };
      }
    }
  },
};

function single(resource: ast.Resource, { source }: Reading): Fix {
  const edits = ownStatement(resource, isZone(resource) ? 'zone' : 'resource', undefined, source);
  return { title: `Give ${shown(resource.name)} capacity 1`, edits };
}

function withoutSetting(use: ast.Need, source: Source): Edit {
  return source.replace(use, (use.amount ? `${source.textOf(use.amount)} * ` : '') + writeName(use.resource.$refText));
}

function withoutSettings({ declaration, uses, changeovers }: SettingsReading, { source }: Reading): Fix {
  return {
    title: `Remove the settings of ${shown(declaration.name)}`,
    edits: [...uses.map((use) => withoutSetting(use, source)), ...changeovers.map((node) => source.remove(node))],
  };
}
