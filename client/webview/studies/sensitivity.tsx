import { barX, ruleX, ruleY, text } from '@observablehq/plot';
import type { CriticalPart, Effect, Gain, SensitivityReport } from '../../../src/report/studies.js';
import { headroomCell } from '../../../src/wording/headroom.js';
import { figure } from '../../../src/wording/numbers.js';
import { perTime } from '../../../src/wording/phrases.js';
import {
  changeName,
  changeText,
  CRITICAL_NOTE,
  criticalName,
  criticalShareText,
  findingText,
  gainStatusText,
  gainTexts,
  isUnclear,
  quantityOf,
} from '../../../src/wording/studies.js';
import { Chart } from '../parts/chart.js';
import { Claim } from '../parts/claim.js';
import { Figure } from '../parts/figure.js';
import { fitted } from '../parts/fitted.js';
import { textWidth } from '../parts/measure.js';
import { shareColumn, Table, type TableColumn } from '../parts/table.js';
import { jobsPerTime, STATUS_WORDS } from '../phrases.js';
import type { View } from '../view.js';
import { shade } from './marks.js';
import { headroomColumn, StudySummary } from './summary.js';

const MOST_BARS = 20;
const COLOURS = { units: 'var(--series-1)', time: 'var(--series-2)', odds: 'var(--series-3)' };

type Measured = Effect & { gain: Gain };

export function sensitivityView(report: SensitivityReport): View {
  const { base, effects, unit } = report;
  const measured = effects.filter((effect): effect is Measured => effect.gain !== null);
  const best = measured.find(({ gain }) => gain.lower > 0);
  const columns: TableColumn<Effect>[] = [
    {
      title: 'Change',
      value: ({ change }) => changeText(change, unit),
      show: ({ change }) => (
        <>
          {changeName(change)}{' '}
          <span class="note unbroken">{changeText(change, unit).slice(changeName(change).length)}</span>
        </>
      ),
    },
    { title: jobsPerTime(unit), value: ({ throughput }) => throughput?.total ?? null },
    {
      title: `Gain ${perTime(unit)}`,
      value: ({ gain }) => gain?.total ?? null,
      show: ({ gain }) => (gain ? gainTexts(gain)[0] : '–'),
    },
    shareColumn(
      'Share',
      ({ gain }) => gain?.share ?? null,
      (_, { gain }) => gain && gainTexts(gain)[1],
    ),
    ...headroomColumn(effects),
    {
      title: 'Status',
      value: (effect) => (effect.gain ? gainStatusText(effect.gain, effect.fitted) : findingText(effect)),
    },
  ];
  const facts = [
    {
      label: 'Throughput as it is',
      value: figure(base.throughput.total, 4),
      unit: perTime(unit),
      detail: findingText(base),
    },
    ...(base.headroom === undefined
      ? []
      : [{ label: 'Headroom as it is', value: headroomCell(base), detail: 'times the demand' }]),
    ...(best
      ? [
          {
            label: 'Largest gain',
            value: gainTexts(best.gain)[0],
            unit: perTime(unit),
            detail: gainStatusText(best.gain, best.fitted),
          },
        ]
      : []),
  ];
  return {
    headline: best ? (
      <>
        The largest gain comes from {quantityOf(best.change) === 'time' && 'making '}
        <strong>{changeName(best.change)}</strong>: <strong>{gainTexts(best.gain)[1]}</strong> in throughput,{' '}
        <Claim isProved={best.gain.status === 'optimal'}>
          {STATUS_WORDS[best.gain.status]}
          {best.fitted && best.gain.status !== 'estimated' && ' for the fitted times only'}
        </Claim>
      </>
    ) : (
      'No single change was found to add throughput.'
    ),
    summary: <StudySummary facts={facts} findings={[base, ...effects]} />,
    sections: [
      ...(measured.length > 0 ? [{ title: 'Gains', content: <Bars effects={measured} /> }] : []),
      ...(base.critical?.length ? [{ title: 'Critical', content: <Critical parts={base.critical} /> }] : []),
      {
        title: 'Changes',
        content: <Table title="Throughput with each change" rows={effects} columns={columns} pageSize={20} />,
      },
    ],
  };
}

function Critical({ parts }: { parts: CriticalPart[] }) {
  const columns: TableColumn<CriticalPart>[] = [
    { title: 'Time, wait or changeover', value: criticalName },
    { title: 'Share of the chain', value: ({ share }) => share, show: criticalShareText },
  ];
  return (
    <>
      <p>{CRITICAL_NOTE}</p>
      <Table title="What sets the period" rows={parts} columns={columns} />
    </>
  );
}

function Bars({ effects }: { effects: Measured[] }) {
  const shown = effects.slice(0, MOST_BARS);
  const names = shown.map(({ change }) => changeName(change));
  const percent = ({ gain, throughput }: Measured, amount: number) =>
    (100 * amount) / ((throughput?.total ?? 0) - gain.total);
  const length = (effect: Measured) =>
    effect.gain.status === 'optimal' && isUnclear(effect.gain) ? 0 : 100 * effect.gain.share;
  const spread = (effect: Measured, amount: number) =>
    effect.gain.status === 'optimal' ? undefined : percent(effect, amount);
  const y = (_: Measured, index: number) => index;
  const options = (width: number) => {
    const room = Math.min(0.45 * width, Math.max(...names.map((name) => textWidth(name))));
    return {
      height: 44 + 24 * shown.length,
      marginTop: 0,
      marginLeft: room + 14,
      marginRight: 64,
      marginBottom: 44,
      x: { label: 'Gain in throughput (%)', grid: true },
      y: {
        label: null,
        type: 'band' as const,
        tickSize: 0,
        tickFormat: (index: number) => fitted(names[index], room, { among: names }),
      },
      color: { type: 'identity' as const },
      marks: [
        barX(shown, {
          y,
          x: length,
          fill: ({ change }: Measured) => COLOURS[quantityOf(change)],
        }),
        ruleY(shown, {
          y,
          x1: (effect) => spread(effect, effect.gain.lower),
          x2: (effect) => spread(effect, effect.gain.upper),
        }),
        ruleX([0]),
        text(shown, {
          y,
          x: (effect) => Math.max(0, spread(effect, effect.gain.upper) ?? length(effect)),
          text: ({ gain }) => gainTexts(gain)[1] || 'none',
          textAnchor: 'start',
          dx: 6,
        }),
      ],
    };
  };
  const notes = [
    'Each change is made alone; the gains do not add up.',
    shown.some(({ gain }) => gain.status !== 'optimal') && 'A line shows the range of a gain that is not proved.',
    effects.length > shown.length && `These are the ${MOST_BARS} largest.`,
  ];
  const legend = [
    shade('one more unit', COLOURS.units, 1),
    shade(
      shown.some(({ change }) => change.kind === 'wait') ? 'shorter time or longer wait' : '10% shorter time',
      COLOURS.time,
      1,
    ),
    ...(shown.some(({ change }) => quantityOf(change) === 'odds')
      ? [shade('10% less scrap or rework', COLOURS.odds, 1)]
      : []),
  ];
  return (
    <Figure title="What each change would add" legend={legend} note={notes.filter(Boolean).join(' ')}>
      <Chart label="Gains in throughput, largest first. The table of changes has the figures." options={options} />
    </Figure>
  );
}
