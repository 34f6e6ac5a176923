import type { BatchReport, Schedule } from '../../report/schedule.js';
import { boundText, makespanText, simulatedBatchText } from '../../wording/batch.js';
import { counted } from '../../wording/numbers.js';
import { supervisorText } from '../../wording/phrases.js';
import {
  clockOf,
  criticalText,
  cycleText,
  HELD_NOTE,
  sequencesOf,
  sequenceTitle,
  startText,
  stepSentence,
} from '../../wording/schedule.js';
import type { Printing } from './printing.js';
import { indented, section, table } from './table.js';

const MOST_STEPS_WITHOUT_DETAILS = 40;

export function describeBatch(report: BatchReport, printing: Printing): string[] {
  const { status, supervisor, schedule, unit } = report;
  const isPlain = !printing.hasDetails && status === 'optimal' && supervisor === 'optimal';
  return [
    `Makespan: ${makespanText(report)}`,
    ...(isPlain ? [] : [`  no schedule is shorter than ${boundText(report)}; supervisor ${supervisorText(report)}`]),
    ...section('Under the true times:', indented(simulatedBatchText(report))),
    ...describeSchedule(schedule, unit, printing),
  ];
}

export function describeSchedule(schedule: Schedule, unit: 'h' | null, { hasDetails }: Printing): string[] {
  const clock = clockOf(schedule, unit);
  const sequences = sequencesOf(schedule, unit);
  const shown = sequences.map(({ steps }) => (hasDetails ? steps : steps.slice(0, MOST_STEPS_WITHOUT_DETAILS)));
  const lists = sequences.flatMap((sequence, index) => {
    const rows = shown[index].map((step, number) => [`${number + 1}.`, clock(step.time), stepSentence(step)]);
    const left = sequence.steps.length - rows.length;
    const rest = left > 0 ? [`  … and ${counted(left, 'more step')}, which \`--details\` lists.`] : [];
    return section(`${sequenceTitle(sequence, sequences)}:`, [
      ...table(rows, [0, 1]).map((line) => line.trimEnd()),
      ...rest,
    ]);
  });
  return [
    ...section(
      'Schedule:',
      indented([cycleText(schedule, unit), startText(schedule) ?? [], criticalText(schedule, unit)].flat()),
    ),
    ...lists,
    ...(shown.flat().some(({ isHeld }) => isHeld) ? ['', HELD_NOTE] : []),
  ];
}
