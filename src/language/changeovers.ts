import type { Changeover, System } from '../model/system.js';
import type * as ast from './generated/ast.js';
import { MOST_SETTINGS } from './limits.js';
import type { Reading } from './reading.js';
import { directionsOf, type SettingsReading } from './settings.js';
import { carrierStatement } from './statements/carrier.js';
import { changeoverStatement } from './statements/changeover.js';
import { checked } from './statements/statement.js';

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
