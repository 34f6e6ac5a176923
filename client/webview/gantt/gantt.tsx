import { useMemo } from 'preact/hooks';
import type { Outline } from '../../../src/report/page.js';
import { useViewState } from '../context.js';
import { Figure, swatch, type LegendKey } from '../parts/figure.js';
import { fitted } from '../parts/fitted.js';
import { FULLEST_ZONES } from '../parts/folded-zones.js';
import type { Unit } from '../phrases.js';
import { Bars, ScrapMark, seriesOf, tagOf, WaitMark } from './bars.js';
import { bandsByJob, bandsByResource, withFewZones, type GanttBar } from './lanes.js';

interface GanttProps {
  title: string;
  /** Says what kind of run this is. */
  detail: string;
  /** In order of their start. They may reach beyond the times from 0 to `length`. */
  bars: GanttBar[];
  length: number;
  /** At 100%, a bar of the mean length is at least this many pixels long. */
  meanBar: number;
  outline: Outline;
  unit: Unit;
  /** How many of the axis's units make one of the report's, if that is not to be chosen here. */
  factor?: number;
}

/** A Gantt chart with its legend, zoom and scrolling. */
export function Gantt({ title, detail, bars: all, length, meanBar, outline, unit, factor }: GanttProps) {
  const [isByJob, setByJob] = useViewState('gantt by job', false);
  const [hasAllZones, setAllZones] = useViewState('gantt all zones', false);
  const [position, setPosition] = useViewState('gantt position', 0);
  const bars = useMemo(() => all.filter(({ start, leave }) => leave > start), [all]);
  const whole = useMemo(() => (isByJob ? bandsByJob : bandsByResource)(bars, outline), [bars, isByJob]);
  const few = useMemo(() => (isByJob ? whole : withFewZones(whole, outline)), [whole]);
  const bands = hasAllZones ? whole : few;
  const rows = isByJob
    ? 'job'
    : bands.length < whole.length
      ? `resource and the ${FULLEST_ZONES} fullest zones`
      : 'resource';
  const made = outline.processes
    .map(({ name }) => name)
    .filter((name) => bars.some(({ job }) => job?.process === name));
  const meanLength = bars.reduce((sum, { start, leave }) => sum + leave - start, 0) / bars.length;
  return (
    <>
      <Figure
        title={title}
        detail={`${detail}, with a row for each ${rows}`}
        legend={legendOf(
          bands.flatMap(({ lanes }) => lanes.flat()),
          made,
        )}
        isZoomable
      >
        {(width: number, zoom: number) => {
          const span = Math.min(length, Math.min(length, (meanLength * width) / meanBar) / zoom);
          const from = position * (length - span);
          return <Bars {...{ bands, made, width, from, span, unit, factor }} namesStages={isByJob} />;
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
        {few.length < whole.length && (
          <label>
            <input
              type="checkbox"
              checked={hasAllZones}
              onChange={({ currentTarget }) => setAllZones(currentTarget.checked)}
            />{' '}
            all zones
          </label>
        )}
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
    </>
  );
}

function legendOf(bars: GanttBar[], made: string[]): LegendKey[] {
  const keys: [isShown: (bar: GanttBar) => unknown, key: LegendKey][] = [
    [({ finish, leave }) => leave > finish, swatch('blocked: finished, waiting to move on', 'blocked')],
    [({ repairs }) => repairs?.length, swatch('stopped for a repair', 'down')],
    [({ isScrapped }) => isScrapped, { label: 'scrapped', mark: <ScrapMark x={16} y={7} /> }],
    [({ job }) => !job, swatch('travel or changeover', 'changeover')],
    [
      ({ latest }) => latest !== undefined,
      { label: 'the longest wait', mark: <WaitMark from={1} to={20} y={9} isCut={false} /> },
    ],
    [({ isCritical }) => isCritical, swatch('on the critical chain', 'critical')],
  ];
  return [
    ...made.map((name, index) => {
      const tag = tagOf(name, made);
      return swatch(fitted(name, 200, { among: made }) + (tag && tag !== name ? ` (${tag})` : ''), seriesOf(index));
    }),
    ...keys.filter(([isShown]) => bars.some(isShown)).map(([, key]) => key),
  ];
}
