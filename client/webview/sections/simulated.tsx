import { dot, gridX, ruleY } from '@observablehq/plot';
import { campaignsText, shareText } from '../../../src/report/simulate-wording.js';
import type { Compared, SimulatedPolicy } from '../../../src/report/simulate.js';
import { durationText } from '../../../src/report/wording.js';
import { Chart } from '../parts/chart.js';
import { Figure } from '../parts/figure.js';
import { Sentence } from '../parts/message.js';
import { Table } from '../parts/table.js';
import { perTime, rangeText, type Unit } from '../phrases.js';

interface SimulatedProps {
  policy: SimulatedPolicy;
  comparison: Compared[];
  unit: Unit;
}

/** A policy that was simulated, beside the others that it was compared with. */
export function SimulatedPolicySection({ policy, comparison, unit }: SimulatedProps) {
  return (
    <>
      <div class="card">
        {[...policy.description, ...(policy.campaigns ? [campaignsText(policy.campaigns)] : [])].map((sentence) => (
          <p>
            <Sentence text={sentence} />
          </p>
        ))}
      </div>
      {comparison.length > 1 && <Comparison {...{ policy, comparison, unit }} />}
    </>
  );
}

function Comparison({ policy, comparison, unit }: SimulatedProps) {
  const rows = comparison.map(({ policy, throughput }) => ({ policy, ...throughput }));
  const options = () => ({
    height: 44 + 28 * rows.length,
    marginLeft: 110,
    marginBottom: 38,
    x: { label: `Jobs ${perTime(unit)}`, nice: true, ticks: 6 },
    y: { label: null, domain: rows.map((row) => row.policy), tickSize: 0, padding: 0.5 },
    marks: [
      gridX({ ticks: 6 }),
      ruleY(rows, { y: 'policy', x1: 'lower', x2: 'upper', stroke: 'var(--series-1)', strokeWidth: 2 }),
      dot(rows, { y: 'policy', x: 'mean', r: 4, fill: 'var(--series-1)' }),
    ],
  });
  return (
    <>
      <Figure title="Throughput by policy" detail="estimated, with 95% intervals">
        <Chart label="The intervals that the table below lists" options={options} />
      </Figure>
      <Table
        title="Policies compared"
        detail="estimated from runs on the same random numbers"
        rows={comparison}
        isMarked={(row) => row.policy === policy.name}
        columns={[
          {
            title: 'Policy',
            value: (row) => row.policy,
            show: (row) => `${row.policy}${row.policy === policy.name ? ' (this one)' : ''}`,
          },
          { title: `Jobs ${perTime(unit)}`, value: ({ throughput }) => throughput.mean },
          { title: '95% interval', value: ({ throughput }) => rangeText(throughput) },
          {
            title: 'Share of the best',
            value: ({ shareOfBest }) => shareOfBest.mean,
            show: ({ shareOfBest }) => shareText(shareOfBest),
          },
          { title: 'Jobs in system', value: ({ jobs }) => jobs },
          {
            title: 'Time in system',
            value: ({ timeInSystem }) => timeInSystem,
            show: ({ timeInSystem }) => (timeInSystem === null ? '–' : durationText(timeInSystem, unit)),
          },
        ]}
      />
    </>
  );
}
