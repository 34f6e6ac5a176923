import { dot, gridY, line, text } from '@observablehq/plot';
import type { Explanation, RuleSet } from '../../../src/report/explanation.js';
import type { Operation } from '../../../src/report/solve.js';
import { percent } from '../../../src/wording/numbers.js';
import { rateText } from '../../../src/wording/phrases.js';
import {
  howToRunText,
  isWorthSearching,
  ruleCountText,
  ruleSearchNote,
  ruleSetText,
  ruleSetTitle,
  shareText,
} from '../../../src/wording/policy.js';
import { defaultText } from '../../../src/wording/rules.js';
import { usePage, useViewState } from '../context.js';
import { Action } from '../parts/action.js';
import { Chart } from '../parts/chart.js';
import { Figure } from '../parts/figure.js';
import { Sentence } from '../parts/message.js';

interface RuleChoice {
  /** There is no set to choose if the search found none. */
  chosen?: RuleSet;
  choose(index: number): void;
}

/** Keeps the set of rules that the reader picked, until another search replaces the sets. */
export function useRuleChoice(explanation: Explanation | undefined): RuleChoice {
  const search = `${usePage().run} ${explanation?.isThorough}`;
  const [stored, setStored] = useViewState('rules', { search: '', index: 0 });
  const index = stored.search === search ? stored.index : (explanation?.recommended ?? 0);
  return { chosen: explanation?.ruleSets.at(index), choose: (index) => setStored({ search, index }) };
}

interface RulesProps {
  report: Operation;
  explanation: Explanation;
  chosen?: RuleSet;
}

export function Rules({ report, explanation, chosen }: RulesProps) {
  const { host } = usePage();
  const note = ruleSearchNote(explanation);
  const best = rateText(report.throughput.total, report.unit);
  const optimum = `${report.status === 'optimal' ? 'The best policy' : 'The best policy found'} makes ${best}.`;
  return (
    <>
      {chosen && (
        <div class="card">
          <p class="decision">{ruleSetTitle(chosen, report)}</p>
          {chosen.rules.length > 0 && (
            <ol class="rules">
              {chosen.rules.map((rule) => (
                <li>{rule.text}.</li>
              ))}
            </ol>
          )}
          <p>{defaultText(chosen)}</p>
          <p class="note" aria-live="polite">
            {ruleSetText(chosen, report)} {rateText(chosen.throughput, report.unit) !== best && optimum}
          </p>
          {explanation.ruleSets.indexOf(chosen) === explanation.recommended && (
            <p class="note">
              <Sentence text={howToRunText(report, explanation)} />
            </p>
          )}
        </div>
      )}
      {note && (
        <p class="note">
          <Sentence text={note} />{' '}
          {isWorthSearching(explanation) &&
            (host.isEditor ? (
              <Action intent={{ kind: 'searchRules' }}>Search further</Action>
            ) : (
              <Sentence text="`--rules 12` searches longer." />
            ))}
        </p>
      )}
    </>
  );
}

export function RuleTrade({ sets, choice: { chosen = sets[0], choose } }: { sets: RuleSet[]; choice: RuleChoice }) {
  const place = { x: ({ rules }: RuleSet) => rules.length, y: 'shareOfOptimum' };
  const least = Math.min(...sets.map(({ shareOfOptimum }) => shareOfOptimum));
  const setText = (set: RuleSet) => `${shareText(set)} ${ruleCountText(set)}`;
  const options = () => ({
    height: 190,
    marginTop: 30,
    marginLeft: 58,
    marginBottom: 36,
    x: { label: 'Number of rules', ticks: sets.map(place.x), tickFormat: 'd', inset: 24 },
    y: {
      label: 'Share of the best throughput',
      domain: [least, 1],
      nice: true,
      insetTop: 20,
      ticks: 4,
      tickFormat: (share: number) => percent(share),
    },
    marks: [
      gridY({ ticks: 4 }),
      line(sets, { ...place, stroke: 'var(--series-1)' }),
      dot(sets, { ...place, fill: 'var(--series-1)', title: shareText }),
      dot([chosen], { ...place, r: 7, stroke: 'var(--ink)' }),
      text(sets, { ...place, text: shareText, dy: -16, fontSize: 11 }),
    ],
  });
  return (
    <>
      <div class="controls note">
        Fewer rules
        <input
          type="range"
          aria-label="Number of rules"
          aria-valuetext={setText(chosen)}
          min={0}
          max={sets.length - 1}
          value={sets.indexOf(chosen)}
          onInput={({ currentTarget }) => choose(currentTarget.valueAsNumber)}
        />
        More throughput
      </div>
      <Figure title="Rules against throughput" detail="each set evaluated exactly; the ring marks the one shown">
        <Chart label={sets.map(setText).join('; ')} options={options} />
      </Figure>
    </>
  );
}
