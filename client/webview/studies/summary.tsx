import type { Finding } from '../../../src/report/studies.js';
import { headroomCell } from '../../../src/wording/headroom.js';
import { worstGapText } from '../../../src/wording/studies.js';
import { Facts, type Fact } from '../parts/facts.js';
import type { TableColumn } from '../parts/table.js';

/** No column if the model has no demand. */
export function headroomColumn(findings: Finding[]): TableColumn<Finding>[] {
  if (findings.every(({ headroom }) => headroom === undefined)) return [];
  return [{ title: 'Headroom', value: ({ headroom }) => headroom ?? null, show: headroomCell }];
}

export function StudySummary({ facts, findings }: { facts: Fact[]; findings: Finding[] }) {
  const gap = worstGapText(findings);
  return (
    <>
      <Facts facts={facts} />
      {gap && <p class="note">{gap}</p>}
    </>
  );
}
