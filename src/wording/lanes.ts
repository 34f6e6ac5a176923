import type { NamedLane, Performance, ResourceUse, Status } from '../report/figures.js';
import type { LayoutOutline } from '../report/page.js';
import { count, figure, percent } from './numbers.js';
import { listed, perTime } from './phrases.js';

// The terminal and the page share these sentences on the traffic of a layout.

const MOST_TOLD = 3;
/** A zone that is blocked for a smaller share of the time is not worth a word or a mark. */
const LEAST_BLOCKED = 0.005;

export function meansOf(status: Status): string {
  return status === 'estimated' ? 'estimated' : 'long-run';
}

export function wayText({ from, to }: NamedLane): string {
  return `${from} → ${to}`;
}

/** The zones in which vehicles stand blocked, the worst first. */
export function blockedZones({ resources }: Performance, { zones }: Pick<LayoutOutline, 'zones'>): ResourceUse[] {
  const names = new Set(zones.map(({ name }) => name));
  return resources
    .filter(({ name, blocked }) => names.has(name) && blocked >= LEAST_BLOCKED)
    .sort((a, b) => b.blocked - a.blocked);
}

/** A sentence on the busiest lanes, and one on where vehicles stand blocked. A model without trips gets none. */
export function laneTexts(performance: Performance, layout: LayoutOutline, unit: 'h' | null): string[] {
  const lanes = performance.lanes?.filter(({ flow }) => flow > 0) ?? [];
  if (lanes.length === 0) return [];
  const most = figure(
    lanes.reduce((largest, { flow }) => Math.max(largest, flow), 0),
    3,
  );
  const busiest = lanes.filter(({ flow }) => figure(flow, 3) === most).map(wayText);
  const rate = `${most} vehicles ${perTime(unit)}`;
  const blocked = blockedZones(performance, layout).map(
    ({ name, blocked: share }, index) => `${name} (${percent(share)}${index === 0 ? ' of the time' : ''})`,
  );
  return [
    busiest.length === 1
      ? `The busiest lane is ${busiest[0]}, with ${rate}.`
      : busiest.length === lanes.length
        ? `Each lane in use carries ${rate} in each direction taken.`
        : `The busiest lanes are ${firstOf(busiest)}, with ${rate} each.`,
    blocked.length > 0 ? `Vehicles stand blocked in ${firstOf(blocked)}.` : 'Vehicles hardly ever stand blocked.',
  ];
}

/** Lists a few, and counts the rest. */
export function firstOf(items: string[], most = MOST_TOLD): string {
  return listed(items.length > most + 1 ? [...items.slice(0, most), `${count(items.length - most)} more`] : items);
}
