import { meanOf } from '../../model/time.js';
import { changeoversOf } from '../changeovers.js';
import type * as ast from '../generated/ast.js';
import { shown, writeName } from '../names.js';
import { nearest } from '../nearest.js';
import { placeOf } from '../places.js';
import type { Reading } from '../reading.js';
import { directionsOf, type SettingsReading } from '../settings.js';
import { changeoverStatement } from '../statements/changeover.js';
import type { Check, CheckFinding } from './check.js';

export const idleChangeover: Check = {
  code: 'idle-changeover',
  severity: 'warning',
  explanation:
    'A changeover has no effect. Either no stage needs its settings, and no chain passes through them; or two changeovers at the general time, ' +
    'by way of a third setting, are quicker.',
  examples: [
    'resource Mill\nchangeover Mill time 9\nprocess P { stage cut uses Mill time 4 }',
    'resource A, B, C\ncarrier Robot travel 2\nchangeover Robot(A <-> C) time 10\nprocess P {\n  stage a uses A time 4\n  stage b uses B time 4\n  stage c uses C time 4\n  route a -> b -> c by Robot\n}',
  ],
  *find(reading) {
    const { source, references } = reading;
    if (!source.isWhole || references.unresolved.length > 0) return;
    for (const [resource, entry] of reading.settings) {
      const { declaration, changeovers, used } = entry;
      if (reading.capacities[resource] !== 1) continue;
      if (used.size > 0) yield* [...deadEnds(entry, reading), ...bypassed(entry, reading)];
      else if (changeovers.length > 0) {
        const name = writeName(declaration.name);
        const advice =
          declaration.$container.$type === 'Carrier' ? `\`by ${name}\` after a route` : `\`uses ${name}(setting)\``;
        yield {
          at: placeOf(changeovers[0]),
          message: `Nothing needs ${shown(declaration.name)} in a setting, so it is never changed over. Write ${advice}.`,
          fixes: () => [{ title: 'Remove its changeovers', edits: changeovers.map((node) => source.remove(node)) }],
        };
      }
    }
  },
};

function* deadEnds({ declaration, changeovers, used }: SettingsReading, { source }: Reading): Iterable<CheckFinding> {
  const neighbours = new Map<string, Set<string>>();
  for (const [from, to] of changeovers.flatMap(directionsOf)) {
    neighbours.set(from, (neighbours.get(from) ?? new Set<string>()).add(to));
    neighbours.set(to, (neighbours.get(to) ?? new Set<string>()).add(from));
  }
  for (const node of changeovers) {
    const setting = [node.from, node.to].find(
      (end) => end && !used.has(end.label) && neighbours.get(end.label)?.size === 1,
    );
    if (!setting) continue;
    const others = [...used].filter((name) => name !== node.from?.label && name !== node.to?.label);
    const [meant] = nearest(setting.label, others, Math.max(1, setting.label.length / 3));
    const advice = meant === undefined ? '' : ` Did you mean ${shown(meant)}?`;
    yield {
      at: placeOf(setting),
      message: `No stage needs ${shown(declaration.name)} in ${shown(setting.label)}, so this changeover has no effect.${advice}`,
      fixes: () => [
        ...(meant === undefined
          ? []
          : [{ title: `Change to ${shown(meant)}`, edits: [source.replace(setting, writeName(meant))] }]),
        { title: 'Remove this changeover', edits: [source.remove(node)] },
      ],
    };
  }
}

/** A slow pair is easily taken to hold, although the general time offers a quicker way round it. */
function* bypassed(entry: SettingsReading, reading: Reading): Iterable<CheckFinding> {
  const names = [...entry.indexes.keys()];
  const key = (from: string, to: string) => `${entry.indexes.get(from)} ${entry.indexes.get(to)}`;
  const listed = new Set(entry.changeovers.flatMap(directionsOf).map(([from, to]) => key(from, to)));
  const general = changeoversOf(entry, reading)?.find(({ from, to }) => !listed.has(`${from} ${to}`))?.time;
  if (!general) return;
  const isSlow = (node: ast.Changeover) =>
    meanOf(reading.meaningOf(changeoverStatement, node) ?? general) > 2 * meanOf(general) * (1 + 1e-9);
  for (const node of entry.changeovers.filter(isSlow)) {
    const [[from, to]] = directionsOf(node);
    const via = names.find(
      (name) => name !== from && name !== to && !listed.has(key(from, name)) && !listed.has(key(name, to)),
    );
    if (via === undefined) continue;
    const fact = `${shown(entry.declaration.name)} gets from ${shown(from)} to ${shown(to)} more quickly by way of ${shown(via)}, at the general time.`;
    yield {
      at: placeOf(node.time),
      message: `${fact} The quickest chain counts, so give those changeovers their times too.`,
    };
  }
}
