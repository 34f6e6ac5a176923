import type { CriticalLink, Schedule } from '../report/schedule.js';
import type { CriticalPart } from '../report/studies.js';

/** The times, waits and changeovers on a schedule's critical chain, each once, with the largest share first. */
export function criticalIn(schedule: Schedule): CriticalPart[] {
  const { critical, period = 0 } = schedule;
  const length = critical.reduce((sum, { time }) => sum + time, 0) || period;
  const parts = new Map<string, CriticalPart>();
  for (const part of critical.flatMap((link) => partsOf(link, schedule, length))) {
    const key = JSON.stringify({ ...part, share: 0 });
    parts.set(key, { ...part, share: part.share + (parts.get(key)?.share ?? 0) });
  }
  return [...parts.values()]
    .filter(({ kind, share }) => kind === 'wait' || share > 0)
    .sort((a, b) => b.share - a.share);
}

function partsOf(link: CriticalLink, { stays, changeovers }: Schedule, length: number): CriticalPart[] {
  if (link.stay === undefined) {
    return (link.changeovers ?? []).map((index) => {
      const { isTravel, resource, from, to, start, end } = changeovers[index];
      return { kind: isTravel ? 'travel' : 'changeover', resource, from, to, share: (end - start) / length };
    });
  }
  const { process, stage, carrying } = stays[link.stay];
  const share = link.time / length + 0;
  if (!carrying) return [{ kind: link.kind === 'wait' ? 'wait' : 'time', process, stage, share }];
  return carrying.part === 'hold' ? [] : [{ kind: carrying.part, resource: carrying.carrier, share }];
}
