import { dot, gridX, ruleY } from '@observablehq/plot';
import { BASELINES } from '../../../src/report/rules.js';
import { type Compared, type SimulatedPolicy } from '../../../src/report/simulate.js';
import { campaignsText, intervalText, overstayText, shareText } from '../../../src/wording/simulation.js';
import { Ranking } from '../lead-time/ranking.js';
import { Chart } from '../parts/chart.js';
import { Figure } from '../parts/figure.js';
import { Sentence } from '../parts/message.js';
import { shareColumn, Table, timeColumn } from '../parts/table.js';
import { jobsPerTime, type Unit } from '../phrases.js';

interface SimulatedProps {
  policy: SimulatedPolicy;
  comparison: Compared[];
  unit: Unit;
}

/** Shows a policy that was simulated, beside the others that it was compared with. */
export function SimulatedPolicySection({ policy, comparison, unit }: SimulatedProps) {
  return (
    <>
      <div>
        {[...policy.description, ...(policy.campaigns ? [campaignsText(policy.campaigns)] : [])].map((sentence) => (
          <p>
            <Sentence text={sentence} />
          </p>
        ))}
      </div>
      {comparison.length > 1 &&
        (comparison[0].leadTime ? (
          <Ranking shown={policy.name} {...{ comparison, unit }} />
        ) : (
          <Comparison {...{ policy, comparison, unit }} />
        ))}
    </>
  );
}

/** Says what the best policy is worth beside the best of the simple rules. */
function Verdict({ comparison: [best, ...others] }: Pick<SimulatedProps, 'comparison'>) {
  const isBaseline = ({ policy }: Compared) => BASELINES.some((name) => name === policy);
  const [rival] = others.filter(isBaseline).sort((a, b) => b.shareOfBest.mean - a.shareOfBest.mean);
  if (!rival || isBaseline(best)) return null;
  return (
    <p>
      The best simple rule, {rival.policy}, reaches <strong>{shareText(rival.shareOfBest)}</strong> of the {best.policy}{' '}
      policy’s throughput
      {(rival.overstayed ?? 0) > (best.overstayed ?? 0)
        ? ', but it exceeds more of the waits'
        : rival.shareOfBest.upper >= 1 && ', so it may be just as good'}
      .
    </p>
  );
}

function Comparison({ policy, comparison, unit }: SimulatedProps) {
  const rows = comparison.map(({ policy, throughput }) => ({ policy, ...throughput }));
  const options = () => ({
    height: 44 + 28 * rows.length,
    marginLeft: 110,
    marginBottom: 38,
    x: { label: jobsPerTime(unit), nice: true, ticks: 6 },
    y: { label: null, domain: rows.map((row) => row.policy), tickSize: 0, padding: 0.5 },
    marks: [
      gridX({ ticks: 6 }),
      ruleY(rows, { y: 'policy', x1: 'lower', x2: 'upper', stroke: 'var(--series-1)', strokeWidth: 2 }),
      dot(rows, { y: 'policy', x: 'mean', r: 4, fill: 'var(--series-1)' }),
    ],
  });
  return (
    <>
      <Verdict comparison={comparison} />
      <Figure title="Throughput by policy" detail="estimated, with 95% intervals">
        <Chart label="The intervals that the table below lists" options={options} />
      </Figure>
      <Table<Compared>
        title="Policies compared"
        detail="on the same random numbers, with 95% intervals"
        rows={comparison}
        isMarked={(row) => row.policy === policy.name}
        columns={[
          {
            title: 'Policy',
            value: (row) => row.policy,
            show: (row) => (
              <span class="unbroken">
                {row.policy}
                {row.policy === policy.name && ' (shown)'}
              </span>
            ),
          },
          {
            title: jobsPerTime(unit),
            value: ({ throughput }) => throughput.mean,
            show: ({ throughput }) => intervalText(throughput),
          },
          shareColumn(
            'Share of the best',
            ({ shareOfBest }) => shareOfBest.mean,
            (_, { shareOfBest }) => shareText(shareOfBest),
          ),
          { title: 'Jobs in system', value: ({ jobs }) => jobs },
          timeColumn('Time in system', comparison, ({ timeInSystem }) => timeInSystem, unit),
          ...(comparison[0].overstayed === undefined
            ? []
            : [shareColumn<Compared>('Waits exceeded', ({ overstayed }) => overstayed ?? null, overstayText)]),
        ]}
      />
    </>
  );
}
