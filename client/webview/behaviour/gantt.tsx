import { scale } from '@observablehq/plot';
import { useMemo, useState } from 'preact/hooks';
import type { Outline } from '../../../src/report/page.js';
import { MOMENTS, type Trace, type Visit } from '../../../src/report/simulate.js';
import { figure } from '../../../src/wording/numbers.js';
import { OUTSIDE_TRACE, traceClock, visitText } from '../../../src/wording/simulation.js';
import { useViewState } from '../context.js';
import { letters } from '../graph/rows.js';
import { Figure, swatch } from '../parts/figure.js';
import { fitted } from '../parts/fitted.js';
import { textWidth } from '../parts/measure.js';
import { Table } from '../parts/table.js';
import type { Unit } from '../phrases.js';
import { bandsByJob, bandsByResource, type GanttBand } from './lanes.js';

const LANE = 22;
const TALLEST_BAND = 176;
const AXIS = 34;
/** At 100%, a visit of the mean length is this many pixels long. */
const MEAN_BAR = 46;
const COLOURS = 6;

interface GanttProps {
  trace: Trace;
  outline: Outline;
  unit: Unit;
}

export function Gantt({ trace, outline, unit }: GanttProps) {
  const [isByJob, setByJob] = useViewState('gantt by job', false);
  const [position, setPosition] = useViewState('gantt position', 0);
  const visits = useMemo(() => trace.visits.filter(({ start, leave }) => leave > start), [trace]);
  const bands = useMemo(() => (isByJob ? bandsByJob : bandsByResource)(visits, outline), [visits, isByJob]);
  const names = outline.processes.map(({ name }) => name);
  if (visits.length === 0) return <p class="note">No job was in the system during the simulated stretch.</p>;

  const made = names.filter((name) => visits.some(({ process }) => process === name));
  const legend = [
    ...made.map((name, index) => {
      const tag = tagOf(name, made);
      return swatch(
        fitted(name, 200, { among: made }) + (tag && tag !== name ? ` (${tag})` : ''),
        `visit series-${(index % COLOURS) + 1}`,
      );
    }),
    swatch('blocked: finished, waiting to move on', 'blocked'),
  ];
  const meanVisit = visits.reduce((sum, { start, leave }) => sum + leave - start, 0) / visits.length;
  return (
    <>
      <Figure
        title="A simulated stretch"
        detail={`one random run, with a row for each ${isByJob ? 'job' : 'resource'}`}
        legend={legend}
        isZoomable
      >
        {(width: number, zoom: number) => {
          const span = Math.min(trace.length, (meanVisit * width) / (MEAN_BAR * zoom));
          const from = position * (trace.length - span);
          return <Bars {...{ bands, made, width, from, span, unit }} namesStages={isByJob} />;
        }}
      </Figure>
      <div class="controls note">
        <label>
          Rows{' '}
          <select
            value={isByJob ? 'jobs' : 'resources'}
            onChange={({ currentTarget }) => setByJob(currentTarget.value === 'jobs')}
          >
            <option value="resources">resources</option>
            <option value="jobs">jobs</option>
          </select>
        </label>
        Earlier
        <input
          type="range"
          aria-label="Position in the stretch"
          min={0}
          max={1}
          step={0.01}
          value={position}
          onInput={({ currentTarget }) => setPosition(currentTarget.valueAsNumber)}
        />
        Later
      </div>
      <details>
        <summary>The stretch as a table</summary>
        <VisitsTable trace={trace} unit={unit} />
      </details>
    </>
  );
}

function VisitsTable({ trace, unit }: Omit<GanttProps, 'outline'>) {
  const { unitName, timeOf } = traceClock(trace, unit);
  const titles = { start: 'Starts', finish: 'Finishes', leave: 'Leaves' };
  return (
    <Table<Visit>
      title="Visits"
      detail="one random run"
      note={trace.visits.some(({ outside }) => outside) ? OUTSIDE_TRACE : undefined}
      rows={trace.visits}
      columns={[
        { title: 'Job', value: ({ job }) => job },
        { title: 'Process', value: ({ process }) => process },
        { title: 'Stage', value: ({ stage }) => stage },
        ...MOMENTS.map((moment) => ({
          title: `${titles[moment]} (${unitName})`,
          csvTitle: `${titles[moment]} (${unit ?? unitName})`,
          value: (visit: Visit) => (visit.outside?.includes(moment) ? timeOf(visit, moment) : visit[moment]),
          show: (visit: Visit) => timeOf(visit, moment),
        })),
      ]}
    />
  );
}

interface BarsProps {
  bands: GanttBand[];
  /** Lists the processes in the order of their colours. */
  made: string[];
  width: number;
  from: number;
  span: number;
  unit: Unit;
  namesStages: boolean;
}

