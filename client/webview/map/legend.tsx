import { perTime } from '../../../src/wording/phrases.js';
import type { LegendKey } from '../parts/figure.js';
import type { Unit } from '../phrases.js';
import { arrowhead, diamond, Tag, ZoneMark } from './marks.js';
import type { ZoneNetwork } from './network.js';
import { directionOf } from './parts.js';
import { MapScene } from './scene.js';
import type { Strand } from './strands.js';
import type { MapTraffic } from './traffic.js';

const [LEFT, MIDDLE, RIGHT] = [0, 11, 22].map((x) => ({ x, y: 7 }));

export function strandMark(strand: Strand) {
  return (
    <>
      <path class={`strand ${strand.className}`} d="M0 7h38" stroke-width="2.5" stroke-dasharray={strand.dashes} />
      <Tag strand={strand} at={{ x: 30, y: 7 }} width={strand.tag.length > 1 ? 18 : 14} />
    </>
  );
}

/** Explains the marks that this map has. */
export function groundKeys(network: ZoneNetwork, traffic: MapTraffic, unit: Unit): LegendKey[] {
  const scene = new MapScene(network, traffic, [], 1);
  const directions = network.links.map((link) => directionOf(scene, link));
  const lane = (label: string, thickness: number, heads: number[], className = '') => ({
    label,
    mark: (
      <g class={`lane ${className}`}>
        <path class="line" d="M0 7h22" stroke-width={thickness} />
        {heads.length > 0 && <path class="head" d={heads.map((at) => arrowhead(LEFT, RIGHT, at, 5)).join('')} />}
        {className === 'undecided' && <path class="open" d={diamond(LEFT, RIGHT, 5)} />}
      </g>
    ),
  });
  const station = (
    <g class="zone station">
      <ZoneMark at={MIDDLE} radius={5.5} isStation />
    </g>
  );
  const keys: [isShown: boolean, key: LegendKey][] = [
    [network.zones.some(({ stages }) => stages.length > 0), { label: 'station', mark: station }],
    [traffic.mostFlow > 0, lane(`vehicles ${perTime(unit)}`, 5, [11])],
    [traffic.mostFlow === 0 && traffic.ways.size > 0, lane('direction of travel', 1.5, [11])],
    [directions.some(Array.isArray), lane('one way', 1.5, [7, 15])],
    [directions.includes('open'), lane('one way, direction open', 1.5, [], 'undecided')],
    [network.links.some(({ ends }) => !scene.isUsed(...ends)), lane('not used', 1, [], 'unused')],
    [
      traffic.blocked.size > 0,
      { label: 'share of time blocked', mark: <circle class="blocked" cx="11" cy="7" r="6.5" /> },
    ],
  ];
  return keys.filter(([isShown]) => isShown).map(([, key]) => key);
}
