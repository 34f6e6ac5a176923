import { useMemo, useRef } from 'preact/hooks';
import { hasExactPolicy, type LayoutOutline, type Outline, type PageReport } from '../../../src/report/page.js';
import type { Trace } from '../../../src/report/simulate.js';
import { laneTexts, meansOf } from '../../../src/wording/lanes.js';
import { counted } from '../../../src/wording/numbers.js';
import { useAnswer } from '../answers.js';
import { useViewState } from '../context.js';
import { Legend } from '../parts/figure.js';
import type { Section } from '../view.js';
import { MapFigure } from './canvas.js';
import { groundKeys } from './legend.js';
import { networkOf } from './network.js';
import { keyOf, pathKey, Picker, tripKeys } from './picker.js';
import { Player, usePlayback } from './player.js';
import { recordingOf, vehiclesAt } from './recording.js';
import type { MapScene } from './scene.js';
import { colourClass, MOST_STRANDS, pathStrands, tripStrands } from './strands.js';
import { LanesTable, PathsTable } from './tables.js';
import { colouredProcesses, shownTrips, trafficOf, tripName } from './traffic.js';
import { vehicleKey, Vehicles } from './vehicles.js';

const VEHICLE_KEYS = [
  vehicleKey('a job that drives or works, with its number', 'series-6'),
  vehicleKey('one that stands blocked', 'series-6', true),
];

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
  const legend = [...(trip ? strands.map((strand, index) => pathKey(strand, index, unit)) : strandKeys), ...keys];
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
        legend={legend}
        overlay={vehicles ? (scene: MapScene) => <Vehicles {...{ scene, vehicles }} /> : undefined}
        picker={
          trips.length > 0 && (
            <Picker {...{ trips, pick, select }} value={trip || process !== undefined ? stored : ''} />
          )
        }
        {...{ outline, network, traffic, strands }}
      />
      {recording && <Player {...{ recording, playback, unit }} />}
      {vehicles && <Legend keys={VEHICLE_KEYS} />}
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