function Bars({ bands, made, width, from, span, unit, namesStages }: BarsProps) {
  const [pointedJob, setPointedJob] = useState<number>();
  const tags = made.map((name) => tagOf(name, made));
  const among = bands.map(({ name }) => name);
  const labels = among.map((name) => fitted(name, width / 4, { among }));
  const left = Math.max(...labels.map((label) => textWidth(label))) + 10;
  const right = width - 14;
  const x = scale({ x: { type: 'linear', domain: [from, from + span], range: [left, right], clamp: true } }).apply;
  const heights = bands.map(({ lanes }) => Math.min(TALLEST_BAND, LANE * lanes.length) + 4);
  const topOf = (band: number) => heights.slice(0, band).reduce((sum, height) => sum + height, 0);
  const bottom = topOf(bands.length);
  const [perUnit, unitName] = axisUnit(span, unit);

  function bar(visit: Visit, y: number, height: number) {
    const [start, finish, leave] = [visit.start, visit.finish, visit.leave].map((time): number => x(time));
    if (leave <= start) return null;
    const process = made.indexOf(visit.process);
    const job = `${tags[process]}#${visit.job}`;
    const choices = [`${job} ${visit.stage}`, ...(namesStages ? [visit.stage] : [job, tags[process]])];
    // A job in a waiting place is never at work, so it is named on the stretch for which it waits.
    const isWaiting = finish === start;
    const end = isWaiting ? leave : finish;
    const label =
      height >= 12 &&
      choices.slice(isWaiting ? 1 : 0).find((text) => textWidth(text, 11) + (isWaiting ? 14 : 3) <= end - start);
    return (
      <g
        class={pointedJob === visit.job ? 'pointed' : undefined}
        onPointerEnter={() => setPointedJob(visit.job)}
        onPointerLeave={() => setPointedJob(undefined)}
      >
        <title>{`Job ${visit.job}: ${visit.process} at ${visit.stage}, ${visitText(visit, unit)}`}</title>
        {leave > finish && (
          <rect class="blocked" x={finish} y={y + height / 8} width={leave - finish} height={0.75 * height} />
        )}
        <rect
          class={`visit series-${(process % COLOURS) + 1}`}
          x={start}
          width={finish - start}
          rx="2"
          {...{ y, height }}
        />
        {label && isWaiting && (
          <rect
            class="hatch-ground"
            x={(start + end - textWidth(label, 11)) / 2 - 2}
            y={y + height / 8 + 0.5}
            width={textWidth(label, 11) + 4}
            height={0.75 * height - 1}
          />
        )}
        {label && (
          <text font-size="11" text-anchor="middle" x={(start + end) / 2} y={y + height / 2 + 4}>
            {label}
          </text>
        )}
      </g>
    );
  }

  return (
    <svg
      role="img"
      aria-label="A Gantt chart of the visits that the table below lists"
      width={width}
      height={bottom + AXIS}
      viewBox={`0 0 ${width} ${bottom + AXIS}`}
    >
      {ticks(from * perUnit, span * perUnit, (right - left) / 80).map((tick) => (
        <g transform={`translate(${x(tick / perUnit)} 0)`}>
          <line class="grid" y2={bottom + 4} />
          <text class="muted" text-anchor="middle" y={bottom + 16}>
            {figure(tick)}
          </text>
        </g>
      ))}
      <text class="muted" text-anchor="end" x={right} y={bottom + 30}>
        {unitName}
      </text>
      {bands.map(({ lanes }, band) => {
        const pitch = (heights[band] - 4) / lanes.length;
        return (
          <g transform={`translate(0 ${topOf(band)})`}>
            <line class="grid" x1={left} x2={right} y1={heights[band]} y2={heights[band]} />
            <text text-anchor="end" x={left - 8} y={heights[band] / 2 + 4}>
              {labels[band]}
            </text>
            {lanes.map((lane, index) => lane.map((visit) => bar(visit, 3.5 + index * pitch, 0.86 * pitch)))}
          </g>
        );
      })}
    </svg>
  );
}

/** Gives a process a short name, so that its bars can be told apart without colour. */
function tagOf(name: string, all: string[]): string {
  if (all.length === 1) return '';
  const initial = (text: string) => [...text][0];
  if (new Set(all.map(initial)).size === all.length) return initial(name);
  return all.every(({ length }) => length <= 4) ? name : letters(all.indexOf(name));
}

function axisUnit(span: number, unit: Unit): [perUnit: number, name: string] {
  if (!unit) return [1, 'units of time'];
  return span >= 4 ? [1, 'hours'] : span >= 4 / 60 ? [60, 'minutes'] : [3600, 'seconds'];
}

/** Picks at most about `most` round numbers. */
function ticks(from: number, span: number, most: number): number[] {
  const power = 10 ** Math.floor(Math.log10(span / Math.max(1, most)));
  const step = power * ([1, 2, 5].find((factor) => span / (factor * power) <= most) ?? 10);
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor((from + span) / step) - first + 1 }, (_, index) => (first + index) * step);
}
