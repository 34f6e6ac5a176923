import type { NamedLane } from '../../../src/report/figures.js';
import type { Outline } from '../../../src/report/page.js';
import { foldedZones } from '../parts/folded-zones.js';

/** A job's stay, which is in process until `finish` and blocked until `leave`, or else a changeover. */
export interface GanttBar {
  start: number;
  finish: number;
  leave: number;
  /** The end of its wait. */
  latest?: number;
  /** A changeover has none. */
  job?: { number: number; process: string };
  /** What it does, in a word or two, and in a sentence. */
  name: string;
  title: string;
  resources: { name: string; amount: number }[];
  /** For a leg of a trip. */
  lane?: NamedLane;
  isCritical?: boolean;
  /** The times in which the job stood still. */
  repairs?: { start: number; end: number }[];
  isScrapped?: boolean;
}

export interface GanttBand {
  name: string;
  /** The bars in one lane do not overlap. */
  lanes: GanttBar[][];
}

/** A larger resource gets a lane for each job, since a lane for each unit would be too thin to see. */
const MOST_UNIT_LANES = 16;

/** Makes a band for each resource in use, and for each carrier's hands. A job that holds several units fills as many lanes. */
export function bandsByResource(bars: GanttBar[], { resources }: Outline): GanttBand[] {
  const capacities = new Map(resources.map(({ name, capacity }) => [name, capacity]));
  const held = new Map([...capacities.keys()].map((name): [string, GanttBar[]] => [name, []]));
  for (const bar of bars) {
    for (const { name, amount } of bar.resources) {
      const copies = (capacities.get(name) ?? 1) <= MOST_UNIT_LANES ? amount : 1;
      if (!held.has(name)) held.set(name, []);
      held.get(name)?.push(...Array<GanttBar>(copies).fill(bar));
    }
  }
  return [...held, ['no resource', bars.filter((bar) => bar.resources.length === 0)] as const]
    .map(([name, own]) => ({ name, lanes: packed(own.map((bar) => [bar])) }))
    .filter(({ lanes }) => lanes.length > 0);
}

/** Of the zones, keeps only those that are held for longest. */
export function withFewZones(bands: GanttBand[], outline: Outline): GanttBand[] {
  const heldFor = ({ lanes }: GanttBand) => lanes.flat().reduce((sum, { start, leave }) => sum + leave - start, 0);
  return foldedZones(bands, outline, heldFor);
}

/** Makes a band for each process, in which a job keeps to one lane, or to one for each of its parts. */
export function bandsByJob(bars: GanttBar[], { processes }: Outline): GanttBand[] {
  const bands = processes.map(({ name }) => {
    const jobs = new Map<number, GanttBar[]>();
    for (const bar of bars)
      if (bar.job?.process === name) jobs.set(bar.job.number, [...(jobs.get(bar.job.number) ?? []), bar]);
    const runs = [...jobs.values()].flatMap((own) => packed(own.map((bar) => [bar])));
    return { name, lanes: packed(runs.sort(([a], [b]) => a.start - b.start)) };
  });
  return bands.filter(({ lanes }) => lanes.length > 0);
}

/** Runs come in order of their start, and each takes the first lane that is free. */
function packed(runs: GanttBar[][]): GanttBar[][] {
  const lanes: GanttBar[][] = [];
  for (const run of runs) {
    const free = lanes.find(
      (lane) => lane[lane.length - 1].leave <= run[0].start + 1e-9 * Math.abs(run[0].start) + 1e-12,
    );
    if (free) free.push(...run);
    else lanes.push([...run]);
  }
  return lanes;
}
