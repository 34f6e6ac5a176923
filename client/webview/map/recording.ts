import type { PageReport } from '../../../src/report/page.js';
import type { Trace } from '../../../src/report/simulate.js';
import { spanOf } from '../../../src/wording/schedule.js';
import { barsOf } from '../behaviour/stretch.js';
import type { GanttBar } from '../gantt/lanes.js';
import type { Unit } from '../phrases.js';
import { scheduleBars } from '../schedule/bars.js';
import type { ZoneNetwork } from './network.js';
import type { Vehicle } from './vehicles.js';

/** What can be played on the map. */
export interface Recording {
  /** As in "Play the cycle". */
  name: string;
  bars: GanttBar[];
  length: number;
  isCycle: boolean;
}

/** `asked` is the stretch that the worker simulates under an exact policy. */
export function recordingOf(report: PageReport, asked: Trace | undefined, unit: Unit): Recording | undefined {
  const schedule = 'schedule' in report ? report.schedule : undefined;
  if (schedule) {
    const isCycle = schedule.period !== undefined;
    const [name, length] = [isCycle ? 'the cycle' : 'the batch', spanOf(schedule)];
    return length > 0 ? { name, length, isCycle, bars: scheduleBars(schedule, unit) } : undefined;
  }
  const trace =
    report.analysis === 'simulate' ? report.trace : ('estimate' in report && report.estimate?.trace) || asked;
  if (!trace || trace.length === 0) return undefined;
  return { name: 'a simulated stretch', length: trace.length, isCycle: false, bars: barsOf(trace, unit) };
}

/** The jobs that hold a zone at some time. The others stand aside, off the map. */
export function vehiclesAt(
  { bars, length }: Recording,
  time: number,
  network: ZoneNetwork,
  classOf: (process: string) => string,
): Vehicle[] {
  // The very end shows the moment before it, since every stay is cut off there.
  const now = Math.min(time, length * (1 - 1e-9));
  return bars.flatMap(({ job, lane, resources, title, start, finish, leave, repairs = [] }) => {
    if (!job || now < start || now >= leave) return [];
    const zone = lane?.to ?? resources.find(({ name }) => network.indexesOf([name]).length > 0)?.name;
    if (zone === undefined) return [];
    const drivenBy = (end: number) =>
      repairs.reduce((sum, repair) => sum - Math.max(0, Math.min(end, repair.end) - repair.start), end - start);
    const isBlocked = now >= finish;
    const driving = lane && !isBlocked ? { ...lane, done: drivenBy(now) / (drivenBy(finish) || 1) } : undefined;
    return { tag: String(job.number % 1000), title, className: classOf(job.process), zone, driving, isBlocked };
  });
}
