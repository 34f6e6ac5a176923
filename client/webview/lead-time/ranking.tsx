import type { Compared, PolicyName } from '../../../src/report/simulate.js';
import { ratioText } from '../../../src/wording/lead-time.js';
import { overstayText } from '../../../src/wording/simulation.js';
import { shareColumn, Table } from '../parts/table.js';
import type { Unit } from '../phrases.js';
import { leadTimeColumns } from './columns.js';

/** The policies that keep up with the demand, with the shortest lead time first. */
export function Ranking({ shown, comparison, unit }: { shown: PolicyName; comparison: Compared[]; unit: Unit }) {
  return (
    <Table<Compared>
      title="Policies compared"
      detail="in runs of their own on the same random numbers, with 95% intervals"
      rows={comparison}
      isMarked={({ policy }) => policy === shown}
      columns={[
        {
          title: 'Policy',
          value: ({ policy }) => policy,
          show: ({ policy }) => <span class="unbroken">{policy === shown ? `${policy} (shown)` : policy}</span>,
        },
        ...leadTimeColumns<Compared>(({ leadTime }) => leadTime, comparison[0].leadTime?.mean ?? 0, unit),
        { title: 'Times the best', value: ({ leadTime }) => leadTime?.ratio.mean ?? null, show: ratioText },
        { title: 'Jobs in system', value: ({ jobs }) => jobs },
        ...(comparison[0].overstayed === undefined
          ? []
          : [shareColumn<Compared>('Waits exceeded', ({ overstayed }) => overstayed ?? null, overstayText)]),
      ]}
    />
  );
}
