import type { Actual, ActualInDetail } from '../../../src/report/solve.js';
import { actualPolicyText } from '../../../src/wording/headline.js';
import { intervalText } from '../../../src/wording/simulation.js';
import { Table } from '../parts/table.js';
import { jobsPerTime, type Unit } from '../phrases.js';

/** Says which policy did best with the true times, and what the others made. */
export function TrueTimes({ actual, unit }: { actual: ActualInDetail; unit: Unit }) {
  const { policy, description = [], compared } = actual;
  return (
    <>
      <p>
        <strong>With the true times, {actualPolicyText(actual)} does best of those tried.</strong>{' '}
        {description.join(' ')}
      </p>
      <Table<Actual>
        title="Policies with the true times"
        detail="estimated, with 95% intervals"
        rows={compared}
        isMarked={(row) => row.policy === policy}
        columns={[
          { title: 'Policy', value: (row) => (row.policy === 'optimal' ? actualPolicyText(row) : row.policy) },
          {
            title: jobsPerTime(unit),
            value: ({ total }) => total,
            show: (row) => intervalText({ ...row, mean: row.total }),
          },
        ]}
      />
    </>
  );
}
