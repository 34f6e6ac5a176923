import type { ComponentChildren } from 'preact';
import { useRef } from 'preact/hooks';
import { fullStateOf, type FullState } from '../../../src/report/policy.js';
import type { Operation } from '../../../src/report/solve.js';
import { percent } from '../../../src/wording/numbers.js';
import { campaignParagraphs } from '../../../src/wording/policy.js';
import { usePage, useViewState } from '../context.js';
import { Fold } from '../parts/fold.js';
import { HeldBack } from './held-back.js';
import { PolicyTable } from './policy-table.js';
import { Rules, RuleTrade, useRuleChoice } from './rules.js';
import { TrueTimes } from './true-times.js';
import { WhatNow } from './what-now.js';

const QUESTIONS = {
  trade: 'How much does each rule add?',
  held: 'When does the best policy wait, and why?',
  now: 'What now? Ask about any state',
  table: 'What does the best policy do in every state?',
};

type Topic = keyof typeof QUESTIONS;

/** Until the reader sets a state, the regime's most visited one is shown. */
interface Asking extends Partial<FullState> {
  run: string;
  regime: number;
}

/** Shows the rules, and folds everything else behind the question that it answers. */
export function PolicySection({ report }: { report: Operation }) {
  const { run } = usePage();
  const { explanation } = report;
  const { regimes } = report.policy;
  const choice = useRuleChoice(explanation);
  const whatNow = useRef<HTMLElement>(null);
  // Without rules, the table is all that there is to show of the policy.
  const [open, setOpen] = useViewState<Topic[]>('open questions', choice.chosen ? [] : ['table']);
  const [stored, setAsking] = useViewState<Asking>('what now', { run, regime: 0 });
  const asking = stored.run === run ? stored : { run, regime: 0 };
  const { regime, state } = asking;
  const full = fullStateOf(state ? { ...asking, state } : (regimes[regime].table.at(0) ?? { state: [] }));

  function toggle(topic: Topic, isOpen: boolean): void {
    setOpen((now) => [...now.filter((other) => other !== topic), ...(isOpen ? [topic] : [])]);
  }

  function inspect(inspected: FullState, regime: number): void {
    setAsking({ run, regime, ...fullStateOf(inspected) });
    toggle('now', true);
    whatNow.current?.scrollIntoView();
    whatNow.current?.focus({ preventScroll: true });
  }

  const fold = (topic: Topic, content: ComponentChildren) => (
    <Fold
      question={QUESTIONS[topic]}
      isOpen={open.includes(topic)}
      setOpen={(isOpen) => toggle(topic, isOpen)}
      summaryRef={topic === 'now' ? whatNow : undefined}
    >
      {content}
    </Fold>
  );
  const campaign = regimes.length > 1 && (
    <label class="printed">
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
  const campaigns = campaignParagraphs(report);
  const setState = (next: FullState) => setAsking({ run, regime, ...next });
  return (
    <>
      {report.actual && <TrueTimes actual={report.actual} unit={report.unit} />}
      {campaigns.map((paragraph, index) => (
        <p>{index === 0 ? <strong>{paragraph}</strong> : paragraph}</p>
      ))}
      {explanation && <Rules {...{ report, explanation }} chosen={choice.chosen} />}
      {explanation &&
        explanation.ruleSets.length > 1 &&
        fold('trade', <RuleTrade sets={explanation.ruleSets} choice={choice} />)}
      {explanation && fold('held', <HeldBack {...{ report, explanation, inspect }} />)}
      {fold('now', <WhatNow {...{ report, regime, full, setState, campaign }} />)}
      {fold('table', <PolicyTable {...{ report, regime, campaign, inspect }} />)}
    </>
  );
}
