import type { ResourceUse, Status } from '../../../src/report/figures.js';
import type { Outline } from '../../../src/report/page.js';
import { firstOf } from '../../../src/wording/lanes.js';
import { downTexts } from '../../../src/wording/losses.js';
import { percent } from '../../../src/wording/numbers.js';
import { listed } from '../../../src/wording/phrases.js';
import { Figure, swatch } from '../parts/figure.js';
import { fitted } from '../parts/fitted.js';
import { foldedZones, FULLEST_ZONES } from '../parts/folded-zones.js';
import { textWidth } from '../parts/measure.js';
import { shareColumn, Table } from '../parts/table.js';

const ROW = 24;
const COLUMN = 56;
const MOST_DOWN_TOLD = 3;
const MOST_BOTTLENECKS_TOLD = 8;
/** Shares that are closer than this look the same on the page. */
const TIE = 5e-4;

const SHARES = ['busy', 'down', 'changeover', 'blocked', 'idle'] as const;
type Share = (typeof SHARES)[number];

const SHARE_NAMES = { busy: 'busy', down: 'down', changeover: 'changing', blocked: 'blocked', idle: 'idle' };
const SHARE_KEYS = { ...SHARE_NAMES, down: 'down: being repaired', changeover: 'changing: travel or changeover' };

/** A report counts repairs as a part of `busy` and changeovers as a part of `idle`. The page shows them apart. */
function shareOf({ busy, down = 0, changeover = 0, blocked, idle }: ResourceUse, share: Share): number {
  return Math.max(0, { busy: busy - down, down, changeover, blocked, idle: idle - changeover }[share]);
}

function sharesOf(resources: ResourceUse[]): Share[] {
  return SHARES.filter((share) => {
    if (share === 'down') return resources.some(({ down }) => down !== undefined);
    return share !== 'changeover' || resources.some(({ changeover }) => changeover);
  });
}

function loadWords({ down, changeover }: ResourceUse): string {
  return listed(['busy', ...(down ? ['down'] : []), ...(changeover ? ['changing'] : [])], 'or');
}

function loadOf({ busy, changeover = 0 }: ResourceUse): number {
  return busy + changeover;
}

export function loadText(use: ResourceUse): string {
  return `${percent(loadOf(use))} ${loadWords(use)}`;
}

/** Finds the resources that are busy or changing over for the largest share of their capacity. */
export function bottlenecks(resources: ResourceUse[]): ResourceUse[] {
  const most = resources.reduce((largest, use) => Math.max(largest, loadOf(use)), 0);
  return most > 0 ? resources.filter((use) => loadOf(use) >= most - TIE) : [];
}

interface ResourcesProps {
  resources: ResourceUse[];
  status: Status;
  outline: Outline;
}

export function ResourcesSection({ resources, status, outline }: ResourcesProps) {
  const drawn = foldedZones(resources, outline, ({ idle }) => 1 - idle);
  const costs = new Map(outline.resources.flatMap(({ name, cost }) => (cost === undefined ? [] : [[name, cost]])));
  const [busiest, shares] = [bottlenecks(resources), sharesOf(resources)];
  const detail = `${status === 'estimated' ? 'estimated' : 'long-run'} shares of capacity`;
  // A place that is never busy is there for jobs to wait in, so it loses nothing to them.
  const [mostBlocked] = resources
    .filter(({ busy, blocked }) => busy > 0 && blocked > TIE)
    .sort((a, b) => b.blocked - a.blocked);
  const mostDown = resources.filter(({ down }) => down).sort((a, b) => shareOf(b, 'down') - shareOf(a, 'down'));
  return (
    <>
      <p>
        {busiest.length > 0 && (
          <>
            The {busiest.length > 1 ? 'bottlenecks are' : 'bottleneck is'}{' '}
            <strong>
              {firstOf(
                busiest.map(({ name }) => name),
                MOST_BOTTLENECKS_TOLD,
              )}
            </strong>
            , {loadWords(busiest[0])} {percent(loadOf(busiest[0]))} of the time.{' '}
          </>
        )}
        {mostBlocked
          ? `${mostBlocked.name} loses the most to blocking: for ${percent(mostBlocked.blocked)} of the time it holds a finished job that has not moved on.`
          : 'No working resource loses time to blocking.'}{' '}
        {downTexts(mostDown.slice(0, MOST_DOWN_TOLD)).join(' ')}
      </p>
      <Figure
        title="Use of resources"
        detail={detail}
        note={
          drawn.length < resources.length
            ? `Only the ${FULLEST_ZONES} fullest zones are drawn. The table has all.`
            : undefined
        }
        legend={shares.map((share) => swatch(SHARE_KEYS[share], share))}
      >
        {(width: number) => <Bars {...{ busiest, width }} resources={drawn} />}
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
            ...(costs.size > 0 ? [{ title: 'Cost', value: ({ name }: ResourceUse) => costs.get(name) ?? null }] : []),
            ...shares.map((share) =>
              shareColumn(`Share ${SHARE_NAMES[share]}`, (use: ResourceUse) => shareOf(use, share)),
            ),
          ]}
        />
      </details>
    </>
  );
}

function Bars({ resources, busiest, width }: { resources: ResourceUse[]; busiest: ResourceUse[]; width: number }) {
  const [among, shares] = [resources.map(({ name }) => name), sharesOf(resources)];
  const labels = resources.map(
    ({ name, capacity }) => fitted(name, width / 3, { weight: 600, among }) + (capacity > 1 ? ` ×${capacity}` : ''),
  );
  const left = Math.max(...labels.map((label) => textWidth(label, 12, 600))) + 10;
  const length = Math.max(40, width - left - shares.length * COLUMN);
  const height = 16 + ROW * resources.length;
  const columnEnd = (index: number) => left + length + COLUMN * (index + 1) - 1;
  return (
    <svg
      role="img"
      aria-label="Bars of the shares that the table below lists"
      {...{ width, height }}
      viewBox={`0 0 ${width} ${height}`}
    >
      {shares.map((share, index) => (
        <text class="muted" text-anchor="end" x={columnEnd(index)} y="10">
          {SHARE_NAMES[share]}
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
          {use.down ? (
            <rect class="down" x={left + length * shareOf(use, 'busy')} y="1.5" width={length * use.down} height="17" />
          ) : null}
          {use.changeover ? (
            <rect class="changeover" x={left + length * use.busy} y="1.5" width={length * use.changeover} height="17" />
          ) : null}
          <rect
            class="blocked"
            x={left + length * loadOf(use)}
            y="1.5"
            width={length * Math.max(0, use.blocked)}
            height="17"
          />
          {shares.map((share, index) => (
            <text
              class={share === 'busy' && busiest.includes(use) ? 'strong' : ''}
              text-anchor="end"
              x={columnEnd(index)}
              y="14"
            >
              {percent(shareOf(use, share))}
            </text>
          ))}
        </g>
      ))}
    </svg>
  );
}
