import type { Fix } from '../edits.js';
import type * as ast from '../generated/ast.js';
import { writeName } from '../names.js';
import type { Reading } from '../reading.js';
import { changeValue, titleOf } from './new-value.js';

/** Gives a trip more candidates. */
export function raisePaths(trip: ast.Stage, paths: number, reading: Reading): Fix {
  const title = `Raise \`paths\` to ${paths}`;
  if (trip.paths) {
    const change = changeValue(trip.paths, paths, reading);
    return { title: titleOf(title, change), edits: [change.edit] };
  }
  return { title, edits: [reading.source.append(trip.needs.at(-1) ?? trip.to ?? trip, ` paths ${paths}`)] };
}

/** Writes zones as a path has them. */
export function writeZones(zones: number[], { declarations }: Reading): string {
  return zones.map((zone) => writeName(declarations.resources.all[zone].name)).join(' -> ');
}
