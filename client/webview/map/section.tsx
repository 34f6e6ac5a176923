import type { Ref } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { hasExactPolicy, type LayoutOutline, type Outline, type PageReport } from '../../../src/report/page.js';
import type { Trace } from '../../../src/report/simulate.js';
import { laneTexts, meansOf } from '../../../src/wording/lanes.js';
import { counted } from '../../../src/wording/numbers.js';
import { durationText } from '../../../src/wording/phrases.js';
import { spanOf } from '../../../src/wording/schedule.js';
import { useAnswer } from '../answers.js';
import { barsOf } from '../behaviour/stretch.js';
import { useViewState } from '../context.js';
import type { LegendKey } from '../parts/figure.js';
import { fitted } from '../parts/fitted.js';
import type { Unit } from '../phrases.js';
import { scheduleBars } from '../schedule/bars.js';
import type { Section } from '../view.js';
import { MapFigure } from './canvas.js';
import { groundKeys, strandMark } from './legend.js';
import { networkOf } from './network.js';
import { Player, usePlayback, vehiclesAt, type Recording } from './player.js';
import type { MapScene } from './scene.js';
import { colourClass, MOST_STRANDS, pathStrands, tripStrands, type Strand } from './strands.js';
import { LanesTable, PathsTable } from './tables.js';
import { colouredProcesses, shownTrips, trafficOf, tripName, type ShownTrip } from './traffic.js';
import { vehicleKey, Vehicles } from './vehicles.js';

const WIDEST_KEY = 200;

interface MapProps {
  outline: Outline;
  layout: LayoutOutline;
  /** The preview has none. */
  report?: PageReport;
}

/** A model without zones has no such section. */
export function mapSections(outline: Outline, report?: PageReport): Section[] {
  const { layout } = outline;
  if (!layout) return [];
  const Shown = report && hasExactPolicy(report) ? AskingMap : MapSection;
  return [{ title: 'Map', content: <Shown {...{ outline, layout, report }} /> }];
}

function AskingMap(props: MapProps) {
  return <MapSection {...props} asked={useAnswer({ kind: 'stretch' }).answer} />;
}

