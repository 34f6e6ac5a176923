import type { Point } from '../graph/layout.js';
import type { Unit } from '../phrases.js';
import { along, clamped, distance, xy } from './geometry.js';
import type { MapLabel } from './labels.js';
import type { MapLink } from './network.js';
import { directionOf, partText } from './parts.js';
import type { MapScene } from './scene.js';
import { straightBeside, strandOutline, type Strand } from './strands.js';

/** Everything that stays as it is while the map is moved and vehicles drive over it. */
export function Ground({ scene, labels, unit }: { scene: MapScene; labels: MapLabel[]; unit: Unit }) {
  const { network, traffic, strands, points, radius, pitch } = scene;
  const used = scene.usedZones();
  return (
    <>
      <g class="halos">
        {[...traffic.blocked.keys()].map((zone) => (
          <circle class="blocked" cx={points[zone].x} cy={points[zone].y} r={scene.halo(zone)} />
        ))}
      </g>
      {network.links.map((link, index) => (
        <g class={scene.isUsed(...link.ends) ? 'lane' : 'lane unused'} data-part={points.length + index}>
          <title>{partText(scene, points.length + index, unit)}</title>
          <LinkMark scene={scene} link={link} />
        </g>
      ))}
      <g class="strands">
        {strands.map((strand) => (
          <path class={`strand-end ${strand.className}`} d={arrivals(scene, strand)} />
        ))}
        {strands.map((strand) => (
          <path
            class={`strand ${strand.className}`}
            stroke-width={clamped(0.6 * pitch, 1.2, 2.5)}
            stroke-dasharray={strand.dashes || undefined}
            d={strandOutline(strand, points, (from, to) => scene.aside(from, to, strand))}
          />
        ))}
      </g>
      {network.zones.map(({ stages }, zone) => (
        <g class={`zone ${stages.length > 0 ? 'station' : used.has(zone) ? '' : 'unused'}`} data-part={zone}>
          <title>{partText(scene, zone, unit)}</title>
          <ZoneMark at={points[zone]} radius={radius} isStation={stages.length > 0} />
        </g>
      ))}
      {labels.map((label) => (
        <Label {...label} />
      ))}
    </>
  );
}

/** An arrowhead for each side from which a strand comes to its end. */
function arrivals(scene: MapScene, strand: Strand): string {
  const heads = strand.paths.map((path) => {
    const [from, to] = path.slice(-2);
    const { start, end } = straightBeside(scene.points[from], scene.points[to], scene.aside(from, to, strand));
    return arrowhead(start, end, distance(start, end), clamped(scene.pitch, 2.5, 4));
  });
  return [...new Set(heads)].join('');
}

export function ZoneMark({ at: { x, y }, radius, isStation }: { at: Point; radius: number; isStation: boolean }) {
  const half = Math.max(4, radius);
  if (isStation) return <rect x={x - half} y={y - half} width={2 * half} height={2 * half} rx="1.5" />;
  return <circle cx={x} cy={y} r={0.8 * radius} />;
}

function LinkMark({ scene, link }: { scene: MapScene; link: MapLink }) {
  const [a, b] = link.ends;
  const { points, radius } = scene;
  const line = `M${xy(points[a])}L${xy(points[b])}`;
  const length = distance(points[a], points[b]);
  const direction = directionOf(scene, link);
  const size = scene.isUsed(a, b) ? Math.max(3, 0.9 * radius) : Math.max(2, 0.55 * radius);
  const taken = [link.ends, [b, a]].filter(([from, to]) => scene.flow(from, to) !== null);
  const head = ([from, to]: number[], ahead: number) => arrowhead(points[from], points[to], length / 2 + ahead, size);
  const heads = Array.isArray(direction)
    ? [head(direction, -0.8 * size), head(direction, 0.8 * size)]
    : taken.map((way) => head(way, taken.length > 1 ? (direction === 'open' ? 2.2 : 1.2) * size : 0));
  const hasRoom = length > 2 * radius + 2 * size;
  return (
    <>
      <path class="reach" d={line} stroke-width={2 * radius + 2} />
      <path class="line" d={line} stroke-width={scene.isUsed(a, b) ? scene.thickness(a, b) : 1} />
      {hasRoom && heads.length > 0 && <path class="head" d={heads.join('')} />}
      {hasRoom && direction === 'open' && <path class="open" d={diamond(points[a], points[b], 0.85 * size)} />}
    </>
  );
}

export function arrowhead(from: Point, to: Point, ahead: number, size: number): string {
  const back = ahead - 0.8 * size;
  const corners = [along(from, to, ahead + 0.8 * size), along(from, to, back, size), along(from, to, back, -size)];
  return `M${corners.map(xy).join('L')}z`;
}

export function diamond(from: Point, to: Point, size: number): string {
  const middle = distance(from, to) / 2;
  const corners = [0, 1, 0, -1].map((aside, index) =>
    along(from, to, middle + size * [1, 0, -1, 0][index], size * aside),
  );
  return `M${corners.map(xy).join('L')}z`;
}

function Label({ kind, text, blocked, zone, strand, x, y, width, height }: MapLabel) {
  if (strand) return <Tag strand={strand} at={{ x, y }} width={width} />;
  const top = y - height / 2;
  return (
    <g class={`label ${kind === 'flow' ? 'rate' : kind}`} data-part={zone} text-anchor="middle">
      <text x={x} y={top + 10.5}>
        {text}
      </text>
      {blocked && (
        <text class="share" x={x} y={top + 23}>
          {blocked}
        </text>
      )}
    </g>
  );
}

export function Tag({ strand, at: { x, y }, width }: { strand: Strand; at: Point; width: number }) {
  return (
    <g class={`strand-tag ${strand.className}`}>
      <rect x={x - width / 2 + 0.5} y={y - 6.25} width={width - 1} height="12.5" rx="6" />
      <text x={x} y={y + 3.5} text-anchor="middle">
        {strand.tag}
      </text>
    </g>
  );
}
