import type { LeadTime, LeadTimes } from '../../../src/report/lead-time.js';
import type { SimulateReport } from '../../../src/report/simulate.js';
import { leadTimeRows, leadTimeScale, loadText, PART_TITLES, partsShown } from '../../../src/wording/lead-time.js';
import { percent } from '../../../src/wording/numbers.js';
import { Action } from '../parts/action.js';
import { Figure, swatch } from '../parts/figure.js';
import { Table } from '../parts/table.js';
import { leadTimeColumns } from './columns.js';
import { LoadChart } from './load-chart.js';
import { PART_FILLS, SplitBars } from './split-bars.js';

type Row = LeadTime & { name: string };

const MOST_BARS = 20;

export function LeadTimeSection({ report, leadTime }: { report: SimulateReport; leadTime: LeadTimes }) {
  const { unit, demand, loadCurve } = report;
  const [rows, parts] = [leadTimeRows(report), partsShown(leadTime)];
  const scale = leadTimeScale([leadTime.mean], unit);
  const [largest] = parts.toSorted((a, b) => leadTime.split[b] - leadTime.split[a]);
  return (
    <>
      <p>
        {demand && loadCurve && `${loadText(demand.total, loadCurve, unit)} `}
        The largest part of the lead time is <strong>{PART_TITLES[largest]}</strong>, with{' '}
        {percent(leadTime.split[largest] / leadTime.mean, 0)}.
      </p>
      {loadCurve && <LoadChart curve={loadCurve} {...{ leadTime, unit }} />}
      <Figure
        title="Parts of the lead time"
        detail={`estimated means, in ${scale.name}`}
        legend={parts.map((part) => swatch(PART_TITLES[part], PART_FILLS[part]))}
      >
        {(width: number) => (
          <SplitBars rows={rows.length > MOST_BARS ? rows.slice(-1) : rows} {...{ parts, scale, width }} />
        )}
      </Figure>
      <Table<Row>
        title="Lead time by process"
        detail="estimated, with 95% intervals"
        note="Blocking is the time that a finished job waits to move on. Of parts that run side by side, the one that their join waited for counts."
        rows={rows}
        columns={[
          { title: 'Process', value: ({ name }) => name },
          ...leadTimeColumns<Row>((row) => row, leadTime.mean, unit, parts),
        ]}
      />
      <div class="controls">
        <Action intent={{ kind: 'analyse', analysis: 'simulate', saturated: true }}>Simulate an endless supply</Action>
      </div>
    </>
  );
}
