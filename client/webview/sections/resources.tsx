import type { ResourceUse, Status } from '../../../src/report/figures.js';
import { percent } from '../../../src/wording/numbers.js';
import { listed } from '../../../src/wording/phrases.js';
import { Figure, swatch } from '../parts/figure.js';
import { fitted } from '../parts/fitted.js';
import { textWidth } from '../parts/measure.js';
import { shareColumn, Table } from '../parts/table.js';

const SHARES = ['busy', 'blocked', 'idle'] as const;
const ROW = 24;
const COLUMN = 56;
/** Shares that are closer than this look the same on the page. */
const TIE = 5e-4;

/** Finds the resources that are busy for the largest share of their capacity. */
export function bottlenecks(resources: ResourceUse[]): ResourceUse[] {
  const most = resources.reduce((largest, { busy }) => Math.max(largest, busy), 0);
  return most > 0 ? resources.filter(({ busy }) => busy >= most - TIE) : [];
}

export function ResourcesSection({ resources, status }: { resources: ResourceUse[]; status: Status }) {
  const busiest = bottlenecks(resources);
  const detail = `${status === 'estimated' ? 'estimated' : 'long-run'} shares of capacity`;
  // A place that is never busy is there for jobs to wait in, so it loses nothing to them.
  const [mostBlocked] = resources
    .filter(({ busy, blocked }) => busy > 0 && blocked > TIE)
    .sort((a, b) => b.blocked - a.blocked);
  return (
    <>
      <p>
        {busiest.length > 0 && (
          <>
            The {busiest.length > 1 ? 'bottlenecks are' : 'bottleneck is'}{' '}
            <strong>{listed(busiest.map(({ name }) => name))}</strong>, busy {percent(busiest[0].busy)} of the
            time.{' '}
          </>
        )}
        {mostBlocked
          ? `${mostBlocked.name} loses the most to blocking: for ${percent(mostBlocked.blocked)} of the time it holds a finished job that has not moved on.`
          : 'No working resource loses time to blocking.'}
      </p>
      <Figure title="Use of resources" detail={detail} legend={SHARES.map((share) => swatch(share, share))}>
        {(width: number) => <Bars {...{ resources, busiest, width }} />}
      </Figure>
      <details>
        <summary>The shares as a table</summary>
        <Table
          title="Resources"
          detail={detail}
          rows={resources}
          columns={[
            { title: 'Resource', value: ({ name }) => name },
            { title: 'Capacity', value: ({ capacity }) => capacity },
            ...SHARES.map((share) => shareColumn(`Share ${share}`, (use: ResourceUse) => use[share])),
          ]}
        />
      </details>
    </>
  );
}

function Bars({ resources, busiest, width }: { resources: ResourceUse[]; busiest: ResourceUse[]; width: number }) {
  const among = resources.map(({ name }) => name);
  const labels = resources.map(
    ({ name, capacity }) => fitted(name, width / 3, { weight: 600, among }) + (capacity > 1 ? ` ×${capacity}` : ''),
  );
  const left = Math.max(...labels.map((label) => textWidth(label, 12, 600))) + 10;
  const length = Math.max(40, width - left - SHARES.length * COLUMN);
  const height = 16 + ROW * resources.length;
  const columnEnd = (index: number) => left + length + COLUMN * (index + 1) - 1;
  return (
    <svg
      role="img"
      aria-label="Bars of the shares that the table below lists"
      {...{ width, height }}
      viewBox={`0 0 ${width} ${height}`}
    >
      {SHARES.map((share, index) => (
        <text class="muted" text-anchor="end" x={columnEnd(index)} y="10">
          {share}
        </text>
      ))}
      {resources.map((use, row) => (
        <g transform={`translate(0 ${16 + ROW * row})`}>
          <title>{use.name}</title>
          <text class={busiest.includes(use) ? 'strong' : ''} text-anchor="end" x={left - 8} y="14">
            {labels[row]}
          </text>
          <rect class="idle" x={left} y="1.5" width={length} height="17" />
          <rect class="busy" x={left} y="1.5" width={length * Math.max(0, use.busy)} height="17" />
          <rect
            class="blocked"
            x={left + length * use.busy}
            y="1.5"
            width={length * Math.max(0, use.blocked)}
            height="17"
          />
          {SHARES.map((share, index) => (
            <text
              class={share === 'busy' && busiest.includes(use) ? 'strong' : ''}
              text-anchor="end"
              x={columnEnd(index)}
              y="14"
            >
              {percent(use[share])}
            </text>
          ))}
        </g>
      ))}
    </svg>
  );
}
