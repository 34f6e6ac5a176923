import type { Finding } from '../../../src/report/studies.js';
import { worstGapText } from '../../../src/wording/studies.js';
import { Facts, type Fact } from '../parts/facts.js';

export function StudySummary({ facts, findings }: { facts: Fact[]; findings: Finding[] }) {
  const gap = worstGapText(findings);
  return (
    <>
      <Facts facts={facts} />
      {gap && <p class="note">{gap}</p>}
    </>
  );
}
