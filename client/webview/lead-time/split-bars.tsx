import type { LeadTime, LeadTimeSplit } from '../../../src/report/lead-time.js';
import type { TimeScale } from '../../../src/wording/phrases.js';
import { fitted } from '../parts/fitted.js';
import { textWidth } from '../parts/measure.js';

const ROW = 24;
const ROOM_FOR_TOTAL = 52;

/** The classes that show the same things in the use of resources. */
export const PART_FILLS = { outside: 'outside', work: 'busy', blocking: 'blocked', repair: 'down' };

interface SplitBarsProps {
  rows: (LeadTime & { name: string })[];
  parts: (keyof LeadTimeSplit)[];
  scale: TimeScale;
  width: number;
}

export function SplitBars({ rows, parts, scale, width }: SplitBarsProps) {
  const among = rows.map(({ name }) => name);
  const labels = among.map((name) => fitted(name, width / 3, { among }));
  const left = Math.max(...labels.map((label) => textWidth(label))) + 10;
  const perTime = Math.max(40, width - left - ROOM_FOR_TOTAL) / Math.max(...rows.map(({ mean }) => mean));
  const height = ROW * rows.length;
  return (
    <svg
      role="img"
      aria-label="Bars of the parts that the table below lists"
      {...{ width, height }}
      viewBox={`0 0 ${width} ${height}`}
    >
      {rows.map(({ name, mean, split }, row) => (
        <g transform={`translate(0 ${ROW * row})`}>
          <title>{name}</title>
          <text text-anchor="end" x={left - 8} y="14">
            {labels[row]}
          </text>
          {parts.map((part, index) => (
            <rect
              class={PART_FILLS[part]}
              x={left + perTime * parts.slice(0, index).reduce((sum, before) => sum + split[before], 0)}
              y="1.5"
              width={perTime * split[part]}
              height="17"
            />
          ))}
          <text x={left + perTime * mean + 6} y="14">
            {scale.text(mean, 3)}
          </text>
        </g>
      ))}
    </svg>
  );
}
