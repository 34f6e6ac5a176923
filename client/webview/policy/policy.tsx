import { useRef } from 'preact/hooks';
import type { StageJobs } from '../../../src/report/policy.js';
import type { Operation } from '../../../src/report/solve.js';
import { percent } from '../../../src/wording/numbers.js';
import { policyKindText } from '../../../src/wording/policy.js';
import { usePage, useViewState } from '../context.js';
import { HeldBack } from './held-back.js';
import { PolicyTable } from './policy-table.js';
import { Rules } from './rules.js';
import { WhatNow } from './what-now.js';

interface Asking {
  run: string;
  regime: number;
  /** Without one, the regime's most visited state. */
  state?: StageJobs[];
}

export function PolicySection({ report }: { report: Operation }) {
  const { run } = usePage();
  const { regimes } = report.policy;
  const heading = useRef<HTMLHeadingElement>(null);
  const [stored, setAsking] = useViewState<Asking>('what now', { run, regime: 0 });
  const { regime, state = regimes[regime].table[0]?.state ?? [] } = stored.run === run ? stored : { regime: 0 };

  function inspect(state: StageJobs[], regime: number): void {
    setAsking({ run, regime, state });
    heading.current?.scrollIntoView();
    heading.current?.focus({ preventScroll: true });
  }

  const campaign = regimes.length > 1 && (
    <label>
      Campaign{' '}
      <select value={regime} onChange={({ currentTarget }) => setAsking({ run, regime: Number(currentTarget.value) })}>
        {regimes.map(({ share }, index) => (
          <option value={index}>
            {index + 1}: {percent(share)} of the time
          </option>
        ))}
      </select>
    </label>
  );
  const kindText = policyKindText(report);
  return (
    <>
      {kindText.length > 0 && (
        <div class="card">
          {kindText.map((paragraph, index) => (
            <p>{index === 0 && regimes.length > 1 ? <strong>{paragraph}</strong> : paragraph}</p>
          ))}
        </div>
      )}
      {report.explanation && (
        <>
          <h3>As rules</h3>
          <Rules report={report} explanation={report.explanation} />
          <h3>Where it holds back</h3>
          <HeldBack report={report} explanation={report.explanation} inspect={inspect} />
        </>
      )}
      <h3 ref={heading} tabIndex={-1}>
        What now?
      </h3>
      <WhatNow {...{ report, regime, state, campaign }} setState={(state) => setAsking({ run, regime, state })} />
      <h3>The full table</h3>
      <PolicyTable {...{ report, regime, campaign, inspect }} />
    </>
  );
}
