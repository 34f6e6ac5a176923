import type { Performance, ProcessPerformance, ResourceUse } from '../report/figures.js';
import { figure } from './numbers.js';
import { listed, perTime } from './phrases.js';

// The terminal and the page share these sentences on scrap, rework and repairs. A model without them gets none.

/** Three digits, so that rare events do not read as 0%. */
export function oddsPercent(share: number): string {
  return `${figure(100 * share, share > 0.999 && share < 1 ? 6 : 3)}%`;
}

/** The share of the jobs begun that are scrapped. Undefined if none of these processes has a `yield`. */
export function scrapShare(processes: ProcessPerformance[]): number | undefined {
  if (processes.every(({ scrap }) => scrap === undefined)) return undefined;
  const lost = processes.reduce((sum, { scrap = 0 }) => sum + scrap, 0);
  return lost > 0 ? lost / processes.reduce((sum, { throughput }) => sum + throughput, lost) : 0;
}

export function processLosses(process: ProcessPerformance, unit: 'h' | null): string[] {
  const { name, scrap, stages, loops = [], timeInSystem } = process;
  if (timeInSystem === null) return [];
  const places = stages.flatMap((stage) =>
    stage.scrap ? `${figure(stage.scrap, 3)} ${perTime(unit)} at ${stage.name}` : [],
  );
  const scrapped = scrap
    ? `${oddsPercent(scrapShare([process]) ?? 0)} of the ${name} jobs are scrapped, which is ${listed(places)}.`
    : `No ${name} job is scrapped.`;
  return [
    ...(scrap === undefined ? [] : [scrapped]),
    ...loops.map(
      ({ from, to, passes }) =>
        `The loop of ${name} from ${from} back to ${to} is taken ${figure(passes, 3)} times per job.`,
    ),
  ];
}

export function downTexts(resources: ResourceUse[]): string[] {
  return resources.flatMap(({ name, capacity, down }) =>
    down === undefined
      ? []
      : `${capacity > 1 ? 'A unit of ' : ''}${name} is down for ${oddsPercent(down)} of the time.`,
  );
}

export function lossTexts({ processes, resources }: Performance, unit: 'h' | null): string[] {
  return [...processes.flatMap((process) => processLosses(process, unit)), ...downTexts(resources)];
}
