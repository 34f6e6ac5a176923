import { useMemo } from 'preact/hooks';
import type { Outline } from '../../../src/report/page.js';
import type { Schedule } from '../../../src/report/schedule.js';
import type { Cell } from '../../../src/wording/csv.js';
import {
  clockOf,
  criticalText,
  cycleText,
  HELD_NOTE,
  scheduleUnit,
  sequencesOf,
  sequenceTitle,
  spanOf,
  startText,
  stepSentence,
  type SequenceStep,
} from '../../../src/wording/schedule.js';
import { timetableRows } from '../../../src/wording/timetable.js';
import { useViewState } from '../context.js';
import { Gantt } from '../gantt/gantt.js';
import { Action } from '../parts/action.js';
import { Fold } from '../parts/fold.js';
import { Table } from '../parts/table.js';
import type { Unit } from '../phrases.js';
import { scheduleBars } from './bars.js';

/** A whole cycle is shown at once, unless its bars would on average be shorter than this. */
const MEAN_BAR = 14;
const STEPS_ON_A_PAGE = 24;
const SPREAD = 0.05;

interface ScheduleProps {
  schedule: Schedule;
  outline: Outline;
  unit: Unit;
}

export function ScheduleSection({ schedule, outline, unit }: ScheduleProps) {
  const bars = useMemo(() => scheduleBars(schedule, unit), [schedule]);
  const [hasTimetable, setHasTimetable] = useViewState('timetable', false);
  const isCycle = schedule.period !== undefined;
  return (
    <>
      <p>
        <strong>{cycleText(schedule, unit)}</strong> {criticalText(schedule, unit)}
      </p>
      <Gantt
        title={isCycle ? 'One cycle' : 'The batch'}
        detail="as planned"
        length={spanOf(schedule)}
        meanBar={MEAN_BAR}
        factor={scheduleUnit(schedule, unit).factor}
        {...{ bars, outline, unit }}
      />
      <Sequences schedule={schedule} unit={unit} />
      <Fold question="When does each operation start and end?" isOpen={hasTimetable} setOpen={setHasTimetable}>
        <Timetable schedule={schedule} unit={unit} />
      </Fold>
      {isCycle && (
        <div class="controls">
          <Action intent={{ kind: 'analyse', analysis: 'simulate', spread: SPREAD }}>
            What if the times vary by {100 * SPREAD}%?
          </Action>
        </div>
      )}
    </>
  );
}

function Sequences({ schedule, unit }: Omit<ScheduleProps, 'outline'>) {
  const sequences = useMemo(() => sequencesOf(schedule, unit), [schedule]);
  const [clock, { name, factor }] = useMemo(
    () => [clockOf(schedule, unit), scheduleUnit(schedule, unit)] as const,
    [schedule],
  );
  return (
    <>
      {sequences.map((sequence, index) => (
        <Table<SequenceStep & { number: number }>
          title={sequenceTitle(sequence, sequences)}
          note={
            [
              index === 0 && startText(schedule)?.replace(/^It/, 'The cycle'),
              sequence.steps.some(({ isHeld }) => isHeld) && HELD_NOTE,
            ]
              .filter(Boolean)
              .join(' ') || undefined
          }
          rows={sequence.steps.map((step, number) => ({ ...step, number: number + 1 }))}
          pageSize={STEPS_ON_A_PAGE}
          columns={[
            { title: 'No.', value: ({ number }) => number },
            {
              title: 'At',
              csvTitle: name ? `At (${name})` : 'At',
              value: ({ time }) => Number((time * factor).toPrecision(10)),
              show: ({ time }) => <span class="unbroken">{clock(time)}</span>,
            },
            { title: 'Step', value: stepSentence },
          ]}
        />
      ))}
    </>
  );
}

function Timetable({ schedule, unit }: Omit<ScheduleProps, 'outline'>) {
  const [heading, ...rows] = useMemo(() => timetableRows(schedule, unit), [schedule]);
  const columns = heading.map((title, column) => ({ title: String(title), value: (row: Cell[]) => row[column] }));
  return (
    <Table
      title="Timetable"
      rows={rows}
      pageSize={STEPS_ON_A_PAGE}
      columns={columns.filter(({ value }) => rows.some((row) => value(row) !== null))}
    />
  );
}
