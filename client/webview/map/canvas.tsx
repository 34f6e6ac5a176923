import type { ComponentChildren } from 'preact';
import { useContext, useEffect, useMemo, useState } from 'preact/hooks';
import type { CursorSubject, Outline } from '../../../src/report/page.js';
import { CursorContext, usePage } from '../context.js';
import type { Point } from '../graph/layout.js';
import { Figure, ZoomTools, type LegendKey } from '../parts/figure.js';
import { Camera, useMapView, ZOOM_STEP, type MapView } from './camera.js';
import { xy } from './geometry.js';
import { useGestures } from './gestures.js';
import { labelsOf } from './labels.js';
import { Ground } from './marks.js';
import type { ZoneNetwork } from './network.js';
import { centreOf, partCount, partText, partTowards, zoneNearest, zonesOfPart } from './parts.js';
import { MapScene } from './scene.js';
import type { Strand } from './strands.js';
import type { MapTraffic } from './traffic.js';

const ARROWS = new Map([
  ['ArrowLeft', { x: -1, y: 0 }],
  ['ArrowRight', { x: 1, y: 0 }],
  ['ArrowUp', { x: 0, y: -1 }],
  ['ArrowDown', { x: 0, y: 1 }],
]);
const PAN_STEP = 80;
const KEYS =
  'Arrow keys go to the next zone or lane, and Page Up and Page Down through all of them. Enter shows it in the text. ' +
  '+, − and 0 zoom, and Shift with an arrow key moves the map.';

interface DrawingProps {
  outline: Outline;
  network: ZoneNetwork;
  traffic: MapTraffic;
  strands: Strand[];
  /** Draws vehicles over the map, whose figures then step back. */
  overlay?: (scene: MapScene) => ComponentChildren;
}

interface MapFigureProps extends DrawingProps {
  title: string;
  detail: string;
  note?: string;
  legend: LegendKey[];
  /** It stands before the zoom. */
  picker?: ComponentChildren;
}

/** A map with its caption, legend and zoom. */
export function MapFigure({ title, detail, note, legend, picker, ...drawing }: MapFigureProps) {
  const { view, setView, zoomTo } = useMapView(title);
  const tools = (
    <>
      {picker}
      <ZoomTools
        title={title}
        zoom={view.zoom}
        zoomBy={(steps) => zoomTo(view.zoom * ZOOM_STEP ** steps)}
        reset={() => zoomTo(1)}
      />
    </>
  );
  return (
    <Figure {...{ title, detail, note, legend, tools }}>
      {(width: number) => <Canvas {...drawing} camera={new Camera(drawing.network, width, view)} setView={setView} />}
    </Figure>
  );
}

function Canvas(props: DrawingProps & { camera: Camera; setView: (view: MapView) => void }) {
  const { outline, network, traffic, strands, overlay, camera, setView } = props;
  const { width, height, scale, shift, bounds, view } = camera;
  const unit = outline.unit ?? null;
  const { host } = usePage();
  const cursor = useContext(CursorContext);
  const [chosen, setChosen] = useState(0);
  // Preact skips an element that it has seen before, so neither dragging nor playing draws the ground again.
  const { scene, ground } = useMemo(() => {
    const scene = new MapScene(network, overlay ? { ...traffic, blocked: new Map() } : traffic, strands, scale);
    return { scene, ground: <Ground scene={scene} labels={labelsOf(scene, bounds)} unit={unit} /> };
  }, [network, traffic, strands, scale, width, !overlay]);
  // The keys go on from what is in view, also after the map has been moved away from the chosen part.
  const isInView = chosen < partCount(network) && camera.sees(centreOf(scene, chosen));
  const active = isInView ? chosen : zoneNearest(scene, { x: width / 2 - shift.x, y: height / 2 - shift.y });
  const pointed = useMemo(() => pathsAt(cursor, outline, network), [cursor, network]);
  useEffect(() => {
    if (pointed.length > 0 && view.zoom > 1) setView(camera.showing(scene.points[pointed[0][0]]));
  }, [cursor]);

  function reveal(part: number): void {
    setChosen(part);
    host.send({ kind: 'revealZones', zones: zonesOfPart(network, part).map((zone) => network.zones[zone].name) });
  }

  function goTo(part: number): void {
    setChosen(part);
    setView(camera.showing(centreOf(scene, part)));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key, shiftKey } = event;
    const [arrow, parts] = [ARROWS.get(key), partCount(network)];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (arrow && shiftKey) setView(camera.dragged({ x: -PAN_STEP * arrow.x, y: -PAN_STEP * arrow.y }));
    else if (arrow) goTo(partTowards(scene, active, arrow));
    else if (key === 'PageDown' || key === 'PageUp') goTo((active + (key === 'PageUp' ? parts - 1 : 1)) % parts);
    else if (key === 'Enter' || key === ' ') reveal(active);
    else if (key === '0') setView(camera.zoomed(0));
    else if (['+', '=', '-'].includes(key)) {
      const { x, y } = centreOf(scene, active);
      setView(camera.zoomed(ZOOM_STEP ** (key === '-' ? -1 : 1), { x: x + shift.x, y: y + shift.y }));
    } else return;
    event.preventDefault();
  }

  const highlight = (className: string, paths: number[][]) => (
    <path
      class={className}
      stroke-width={2 * scene.radius + 14}
      d={paths.map((path) => outlineThrough(path.map((zone) => scene.points[zone]))).join('')}
    />
  );
  return (
    <>
      <svg
        class={`map ${view.zoom > 1 ? 'zoomed' : ''} ${overlay ? 'driven' : ''}`}
        role="application"
        aria-label={`Zones and lanes. ${KEYS}`}
        tabindex={0}
        viewBox={`0 0 ${width} ${height}`}
        {...{ width, height, onKeyDown }}
        {...useGestures(camera, setView, reveal)}
      >
        {/* The inner picture cuts off what is out of view, in a saved file too. */}
        <svg {...{ width, height }}>
          <g transform={`translate(${xy(shift)})`}>
            {pointed.length > 0 && highlight('at-cursor', pointed)}
            {highlight('at-focus', [zonesOfPart(network, active)])}
            {ground}
            {overlay?.(scene)}
          </g>
        </svg>
        <rect class="frame" x="0.5" y="0.5" width={width - 1} height={height - 1} rx="6" />
      </svg>
      <p class="note map-status">
        <span aria-live="polite">{partText(scene, active, unit)}.</span> {KEYS}
      </p>
    </>
  );
}

/** A single point becomes a line of no length, which round caps draw as a disc. */
function outlineThrough(points: Point[]): string {
  return `M${points.map(xy).join('L')}h0`;
}

/** What the editor's cursor is on: a zone, lanes, a trip's paths, or the zones that a stage uses. */
function pathsAt(cursor: CursorSubject | null, { processes }: Outline, network: ZoneNetwork): number[][] {
  const stage = processes
    .find(({ name }) => name === cursor?.process)
    ?.stages.find(({ name }) => name === cursor?.stage);
  const own =
    stage?.trip?.paths.filter(({ inService }) => inService).map(({ zones }) => zones) ??
    stage?.needs.map(({ resource }) => [resource]);
  return (cursor?.zones ? [cursor.zones] : (own ?? []))
    .map((zones) => network.indexesOf(zones))
    .filter(({ length }) => length > 0);
}
