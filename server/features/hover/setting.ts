import { stageOf } from '../../../src/language/settings.js';
import type * as ast from '../../../src/language/generated/ast.js';
import { settingLeftBy } from '../../../src/language/held-settings.js';
import { writeName } from '../../../src/language/names.js';
import { changeoversOf } from '../../../src/language/changeovers.js';
import { quickestChains } from '../../../src/model/changeovers.js';
import { durationText } from '../../../src/wording/phrases.js';
import type { OpenModel } from '../../open-model.js';
import { codeBlock, firstFew, plain } from '../phrases.js';

const MOST_LISTED = 8;

export function settingFacts(owner: ast.Resource, name: string, { reading, unit }: OpenModel): string[] {
  const entry = reading.settings.get(reading.declarations.resources.all.indexOf(owner));
  const index = entry?.indexes.get(name);
  const heading = codeBlock(`${writeName(owner.name)}(${writeName(name)})`);
  if (!entry || index === undefined) return [heading];
  const stagesOf = (uses: ast.Need[]) =>
    firstFew(
      uses.map(stageOf).map((stage) => `${plain(stage.$container.name)} at ${plain(stage.name)}`),
      MOST_LISTED,
    ).join(', ');
  const needing = stagesOf(entry.uses.filter(({ from }) => from?.label === name));
  const changing = stagesOf(entry.uses.filter((use) => use.from?.label !== name && settingLeftBy(use) === name));
  const [settings, changeovers] = [[...entry.indexes.keys()], changeoversOf(entry, reading)];
  const times = changeovers ? quickestChains({ settings, changeovers }).times[index] : [];
  const onward = times.flatMap((time, to) =>
    to === index || time === Infinity ? [] : `${plain(settings[to])} in ${durationText(time, unit)}`,
  );
  return [
    heading,
    needing ? `**Needed by:** ${needing}` : 'No stage needs this setting.',
    changing && `**Left so by:** ${changing}`,
    onward.length > 0 ? `**Quickest changeovers:** to ${firstFew(onward, MOST_LISTED).join(', ')}` : '',
  ];
}