function MapSection({ outline, layout, report, asked }: MapProps & { asked?: Trace }) {
  const unit = outline.unit ?? null;
  const network = networkOf(outline, layout);
  const measured = report && 'performance' in report ? report : undefined;
  const { trips, traffic, all, keys } = useMemo(() => {
    const trips = shownTrips(outline, report?.analysis === 'thin' ? report.kept : undefined);
    const traffic = trafficOf(network, trips, measured?.performance);
    return { trips, traffic, all: tripStrands(network, trips), keys: groundKeys(network, traffic, unit) };
  }, [outline, report]);
  const [stored, pick] = useViewState('map trips', '');
  const trip = trips.find((own) => keyOf(own.process, own.stage) === stored);
  const process = trips.find((own) => keyOf(own.process) === stored)?.process;
  const wanted = useMemo(
    () =>
      trip ? pathStrands(network, trip) : all.filter((own) => process === undefined || own.trip.process === process),
    [all, trip, process],
  );
  const strands = useMemo(() => (trip || wanted.length <= MOST_STRANDS ? wanted.slice(0, MOST_STRANDS) : []), [wanted]);
  const recording = useMemo(() => report && recordingOf(report, asked, unit), [report, asked]);
  const playback = usePlayback(recording);

  const processes = colouredProcesses(outline);
  const classOf = (name: string) => colourClass(processes.indexOf(name));
  const vehicles = recording && playback.time !== null && vehiclesAt(recording, playback.time, network, classOf);
  const select = useRef<HTMLSelectElement>(null);
  // A key goes when it is picked, so the focus moves to the list that can undo that.
  const pickByKey = (key: string) => {
    select.current?.focus({ preventScroll: true });
    pick(key);
  };
  const strandKeys = useMemo(() => (trip ? [] : tripKeys(strands, pickByKey)), [strands]);
  const legend = [
    ...(trip ? strands.map((strand, index) => pathKey(strand, index, unit)) : strandKeys),
    ...(vehicles
      ? [vehicleKey('a job that drives or works', 'series-1'), vehicleKey('blocked', 'series-1', true)]
      : []),
  ];
  const paths = (trip ? [trip] : wanted.map((own) => own.trip)).flatMap((own) => own.paths).filter((own) => own.isKept);
  const detail = [
    `${counted(layout.zones.length, 'zone')} and ${counted(layout.lanes.length, 'lane')}`,
    trips.length > 0 &&
      `${counted(paths.length, report?.analysis === 'thin' ? 'kept path' : 'candidate path')}${trip ? ` of ${tripName(trip)}` : process ? ` of ${process}` : ''}`,
    measured?.performance.lanes && `${meansOf(measured.status)} flows`,
  ];
  const unplaced = layout.zones.filter(({ position }) => !position).length;
  const notes = [
    strands.length === 0 &&
      wanted.length > 0 &&
      'There are too many trips to draw at once. Pick some to see their paths.',
    unplaced > 0 &&
      (unplaced === layout.zones.length
        ? 'The zones have no positions, so they are laid out by their lanes.'
        : `${counted(unplaced, 'zone has no position, and is', 'zones have no position, and are')} laid out by the lanes.`),
  ];
  return (
    <>
      {measured?.performance.lanes && <p>{laneTexts(measured.performance, layout, unit).join(' ')}</p>}
      <MapFigure
        title="Map"
        detail={detail.filter(Boolean).join(', ')}
        note={notes.filter(Boolean).join(' ') || undefined}
        legend={[...legend, ...(vehicles ? [] : keys)]}
        overlay={vehicles ? (scene: MapScene) => <Vehicles {...{ scene, vehicles }} /> : undefined}
        picker={
          trips.length > 0 && (
            <Picker {...{ trips, pick, select }} value={trip || process !== undefined ? stored : ''} />
          )
        }
        {...{ outline, network, traffic, strands }}
      />
      {recording && <Player {...{ recording, playback, unit }} />}
      {useMemo(
        () => (
          <>
            {trips.length > 0 && <PathsTable trips={trip ? [trip] : trips} isOpen={trip !== undefined} unit={unit} />}
            {measured && <LanesTable {...measured} />}
          </>
        ),
        [trips, trip],
      )}
    </>
  );
}

function recordingOf(report: PageReport, asked: Trace | undefined, unit: Unit): Recording | undefined {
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

function keyOf(...names: string[]): string {
  return JSON.stringify(names);
}

function tripKeys(strands: Strand[], pick: (key: string) => void): LegendKey[] {
  const among = strands.map(({ trip }) => tripName(trip));
  return strands.map((strand, index) => ({
    label: fitted(among[index], WIDEST_KEY, { among }),
    mark: strandMark(strand),
    markWidth: 40,
    onPick: () => pick(keyOf(strand.trip.process, strand.trip.stage)),
  }));
}

function pathKey(strand: Strand, index: number, unit: Unit): LegendKey {
  const { time, isKept } = strand.trip.paths[index];
  return { label: `${durationText(time, unit)}${isKept ? '' : ', dropped'}`, mark: strandMark(strand), markWidth: 40 };
}

interface PickerProps {
  trips: ShownTrip[];
  value: string;
  pick: (key: string) => void;
  select: Ref<HTMLSelectElement>;
}

function Picker({ trips, value, pick, select }: PickerProps) {
  const processes = [...new Set(trips.map(({ process }) => process))];
  return (
    <select
      ref={select}
      class="picker"
      aria-label="Show the paths of"
      value={value}
      onChange={({ currentTarget }) => pick(currentTarget.value)}
    >
      <option value="">All trips</option>
      {processes.map((process) => {
        const own = trips.filter((trip) => trip.process === process);
        return [
          own.length > 1 && processes.length > 1 && <option value={keyOf(process)}>{process}</option>,
          own.map((trip) => <option value={keyOf(process, trip.stage)}>{tripName(trip)}</option>),
        ];
      })}
    </select>
  );
}
