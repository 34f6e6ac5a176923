import type { Schedule, ScheduledChangeover, Stay } from '../../../src/report/schedule.js';
import { clockOf, stayText } from '../../../src/wording/schedule.js';
import type { GanttBar } from '../gantt/lanes.js';
import type { Unit } from '../phrases.js';

/** The bars of one cycle, with those that reach into it from earlier cycles. The oldest job has the number 1. */
export function scheduleBars(schedule: Schedule, unit: Unit): GanttBar[] {
  const { period = Infinity, stays, changeovers, critical } = schedule;
  const clock = clockOf(schedule, unit);
  const perCycle = Object.values(schedule.jobs).reduce((sum, jobs) => sum + jobs);
  const criticalStays = new Set(critical.map(({ stay }) => stay));
  const criticalChangeovers = new Set(critical.flatMap((link) => link.changeovers ?? []));
  const cyclesBack = (end: number) =>
    Array.from({ length: Math.max(1, Math.ceil(end / period - 1e-9)) }, (_, back) => back);
  const shifted = (bar: GanttBar, back: number): GanttBar => {
    const [start, finish, leave, latest] = [bar.start, bar.finish, bar.leave, bar.latest ?? NaN].map((time) =>
      back > 0 ? time - back * period : time,
    );
    return { ...bar, start, finish, leave, ...(bar.latest !== undefined && { latest }) };
  };

  const copies = stays.flatMap((stay, index) =>
    cyclesBack(stay.end).map((back) => ({ stay, index, back, serial: stay.job - perCycle * (stay.cyclesAgo + back) })),
  );
  const oldest = copies.reduce((least, { serial }) => Math.min(least, serial), 0);
  const bars = copies.map(({ stay, index, back, serial }) => {
    const { start, finish, end: leave, latest, process, stage, lane, carrying } = stay;
    const job = { number: serial - oldest + 1, process };
    const title = `Job ${job.number}: ${stayText(stay, clock)}`;
    const [name, isCritical] = [carrying?.part ?? stage, criticalStays.has(index)];
    const resources = heldIn(stay.uses, carrying?.carrier);
    return shifted({ start, finish, leave, latest, job, name, title, resources, lane, isCritical }, back);
  });
  const changes = changeovers.flatMap((own, index) =>
    cyclesBack(own.end).map((back) =>
      shifted({ ...changeoverBar(own), isCritical: criticalChangeovers.has(index) }, back),
    ),
  );
  return [...parkedBars(schedule), ...bars, ...changes].sort((a, b) => a.start - b.start || a.leave - b.leave);
}

/** A part that never moves blocks its resources throughout. It is older than every job that is numbered. */
function parkedBars({ start, period = 0 }: Schedule): GanttBar[] {
  return start.flatMap(({ process, stage, jobs, parked }) => {
    if (!parked) return [];
    const [job, title] = [{ number: 0, process }, `A part of ${process} that stays at ${stage}`];
    const resources = heldIn(parked.uses, parked.carrier);
    return Array<GanttBar>(jobs).fill({ start: 0, finish: 0, leave: period, job, name: stage, title, resources });
  });
}

export function changeoverBar({
  resource,
  isTravel,
  from,
  to,
  start,
  end,
}: Omit<ScheduledChangeover, 'before'>): GanttBar {
  const title = `${resource} ${isTravel ? 'travels' : 'is changed over'} from ${from} to ${to}`;
  return { start, finish: end, leave: end, name: `to ${to}`, title, resources: [{ name: resource, amount: 1 }] };
}

function heldIn(uses: Stay['uses'], carrier?: string): GanttBar['resources'] {
  const hand = carrier === undefined ? [] : [{ name: `hands of ${carrier}`, amount: 1 }];
  return [...uses.map(({ resource, amount }) => ({ name: resource, amount })), ...hand];
}
