import type { StatesReport } from '../../report/states.js';
import { ownConstraintsTexts } from '../../wording/deadlock.js';
import { count, counted, percent } from '../../wording/numbers.js';
import { stepWording, stuckText, supervisorText } from '../../wording/phrases.js';
import type { Printing } from './printing.js';
import { section, table } from './table.js';

export function describeStates(report: StatesReport, { outline }: Printing): string[] {
  const { states, deadlock } = report;
  const isUnsupervised = report.supervisor === 'none';
  const verdict = ownConstraintsTexts(report);
  const counts = table(
    [
      [
        'reachable',
        count(states.reachable),
        report.constraints ? 'under the constraints alone' : 'without any control',
      ],
      ['safe', count(states.safe), 'the system can still be emptied'],
      ['boundary', count(states.boundary), 'unsafe, one event from a safe state'],
      [
        'admitted',
        count(states.admitted),
        isUnsupervised
          ? 'all that are reachable, since there is no supervisor'
          : `by the supervisor ${supervisorText(report)}: ${percent(states.admitted / states.safe)} of the safe states`,
      ],
    ],
    [1],
  );
  if (!deadlock)
    return [
      'Logical states, counted exactly:',
      ...counts,
      '',
      ...(verdict.length > 0 ? verdict : ['The system cannot deadlock, even without a supervisor.']),
    ];
  const wording = stepWording(outline);
  const steps = deadlock.trace.map((step, index) => [`${index + 1}.`, wording(step)]);
  return [
    'Logical states, counted exactly:',
    ...counts,
    ...(verdict.length > 0 ? ['', ...verdict] : []),
    ...section(
      `${isUnsupervised ? 'It' : 'Without the supervisor it'} can deadlock in ${counted(steps.length, 'step')}:`,
      table(steps, [0]),
    ),
    ...section(
      'Then:',
      deadlock.stuck.map((jobs) => `  ${stuckText(jobs)}`),
    ),
  ];
}
