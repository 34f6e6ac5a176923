import type { ThinReport } from '../../../src/report/thin.js';
import { forFit } from '../../../src/wording/headline.js';
import { money, roundAmount, signedMoney } from '../../../src/wording/money.js';
import { counted, figure, percent } from '../../../src/wording/numbers.js';
import { worthRows, type WorthRow } from '../../../src/wording/worth.js';
import { Chips, Route } from '../parts/chips.js';
import { shareColumn, Table, type TableColumn } from '../parts/table.js';
import { figureStatusText, jobsPerTime } from '../phrases.js';

type Changing = WorthRow & { change: number };

/** What adding or dropping each part would change. Lanes get a table of their own, since a layout has many. */
export function WorthTables({ report }: { report: ThinReport }) {
  const rows = worthRows(report);
  const isOfLane = ({ kind }: WorthRow) => kind === 'lane' || kind === 'direction';
  const [lanes, parts] = [rows.filter(isOfLane), rows.filter((row) => !isOfLane(row))];
  const isMixed = parts.some(({ kind }) => kind === 'resource' || (kind === 'path') !== (parts[0].kind === 'path'));
  return (
    <>
      {parts.length > 0 && <WorthTable report={report} worth={parts} noun={isMixed ? 'part' : parts[0].kind} />}
      {lanes.length > 0 && <WorthTable report={report} worth={lanes} noun="lane" />}
    </>
  );
}

function WorthTable({ report, worth, noun }: { report: ThinReport; worth: WorthRow[]; noun: string }) {
  const { total } = report.throughput;
  const prefix = ({ process }: WorthRow) =>
    process !== undefined && Object.keys(report.kept).length > 1 ? `${process}: ` : '';
  const changeText = (row: WorthRow) => prefix(row) + row.text;
  const changing = worth.filter((row): row is Changing => row.change !== null);
  // The edges of one detour come and go together, so they share a row.
  const rows = [...new Map(changing.map((row) => [row.verb + changeText(row), row])).values()].sort(
    (a, b) => Math.abs(b.change) - Math.abs(a.change),
  );
  const stuck = worth.filter(({ change }) => change === null);
  const [essential, fixed] = [false, true].map((isTurn) =>
    stuck.filter(({ kind }) => (kind === 'direction') === isTurn).map((row) => prefix(row) + row.name),
  );
  const largest = Math.max(total * 1e-3, ...rows.map(({ change }) => Math.abs(change)));
  const changeBar = ({ change }: Changing) => {
    const share = percent(Math.abs(change) / total);
    return (
      <>
        {share === '0.0%' ? '' : change < 0 ? '−' : '+'}
        {share}
        <span class="meter">
          <span class={change < 0 ? 'loss' : 'gain'} style={{ width: `${(100 * Math.abs(change)) / largest}%` }} />
        </span>
      </>
    );
  };
  return (
    <>
      {rows.length > 0 && (
        <Table<Changing>
          title={`What each ${noun} is worth`}
          detail={`budgets ${noun !== 'lane' && report.lanes?.used.some(({ oneway }) => oneway) ? 'and directions ' : ''}aside, largest change first`}
          rows={rows}
          pageSize={8}
          columns={[
            { title: 'If you', value: ({ verb }) => verb },
            {
              title: 'This part',
              value: changeText,
              show: (row) => (
                <span class="literal">
                  <Route text={changeText(row)} />
                </span>
              ),
            },
            { title: jobsPerTime(report.unit) + forFit(report), value: ({ throughput }) => throughput?.total ?? null },
            shareColumn(
              'Change',
              ({ change }) => change / total,
              (_, row) => changeBar(row),
            ),
            ...costColumns(rows, report),
            { title: 'Status', value: ({ throughput }) => throughput && figureStatusText(throughput) },
          ]}
        />
      )}
      {essential.length > 0 && (
        <details>
          <summary>
            {counted(essential.length, `kept ${noun} is`, `kept ${noun}s are`)} essential: no plan is left without{' '}
            {essential.length > 1 ? 'any one of them' : 'it'}
          </summary>
          <Chips parts={essential} />
        </details>
      )}
      {fixed.length > 0 && (
        <details>
          <summary>
            {counted(fixed.length, 'one-way lane')} cannot be turned round alone: a trip would have no path
          </summary>
          <Chips parts={fixed} />
        </details>
      )}
    </>
  );
}

function costColumns(rows: Changing[], { unit }: ThinReport): TableColumn<Changing>[] {
  if (!rows.some(({ costChange }) => costChange)) return [];
  const amount = roundAmount(rows.map(({ costChange = 0 }) => costChange));
  const perAmount = ({ perCost }: Changing) => (perCost === undefined ? null : perCost * amount);
  return [
    { title: 'Cost', value: ({ costChange = 0 }) => costChange, show: ({ costChange = 0 }) => signedMoney(costChange) },
    {
      title: `${jobsPerTime(unit)} for each ${money(amount)}`,
      value: perAmount,
      show: ({ perCost }) => (perCost === undefined ? '–' : figure(perCost * amount, 3)),
    },
  ];
}
