import type { PartEffect, SharedWorth, ThinReport, Worth } from '../report/thin.js';
import { partsOf } from './drops.js';
import { counted } from './numbers.js';
import { beyond, pathsOf, shortList, tripPathsOf } from './routes.js';

const MOST_PROCESSES_NAMED = 2;

/** One change to a thinning's result, in words. */
export interface WorthRow extends PartEffect {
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
  const changes = worth.routes ? `: ${reroutingText(kept, worth.routes)}` : '';
  if (worth.kind === 'resource') return { ...worth, verb: worth.kept ? 'give up' : 'buy', text: worth.name + changes };
  const isTurned = worth.kind === 'direction';
  const name = `lane ${worth.from} ${isTurned ? '->' : '–'} ${worth.to}`;
  return { ...worth, verb: isTurned ? 'turn' : worth.kept ? 'close' : 'open', name, text: name + changes };
}

/** A lane can concern many processes, so only the first few are named, each with what it gains or else what it loses. */
function reroutingText(before: ThinReport['kept'], after: ThinReport['kept']): string {
  const names = Object.keys(before);
  const phrases = names.flatMap((name) => {
    const [added, removed] = [beyond(after[name], before[name]), beyond(before[name], after[name])].map((own) =>
      partsOf(own),
    );
    if (added.length + removed.length === 0) return [];
    const verb = added.length === 0 ? 'drops' : removed.length === 0 ? 'adds' : 'switches to';
    return `${names.length > 1 ? `${name} ` : ''}${verb} ${shortList(added.length > 0 ? added : removed)}`;
  });
  const more = phrases.length - MOST_PROCESSES_NAMED;
  return [
    ...phrases.slice(0, MOST_PROCESSES_NAMED),
    ...(more > 0 ? [counted(more, 'further process changes', 'further processes change')] : []),
  ].join('; ');
}
