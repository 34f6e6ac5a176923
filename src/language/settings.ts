import type { Changeover, System } from '../model/system.js';
import type * as ast from './generated/ast.js';
import { MOST_SETTINGS } from './limits.js';
import type { Reading } from './reading.js';
import { carrierStatement } from './statements/carrier.js';
import { changeoverStatement } from './statements/changeover.js';
import { checked } from './statements/statement.js';

/** What a model says, in all its statements together, about the settings of one resource. */
export interface SettingsReading {
  declaration: ast.Resource;
  /** The index of each setting, by its name. A carrier's positions come first, then those that stages name. */
  indexes: Map<string, number>;
  /** The settings that stages name, and a carrier's positions. */
  used: Set<string>;
  /** The uses that name a setting. */
  uses: ast.Need[];
  changeovers: ast.Changeover[];
}

export function readSettings({ model, declarations, processes }: Reading): Map<number, SettingsReading> {
  const found = new Map<number, SettingsReading>();
  const note = (resource: number, ...names: (string | undefined)[]) => {
    const declaration = declarations.resources.all[resource];
    const entry: SettingsReading = found.get(resource) ?? {
      declaration,
      indexes: new Map(),
      used: new Set(),
      uses: [],
      changeovers: [],
    };
    found.set(resource, entry);
    for (const name of names)
      if (name !== undefined && !entry.indexes.has(name)) entry.indexes.set(name, entry.indexes.size);
    return entry;
  };
  for (const { graph, node } of processes) {
    for (const { edge, carrier } of graph.carried)
      note(carrier, ...edge.map((stage) => positionOf(node.stages[stage])));
  }
  for (const { stages } of processes) {
    for (const { needs } of stages)
      for (const { node, resource } of needs)
        if (node.from) note(resource, node.from.label, node.to?.label).uses.push(node);
  }
  for (const entry of found.values()) entry.used = new Set(entry.indexes.keys());
  for (const node of model.changeovers) {
    const resource = declarations.resources.indexOf(node.resource.$refText);
    if (resource !== undefined) note(resource, node.from?.label, node.to?.label).changeovers.push(node);
  }
  return found;
}

/** A stage's position is the first resource that it uses. */
export function positionOf({ needs }: ast.Stage): string | undefined {
  return needs.at(0)?.resource.$refText;
}

/** The directions that a changeover names, by the settings' names. A general one names none. */
export function directionsOf({ from, to, arrow }: ast.Changeover): [string, string][] {
  if (!from || !to) return [];
  const forward: [string, string] = [from.label, to.label];
  return arrow === '<->' && from.label !== to.label ? [forward, [to.label, from.label]] : [forward];
}

/** Every direct changeover of a resource. It is undefined while one of their times is at fault. */
export function changeoversOf(
  { declaration, indexes, changeovers }: SettingsReading,
  reading: Reading,
): Changeover[] | undefined {
  const { size } = indexes;
  const times = changeovers.map((node) => reading.meaningOf(changeoverStatement, node));
  const list = declaration.$container;
  const carrier = list.$type === 'Carrier' ? reading.meaningOf(carrierStatement, list) : null;
  if (size > MOST_SETTINGS || carrier === undefined || times.includes(undefined)) return undefined;
  const general = times[changeovers.findIndex(({ from }) => !from)] ?? carrier?.travel;
  const direct = new Array<typeof general>(size * size).fill(general);
  changeovers.forEach((node, index) => {
    for (const [from, to] of directionsOf(node))
      direct[checked(indexes.get(from)) * size + checked(indexes.get(to))] = times[index];
  });
  return direct.flatMap((time, pair) => {
    const [from, to] = [Math.floor(pair / size), pair % size];
    return time && from !== to ? { from, to, time } : [];
  });
}

/** Writes the settings into the resources and the stages of a system that has everything else. */
export function lowerSettings(reading: Reading, system: System): void {
  for (const [resource, entry] of reading.settings) {
    if (entry.indexes.size === 0) continue;
    system.resources[resource].settings = [...entry.indexes.keys()];
    system.resources[resource].changeovers = checked(changeoversOf(entry, reading));
  }
  reading.processes.forEach(({ stages }, process) =>
    stages.forEach(({ needs }, stage) => {
      const settings = needs.flatMap(({ node: { from, to }, resource }) => {
        const indexOf = ({ label }: ast.Setting) => checked(reading.settings.get(resource)?.indexes.get(label));
        return from ? { resource, needs: indexOf(from), leaves: indexOf(to ?? from) } : [];
      });
      if (settings.length > 0) system.processes[process].stages[stage].settings = settings;
    }),
  );
}
