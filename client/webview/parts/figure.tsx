import type { ComponentChildren } from 'preact';
import { useRef } from 'preact/hooks';
import { useSaving, useSource, useViewState } from '../context.js';
import { textWidth, useWidth } from './measure.js';
import { svgFile } from './svg-file.js';

const ZOOMS = [0.4, 0.5, 0.65, 0.8, 1, 1.25, 1.5, 2, 3];

export interface LegendKey {
  label: string;
  /** The mark is SVG, and has 22 by 14 pixels. */
  mark: ComponentChildren;
  /** Its width, if it needs more. */
  markWidth?: number;
  /** Makes the key a button. */
  onPick?: () => void;
}

interface FigureProps {
  /** The title also names the saved file, and is the key under which the zoom is kept. */
  title: string;
  /** The detail stands beside the title, and the note under the drawing. A saved file has both. */
  detail?: string;
  note?: string;
  legend?: LegendKey[];
  isZoomable?: boolean;
  /** Buttons of the drawing's own. */
  tools?: ComponentChildren;
  /** The drawing is SVG, or a function that makes it from the available width in pixels and the zoom. */
  children: ComponentChildren | ((width: number, zoom: number) => ComponentChildren);
}

export function Figure({ title, detail, note, legend = [], isZoomable, tools, children }: FigureProps) {
  const save = useSaving();
  const source = useSource();
  const area = useRef<HTMLDivElement>(null);
  const [room, width] = useWidth();
  const [zoom, setZoom] = useViewState(`zoom ${title}`, 1);
  const zoomBy = (steps: number) => setZoom(ZOOMS[ZOOMS.indexOf(zoom) + steps] ?? zoom);
  return (
    <figure>
      <figcaption class="caption">
        <span>
          <strong>{title}</strong> {detail && <span class="detail">{detail}</span>}
        </span>
        <span class="tools">
          {isZoomable && <ZoomTools {...{ title, zoom, zoomBy }} reset={() => setZoom(1)} />}
          {tools}
          <button
            class="quiet"
            aria-label={`Save as SVG: ${title}`}
            onClick={() => area.current && save(title, 'svg', svgFile(area.current, { title, detail, note, source }))}
          >
            Save as SVG
          </button>
        </span>
      </figcaption>
      <div ref={area}>
        {legend.length > 0 && <Legend keys={legend} />}
        <div ref={room} class="drawing" role="group" aria-label={title} tabIndex={isZoomable ? 0 : undefined}>
          {typeof children === 'function' ? width > 0 && children(width, zoom) : children}
        </div>
      </div>
      {note && <p class="note">{note}</p>}
    </figure>
  );
}

interface ZoomProps {
  title: string;
  zoom: number;
  zoomBy: (steps: number) => void;
  reset: () => void;
}

export function ZoomTools({ title, zoom, zoomBy, reset }: ZoomProps) {
  return (
    <>
      <button class="quiet" aria-label={`Zoom out of ${title}`} onClick={() => zoomBy(-1)}>
        −
      </button>
      <button class="quiet" title="Reset the zoom" onClick={reset}>
        {Math.round(100 * zoom)}%
      </button>
      <button class="quiet" aria-label={`Zoom in on ${title}`} onClick={() => zoomBy(1)}>
        +
      </button>
    </>
  );
}

export function Legend({ keys }: { keys: LegendKey[] }) {
  return (
    <div class="legend">
      {keys.map(({ label, mark, markWidth = 22, onPick }) => {
        const key = (
          <svg
            role="img"
            aria-label={onPick ? label : `Legend: ${label}`}
            width={markWidth + 8 + textWidth(label)}
            height="14"
          >
            {mark}
            <text x={markWidth + 6} y="11">
              {label}
            </text>
          </svg>
        );
        return onPick ? (
          <button class="link" onClick={onPick}>
            <span class="unseen">Show only</span>
            {key}
          </button>
        ) : (
          key
        );
      })}
    </div>
  );
}

/** Makes a key that shows the fill of a CSS class. */
export function swatch(label: string, className: string): LegendKey {
  return { label, mark: <rect class={className} x="0.5" y="1.5" width="21" height="11" rx="2" /> };
}

/** Makes a key that shows an edge of a CSS class. */
export function lineKey(label: string, className: string, thickness: number): LegendKey {
  const mark = (
    <g class={`edge ${className}`}>
      <path class="line" d="M0 7h22" stroke-width={thickness} />
    </g>
  );
  return { label, mark };
}
