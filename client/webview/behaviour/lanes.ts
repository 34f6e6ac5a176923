import type { Outline } from '../../../src/report/page.js';
import type { Visit } from '../../../src/report/simulate.js';

export interface GanttBand {
  name: string;
  /** The visits in one lane do not overlap. */
  lanes: Visit[][];
}

/** A larger resource gets a lane for each job, since a lane for each unit would be too thin to see. */
const MOST_UNIT_LANES = 16;

/** Makes a band for each resource in use. A job that holds several units fills as many lanes. */
export function bandsByResource(visits: Visit[], { resources }: Outline): GanttBand[] {
  const holding = (name: string, capacity: number) =>
    visits.flatMap((visit) => {
      const amount = visit.resources.find((held) => held.name === name)?.amount ?? 0;
      return Array<Visit>(capacity <= MOST_UNIT_LANES ? amount : Math.min(1, amount)).fill(visit);
    });
  return [
    ...resources.map(({ name, capacity }) => ({ name, lanes: packed(holding(name, capacity)) })),
    { name: 'no resource', lanes: packed(visits.filter((visit) => visit.resources.length === 0)) },
  ].filter(({ lanes }) => lanes.length > 0);
}

/** Makes a band for each process, in which a job keeps to one lane. */
export function bandsByJob(visits: Visit[], { processes }: Outline): GanttBand[] {
  const bands = processes.map(({ name }) => {
    const jobs = new Map<number, Visit[]>();
    for (const visit of visits)
      if (visit.process === name) jobs.set(visit.job, [...(jobs.get(visit.job) ?? []), visit]);
    return { name, lanes: packedRuns([...jobs.values()]) };
  });
  return bands.filter(({ lanes }) => lanes.length > 0);
}

function packed(visits: Visit[]): Visit[][] {
  return packedRuns(visits.map((visit) => [visit]));
}

/** Runs come in order of their start, and each takes the first lane that is free. */
function packedRuns(runs: Visit[][]): Visit[][] {
  const lanes: Visit[][] = [];
  for (const run of runs) {
    const free = lanes.find((lane) => lane[lane.length - 1].leave <= run[0].start);
    if (free) free.push(...run);
    else lanes.push([...run]);
  }
  return lanes;
}
