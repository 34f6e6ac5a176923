import type { Fix } from '../edits.js';
import type * as ast from '../generated/ast.js';
import { MOST_SETTINGS } from '../limits.js';
import { shown, writeName } from '../names.js';
import { placeOf } from '../places.js';
import type { Reading } from '../reading.js';
import type { SettingsReading } from '../settings.js';
import type { Check } from './check.js';

export const badSetting: Check = {
  code: 'bad-setting',
  severity: 'error',
  explanation: `Only a resource of capacity 1 can have settings, and at most ${MOST_SETTINGS}. A changeover joins two different ones.`,
  examples: [
    'resource Mill capacity 2\nprocess P { stage cut uses Mill(gears) time 4 }',
    'resource Mill\nchangeover Mill(gears -> gears) time 9\nprocess P { stage cut uses Mill(gears) time 4 }',
  ],
  *find(reading) {
    const { source } = reading;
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
  const list = resource.$container;
  const statement = `resource ${writeName(resource.name)}`;
  const edits =
    list.resources.length === 1
      ? [source.replace(list, statement)]
      : [source.removeFrom(list, list.resources, resource), source.addAfter(list, statement)];
  return { title: `Give ${shown(resource.name)} capacity 1`, edits };
}

function withoutSettings({ declaration, uses, changeovers }: SettingsReading, { source }: Reading): Fix {
  const plain = (use: ast.Need) => (use.amount ? `${source.textOf(use.amount)} * ` : '') + writeName(declaration.name);
  return {
    title: `Remove the settings of ${shown(declaration.name)}`,
    edits: [...uses.map((use) => source.replace(use, plain(use))), ...changeovers.map((node) => source.remove(node))],
  };
}
