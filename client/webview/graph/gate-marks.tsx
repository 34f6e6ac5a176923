import type { LegendKey } from '../parts/figure.js';
import type { Gate } from './gates.js';
import type { Box, BoxSize } from './layout.js';

export const GATE_SIZES: Record<Gate['kind'], BoxSize> = {
  chance: { width: 30, height: 36, isPointed: true },
  choice: { width: 12, height: 12 },
  junction: { width: 16, height: 44 },
};

const KEYS: [kind: Gate['kind'], label: string][] = [
  ['chance', 'chance: an outcome is drawn'],
  ['choice', 'a choice within an outcome'],
  ['junction', 'fork or join: every branch is taken'],
];

/** A draw is a diamond, a choice a ring, and a fork or a join a bar. */
export function GateMark({ kind, box: { x, y, width, height } }: { kind: Gate['kind']; box: Box }) {
  const sign = (text: string) =>
    height > 14 && (
      <text text-anchor="middle" x={x} y={y + 4}>
        {text}
      </text>
    );
  if (kind === 'choice') return <circle class="choice" cx={x} cy={y} r={width / 2} />;
  const [across, down] = [width / 2, height / 2];
  return kind === 'chance' ? (
    <g class="chance">
      <path d={`M${x - across} ${y}l${across} ${-down}l${across} ${down}l${-across} ${down}z`} />
      {sign('%')}
    </g>
  ) : (
    <g class="junction">
      <rect x={x - across} y={y - down} rx="2" {...{ width, height }} />
      {sign('&')}
    </g>
  );
}

export function gateKeys(gates: Gate[]): LegendKey[] {
  return KEYS.filter(([kind]) => gates.some((gate) => gate.kind === kind)).map(([kind, label]) => ({
    label,
    mark: (
      <GateMark
        kind={kind}
        box={{ x: 15, y: 7, width: kind === 'chance' ? 13 : kind === 'choice' ? 10 : 6, height: 13 }}
      />
    ),
  }));
}
