import { reachedFrom } from '../../model/graph.js';
import { changeoversOf } from '../changeovers.js';
import type { Fix } from '../edits.js';
import { heldSettings, settingLeftBy } from '../held-settings.js';
import { shown, writeName } from '../names.js';
import { nearest } from '../nearest.js';
import { placeOf } from '../places.js';
import type { Reading } from '../reading.js';
import type { SettingsReading } from '../settings.js';
import type { Check, CheckFinding } from './check.js';

export const unreachableSetting: Check = {
  code: 'unreachable-setting',
  severity: 'error',
  explanation:
    'From every setting in which a job can leave a resource, a chain of changeovers must lead to every setting in which a job can ask for it.',
  examples: [
    'resource Mill\nprocess Gear { stage cut uses Mill(gears) time 4 }\nprocess Hub { stage cut uses Mill(hubs) time 6 }\nmix Gear = 1, Hub = 1',
  ],
  *find(reading) {
    if (!reading.source.isWhole || reading.references.isAnyUnresolved('resource')) return;
    for (const [resource, entry] of reading.settings) {
      // A general time joins all settings, and a carrier always has one.
      const isJoined = entry.declaration.$container.$type === 'Carrier' || entry.changeovers.some(({ from }) => !from);
      if (!isJoined && reading.capacities[resource] === 1) yield* firstGap(resource, entry, reading);
    }
  },
};

function firstGap(resource: number, entry: SettingsReading, reading: Reading): CheckFinding[] {
  const changeovers = changeoversOf(entry, reading);
  if (!changeovers) return [];
  const names = [...entry.indexes.keys()];
  const neighbours = names.map((): number[] => []);
  for (const { from, to } of changeovers) neighbours[from].push(to);
  const held = heldSettings(reading, resource);
  const starts = new Set(
    held.flatMap(({ isFreed, left }) => (isFreed ? left.flatMap((use) => settingLeftBy(use) ?? []) : [])),
  );
  const reach = [...starts].map((start) => ({ start, reached: reachedFrom([names.indexOf(start)], neighbours) }));
  // A setting that no changeover names is the likeliest to be misspelt, so it is reported first.
  const named = new Set(entry.changeovers.flatMap(({ from, to }) => [from?.label, to?.label]));
  const asked = held.flatMap(({ isGranted, use }) => (isGranted && use.from) || []);
  for (const setting of asked.toSorted((a, b) => Number(named.has(a.label)) - Number(named.has(b.label)))) {
    const { label } = setting;
    const start = reach.find(({ reached }) => !reached.has(names.indexOf(label)))?.start;
    if (start === undefined) continue;
    const known = names.filter((name) => named.has(name));
    const respelt = (named.has(label) ? [] : nearest(label, known, label.length / 3)).map((name) => ({
      title: `Change to ${shown(name)}`,
      edits: [reading.source.replace(setting, writeName(name))],
    }));
    const message = `No changeover takes ${shown(entry.declaration.name)} from ${shown(start)} to ${shown(label)}. Add one, with \`time 0\` if it takes no time.`;
    return [{ at: placeOf(setting), message, fixes: () => [...respelt, ...adding(entry, start, label, reading)] }];
  }
  return [];
}

function adding({ declaration, changeovers }: SettingsReading, from: string, to: string, { source }: Reading): Fix[] {
  const last = changeovers.at(-1);
  const time = last ? source.textOf(last.time) : '0';
  const pairs = last ? [`(${writeName(from)} -> ${writeName(to)})`, ''] : [''];
  return pairs
    .map((pair) => `changeover ${writeName(declaration.name)}${pair} time ${time}`)
    .map((text) => ({ title: `Add \`${text}\``, edits: [source.addAfter(last ?? declaration.$container, text)] }));
}
