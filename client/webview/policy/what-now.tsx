import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { FullState } from '../../../src/report/policy.js';
import type { Advice, Alternative, ForbiddenMove } from '../../../src/report/questions.js';
import type { Operation } from '../../../src/report/solve.js';
import { counted, figure, percent } from '../../../src/wording/numbers.js';
import { capitalised, decisionText, perTime } from '../../../src/wording/phrases.js';
import { NO_COST, spanText } from '../../../src/wording/policy.js';
import { NoAnswer, useAnswer } from '../answers.js';
import { usePage } from '../context.js';
import { Sentence } from '../parts/message.js';
import type { Unit } from '../phrases.js';
import { JobsForm } from './jobs-form.js';
import { SettingsForm } from './settings-form.js';

const VERDICTS = {
  impossible: 'These jobs do not fit',
  deadlock: 'Deadlock',
  unsafe: 'Deadlock can no longer be avoided',
  'not-admitted': 'This state never occurs',
};

interface WhatNowProps {
  report: Operation;
  regime: number;
  full: FullState;
  setState(full: FullState): void;
  /** This control picks a campaign, if there are several. */
  campaign: ComponentChildren;
}

export function WhatNow({ report, regime, full, setState, campaign }: WhatNowProps) {
  const stages = useAnswer({ kind: 'stages' });
  const settings = useAnswer({ kind: 'settings' });
  const { answer, refusal, isWaiting } = useAnswer({ kind: 'what-now', ...full, regime });
  const card = useRef<HTMLDivElement>(null);
  // The button that steps on goes with its answer. The card holds the focus until there is a next one.
  const stepTo = (next: FullState) => {
    card.current?.focus({ preventScroll: true });
    setState(next);
  };
  useLayoutEffect(() => {
    if (!isWaiting && document.activeElement === card.current)
      card.current?.querySelector<HTMLElement>('.decision button')?.focus({ preventScroll: true });
  }, [answer, isWaiting]);
  if (!stages.answer) return <NoAnswer refusal={stages.refusal} />;
  const hasChance = stages.answer.some((stage) => stage.hasChance);
  const verdicts = hasChance ? { ...VERDICTS, unsafe: 'Deadlock can no longer be ruled out' } : VERDICTS;
  return (
    <>
      <div class="controls">
        <span>Set the jobs at each stage, and see the decision.</span>
        {campaign}
        <button class="secondary" onClick={() => setState({ state: [] })}>
          Empty the system
        </button>
      </div>
      <div class="what-now">
        <JobsForm stages={stages.answer} state={full.state} setState={(state) => setState({ ...full, state })}>
          {settings.answer && <SettingsForm limits={settings.answer} {...{ full, setState }} />}
        </JobsForm>
        <div
          ref={card}
          class="card advice"
          role="group"
          aria-label="The decision"
          tabIndex={-1}
          aria-live="polite"
          aria-busy={isWaiting}
        >
          {!answer ? (
            <NoAnswer refusal={refusal} />
          ) : answer.verdict === 'decided' ? (
            <Decided advice={answer} unit={report.unit} setState={stepTo} />
          ) : (
            <>
              <p class="decision">
                {verdicts[answer.verdict === 'not-admitted' && answer.danger ? answer.danger : answer.verdict]}
              </p>
              <p>
                <Sentence text={answer.reason} />
              </p>
            </>
          )}
        </div>
      </div>
    </>
  );
}

function Decided({ advice, unit, setState }: { advice: Advice; unit: Unit; setState: WhatNowProps['setState'] }) {
  const { wording } = usePage();
  const optionText = (option: Alternative) =>
    option.move || option.changeover ? capitalised(decisionText(option, wording)) : waitingText(advice);
  const chosen = advice.options.filter(({ probability }) => probability > 0);
  const others = advice.options.filter(({ probability }) => probability === 0);
  const unsafe = advice.forbidden.filter(({ cause }) => cause === 'unsafe' || cause === 'caution');
  const unready = advice.forbidden.filter(({ cause }) => cause === 'unready');
  const full = advice.forbidden.filter(({ cause }) => cause === 'capacity');
  const step = (option: Alternative, label: string) =>
    option.next && (
      <button
        class="quiet"
        aria-label={`${label}: ${optionText(option)}`}
        onClick={() => option.next && setState({ state: option.next, ...option.nextSettings })}
      >
        {label}
      </button>
    );
  return (
    <>
      {chosen.length > 1 && <p class="note">Draw lots between these:</p>}
      {chosen.map((option) => (
        <p class="decision">
          {chosen.length > 1 && `${percent(option.probability)}: `}
          {optionText(option)} {step(option, 'Do it')}
        </p>
      ))}
      <p class="note">
        {advice.visits > 0
          ? `This state comes up ${figure(advice.visits, 3)} times ${perTime(unit)}.`
          : 'Once it has settled, the policy does not come back to this state.'}
      </p>
      {others.length > 0 && (
        <>
          <h3>If you do something else once{advice.areCostsConverged ? '' : ' (costs are approximated)'}</h3>
          <ul>
            {others.map((option) => (
              <li>
                {optionText(option)}
                {step(option, 'Try it')}
                <div class="note">
                  {option.jobsLost < NO_COST
                    ? 'That is just as good.'
                    : `That costs ${figure(option.jobsLost, 2)} jobs, or ${spanText(option.timeLost, unit)} of production.`}
                </div>
              </li>
            ))}
          </ul>
        </>
      )}
      {unsafe.length > 0 ? (
        <>
          <h3>The supervisor forbids</h3>
          <Forbidden moves={unsafe} />
        </>
      ) : (
        <p class="note">The supervisor forbids nothing here.</p>
      )}
      {full.length > 0 && (
        <details>
          <summary>{counted(full.length, 'other move lacks', 'other moves lack')} room</summary>
          <Forbidden moves={full} />
        </details>
      )}
      {unready.length > 0 && (
        <details>
          <summary>{counted(unready.length, 'other move needs', 'other moves need')} something else first</summary>
          <Forbidden moves={unready} />
        </details>
      )}
    </>
  );
}

function waitingText({ state, settings = [] }: Advice): string {
  const underWay = [
    state.some(({ working }) => working > 0) && 'job',
    state.some(({ down }) => down) && 'repair',
    settings.some(({ changingFrom }) => changingFrom !== undefined) && 'changeover or trip',
  ];
  return `Wait for the next ${underWay.filter(Boolean).join(' or ')} to finish`;
}

function Forbidden({ moves }: { moves: ForbiddenMove[] }) {
  const { wording } = usePage();
  return (
    <ul>
      {moves.map(({ move, reason }) => (
        <li>
          {capitalised(wording(move))}
          <div class="note">
            <Sentence text={reason} />
          </div>
        </li>
      ))}
    </ul>
  );
}
