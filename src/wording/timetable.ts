import type { Schedule } from '../report/schedule.js';
import type { Cell } from './csv.js';
import { scheduleUnit } from './schedule.js';

/** A schedule as a table, with its heading: one row for each stay and each changeover, in order of their start. */
export function timetableRows(schedule: Schedule, unit: 'h' | null): Cell[][] {
  const { stays, changeovers, moves, critical } = schedule;
  const { name, factor } = scheduleUnit(schedule, unit);
  const timeOf = (time: number | undefined) => (time === undefined ? null : Number((time * factor).toPrecision(10)));
  const yesOrNo = (holds: boolean) => (holds ? 'yes' : 'no');
  const criticalStays = new Set(critical.map(({ stay }) => stay));
  const criticalChangeovers = new Set(critical.flatMap((link) => link.changeovers ?? []));
  const rows = [
    ...changeovers.map(({ resource, isTravel, from, to, start, end, before }, index) => ({
      start,
      rank: start > moves[before].time ? moves.length : before - 0.5,
      cells: [
        ...[start, end, end, undefined].map(timeOf),
        ...[isTravel ? 'travel' : 'changeover', null, null, null, null, from, to, resource],
        ...[false, criticalChangeovers.has(index)].map(yesOrNo),
      ],
    })),
    ...stays.map(
      ({ start, finish, end, latest, process, job, cyclesAgo, stage, carrying, uses, enteredBy }, index) => ({
        start,
        rank: enteredBy,
        cells: [
          ...[start, finish, end, latest].map(timeOf),
          ...[carrying?.part ?? 'operation', process, job + 1, cyclesAgo],
          ...(carrying ? [null, stage, carrying.to] : [stage, null, null]),
          [
            ...(carrying?.part === 'hold' ? [`a hand of ${carrying.carrier}`] : []),
            ...uses.map(({ resource, amount }) => (amount === 1 ? resource : `${amount} * ${resource}`)),
          ].join(' + '),
          ...[moves[enteredBy].isHeld === true, criticalStays.has(index)].map(yesOrNo),
        ],
      }),
    ),
  ];
  const heading = [
    ...['start', 'finish', 'end', 'latest end'].map((title) => (name ? `${title} (${name})` : title)),
    ...['activity', 'process', 'job', 'cycles ago', 'stage', 'from', 'to', 'resources', 'held back', 'critical'],
  ];
  return [heading, ...rows.sort((a, b) => a.start - b.start || a.rank - b.rank).map(({ cells }) => cells)];
}
