import type { SimulatedWait } from '../../../src/report/simulate.js';
import { overstayText } from '../../../src/wording/simulation.js';
import { shareColumn, Table, timeColumn } from '../parts/table.js';
import type { Unit } from '../phrases.js';

export function WaitsSection({ waits, unit }: { waits: SimulatedWait[]; unit: Unit }) {
  return (
    <Table<SimulatedWait>
      title="How long finished jobs stay"
      detail="estimated"
      rows={waits}
      columns={[
        { title: 'Stage', value: ({ process, stage }) => `${process}.${stage}` },
        timeColumn('Allowed', waits, ({ limit }) => limit, unit),
        timeColumn('Longest in any run', waits, ({ longest }) => longest, unit),
        shareColumn('Exceeded', ({ overstayed }) => overstayed, overstayText),
      ]}
    />
  );
}
