import { scale } from '@observablehq/plot';
import { useState } from 'preact/hooks';
import { figure } from '../../../src/wording/numbers.js';
import { letters } from '../graph/rows.js';
import { fitted } from '../parts/fitted.js';
import { textWidth } from '../parts/measure.js';
import type { Unit } from '../phrases.js';
import type { GanttBand, GanttBar } from './lanes.js';

const LANE = 22;
const TALLEST_BAND = 176;
const AXIS = 34;
const COLOURS = 6;

interface BarsProps {
  bands: GanttBand[];
  /** Lists the processes in the order of their colours. */
  made: string[];
  width: number;
  from: number;
  span: number;
  unit: Unit;
  namesStages: boolean;
  /** How many of the axis's units make one of the report's. By default they suit the span. */
  factor?: number;
}

export function Bars({ bands, made, width, from, span, unit, namesStages, factor }: BarsProps) {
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
  const [perUnit, unitName] = axisUnit(span, unit, factor);

  function bar(own: GanttBar, y: number, height: number) {
    const [start, finish, leave] = [own.start, own.finish, own.leave].map((time): number => x(time));
    if (leave <= start) return null;
    const { job, lane } = own;
    const name = lane ? `to ${lane.to}` : own.name;
    const process = made.indexOf(job?.process ?? '');
    const numbered = `${tags[process]}#${job?.number}`;
    const choices = job ? [`${numbered} ${name}`, ...(namesStages ? [name] : [numbered, tags[process]])] : [name];
    // A job in a waiting place is never at work, so it is named on the stretch for which it waits.
    const isWaiting = finish === start;
    const repairs = (own.repairs ?? [])
      .map((repair): number[] => [x(repair.start), x(repair.end)])
      .filter(([a, b]) => b > a);
    // The name stands in the longest piece that neither a repair nor the mark of scrap covers.
    const ends = [start, ...repairs.flat(), (isWaiting ? leave : finish) - (own.isScrapped ? 12 : 0)];
    const [begin, end] = ends
      .flatMap((at, index) => (index % 2 === 0 ? [[at, ends[index + 1]]] : []))
      .reduce((longest, piece) => (piece[1] - piece[0] > longest[1] - longest[0] ? piece : longest));
    const label =
      height >= 12 &&
      choices.slice(isWaiting ? 1 : 0).find((text) => textWidth(text, 11) + (isWaiting ? 14 : 3) <= end - begin);
    return (
      <g
        class={job && pointedJob === job.number ? 'pointed' : undefined}
        onPointerEnter={() => setPointedJob(job?.number)}
        onPointerLeave={() => setPointedJob(undefined)}
      >
        <title>{own.title}</title>
        {leave > finish && (
          <rect class="blocked" x={finish} y={y + height / 8} width={leave - finish} height={0.75 * height} />
        )}
        <rect
          class={job ? seriesOf(process) : 'changeover'}
          x={start}
          width={finish - start}
          rx="2"
          {...{ y, height }}
        />
        {repairs.map(([failed, mended]) => (
          <rect class="down" x={failed} width={mended - failed} {...{ y, height }} />
        ))}
        {own.isScrapped && own.leave <= from + span && (
          <ScrapMark x={leave - Math.min(6, (leave - start) / 2)} y={y + height / 2} />
        )}
        {own.isCritical && <rect class="critical" x={start} width={leave - start} rx="2" {...{ y, height }} />}
        {label && isWaiting && (
          <rect
            class="hatch-ground"
            x={(begin + end - textWidth(label, 11)) / 2 - 2}
            y={y + height / 8 + 0.5}
            width={textWidth(label, 11) + 4}
            height={0.75 * height - 1}
          />
        )}
        {label && (
          <text font-size="11" text-anchor="middle" x={(begin + end) / 2} y={y + height / 2 + 4}>
            {label}
          </text>
        )}
      </g>
    );
  }

  function waitMark({ finish, latest }: GanttBar, y: number) {
    if (latest === undefined || latest < from || finish > from + span) return null;
    return <WaitMark from={x(finish)} to={x(latest)} y={y} isCut={latest > from + span} />;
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
            {lanes.map((lane, index) => lane.map((own) => bar(own, 3.5 + index * pitch, 0.86 * pitch)))}
            {lanes.map((lane, index) => lane.map((own) => waitMark(own, 5 + (index + 0.86) * pitch)))}
          </g>
        );
      })}
    </svg>
  );
}

/** Underlines the time for which a finished job may stay, with a tick at its end. */
export function WaitMark({ from, to, y, isCut }: { from: number; to: number; y: number; isCut: boolean }) {
  return <path class="wait" d={`M${from} ${y}H${to}${isCut ? '' : 'v-8'}`} />;
}

export function ScrapMark({ x, y }: { x: number; y: number }) {
  return <path class="scrapped" d={`M${x - 4} ${y - 4}l8 8m0 -8l-8 8`} />;
}

/** The CSS classes of a process's bars. */
export function seriesOf(process: number): string {
  return `visit series-${(process % COLOURS) + 1}`;
}

/** Gives a process a short name, so that its bars can be told apart without colour. */
export function tagOf(name: string, all: string[]): string {
  if (all.length === 1) return '';
  const initial = (text: string) => [...text][0];
  if (new Set(all.map(initial)).size === all.length) return initial(name);
  return all.every(({ length }) => length <= 4) ? name : letters(all.indexOf(name));
}

function axisUnit(span: number, unit: Unit, factor?: number): [perUnit: number, name: string] {
  if (!unit) return [1, 'units of time'];
  const perUnit = factor ?? (span >= 4 ? 1 : span >= 4 / 60 ? 60 : 3600);
  return [perUnit, perUnit === 1 ? 'hours' : perUnit === 60 ? 'minutes' : 'seconds'];
}

/** Picks at most about `most` round numbers. */
function ticks(from: number, span: number, most: number): number[] {
  const power = 10 ** Math.floor(Math.log10(span / Math.max(1, most)));
  const step = power * ([1, 2, 5].find((factor) => span / (factor * power) <= most) ?? 10);
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor((from + span) / step) - first + 1 }, (_, index) => (first + index) * step);
}
