import type { Effect, SharedWorth, ThinReport, Worth } from '../report/thin.js';
import { pathsOf, shortList, tripPathsOf } from './routes.js';
import { selectionChanges } from './thinning.js';

/** One change to a thinning's result, in words. */
export interface WorthRow extends Effect {
  kind: 'stage' | 'edge' | 'path' | SharedWorth['kind'];
  verb: string;
  process?: string;
  /** The part alone. */
  name: string;
  /** The part with all that comes or goes with it. The edges of one detour therefore get the same text. */
  text: string;
}

export function worthRows({ worth = [], sharedWorth = [], kept }: ThinReport): WorthRow[] {
  return [...worth.map(rowOfPart), ...sharedWorth.map((own) => rowOfShared(own, kept))];
}

function rowOfPart(worth: Worth): WorthRow {
  const { part, path, along } = worth;
  const row = { ...worth, verb: worth.kept ? 'drop' : 'add' };
  if (typeof part !== 'string') {
    const text = shortList(pathsOf({ ...along, stages: [], trips: {}, edges: [part, ...along.edges].sort() }));
    return { ...row, kind: 'edge', name: part.join(' -> '), text };
  }
  const [name] = path ? tripPathsOf({ trips: Object.fromEntries([[part, [path]]]) }) : [part];
  const text = along.stages.length > 0 ? `${name}, and with it ${shortList(along.stages)}` : name;
  return { ...row, kind: path ? 'path' : 'stage', name, text };
}

function rowOfShared(worth: SharedWorth, kept: ThinReport['kept']): WorthRow {
  const changes = worth.routes ? `: ${selectionChanges(kept, worth.routes).join('; ')}` : '';
  if (worth.kind === 'resource') return { ...worth, verb: worth.kept ? 'give up' : 'buy', text: worth.name + changes };
  const isTurned = worth.kind === 'direction';
  const name = `lane ${worth.from} ${isTurned ? '->' : '–'} ${worth.to}`;
  return { ...worth, verb: isTurned ? 'turn' : worth.kept ? 'close' : 'open', name, text: name + changes };
}
