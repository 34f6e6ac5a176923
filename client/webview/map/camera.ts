import { useViewState } from '../context.js';
import type { Point } from '../graph/layout.js';
import { clamped, type MapExtent } from './geometry.js';
import type { ZoneNetwork } from './network.js';

/** Room for the names of the outermost zones, in pixels. */
const MARGIN = 48;
/** At 100%, a usual lane is at most this many pixels long. */
const LONGEST_LANE = 200;
const TALLEST = 680;
const MOST_ZOOM = 64;
export const ZOOM_STEP = Math.SQRT2;

/** The middle of the view is given as shares of the map's width and height, so that it outlives a change of the window. */
export interface MapView extends Point {
  zoom: number;
}

const WHOLE: MapView = { zoom: 1, x: 0.5, y: 0.5 };

export function useMapView(title: string) {
  const [view, setView] = useViewState(`view ${title}`, WHOLE);
  const zoomTo = (zoom: number) => setView(zoom < 1.01 ? WHOLE : { ...view, zoom: Math.min(MOST_ZOOM, zoom) });
  return { view, setView, zoomTo };
}

/** Which part of a map is seen in a drawing of some width. A point of the scene is drawn at itself plus `shift`. */
export class Camera {
  readonly height: number;
  /** The pixels of a usual lane. */
  readonly scale: number;
  readonly shift: Point;
  /** All of the scene that can be brought into view. */
  readonly bounds: MapExtent;
  private readonly size: Point;

  constructor(
    private readonly network: ZoneNetwork,
    readonly width: number,
    readonly view: MapView,
  ) {
    const tallest = clamped(width, 360, TALLEST);
    const room = { x: Math.max(MARGIN, width - 2 * MARGIN), y: tallest - 2 * MARGIN };
    const fit = Math.min(LONGEST_LANE, room.x / network.width, room.y / network.height);
    this.height = Math.ceil(Math.max(fit < LONGEST_LANE / 3 ? 240 : 0, fit * network.height + 2 * MARGIN));
    this.scale = fit * view.zoom;
    this.size = { x: this.scale * network.width, y: this.scale * network.height };
    const outer = { x: Math.max(width, this.size.x + 2 * MARGIN), y: Math.max(this.height, this.size.y + 2 * MARGIN) };
    const [left, top] = [(this.size.x - outer.x) / 2, (this.size.y - outer.y) / 2];
    this.bounds = { left, top, width: outer.x, height: outer.y };
    this.shift = {
      x: clamped(width / 2 - view.x * this.size.x, width - left - outer.x, -left),
      y: clamped(this.height / 2 - view.y * this.size.y, this.height - top - outer.y, -top),
    };
  }

  sees(point: Point): boolean {
    const [x, y] = [point.x + this.shift.x, point.y + this.shift.y];
    return x >= 0 && y >= 0 && x <= this.width && y <= this.height;
  }

  /** The view after the map has been dragged by so many pixels. */
  dragged({ x, y }: Point): MapView {
    return {
      zoom: this.view.zoom,
      x: (this.width / 2 - this.shift.x - x) / (this.size.x || 1),
      y: (this.height / 2 - this.shift.y - y) / (this.size.y || 1),
    };
  }

  /** The view after zooming about a point of the drawing, which stays where it is. */
  zoomed(factor: number, about: Point = { x: this.width / 2, y: this.height / 2 }): MapView {
    const zoom = clamped(factor * this.view.zoom, 1, MOST_ZOOM);
    const next = new Camera(this.network, this.width, { ...this.view, zoom });
    const drag = (axis: keyof Point) =>
      about[axis] - next.shift[axis] - ((about[axis] - this.shift[axis]) * zoom) / this.view.zoom;
    return next.dragged({ x: drag('x'), y: drag('y') });
  }

  /** The nearest view in which a point of the scene is well inside the drawing. */
  showing(point: Point): MapView {
    const [x, y] = [point.x + this.shift.x, point.y + this.shift.y];
    return this.dragged({
      x: clamped(x, MARGIN, this.width - MARGIN) - x,
      y: clamped(y, MARGIN, this.height - MARGIN) - y,
    });
  }
}
