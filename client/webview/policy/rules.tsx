import { dot, gridY, line, text } from '@observablehq/plot';
import type { Explanation, RuleSet } from '../../../src/report/explanation.js';
import type { Operation } from '../../../src/report/solve.js';
import { counted, percent } from '../../../src/wording/numbers.js';
import { throughputText } from '../../../src/wording/phrases.js';
import { defaultText, isWorthSearching, ruleSearchNote, ruleSetText, shareText } from '../../../src/wording/policy.js';
import { usePage, useViewState } from '../context.js';
import { Action } from '../parts/action.js';
import { Chart } from '../parts/chart.js';
import { Figure } from '../parts/figure.js';
import { Sentence } from '../parts/message.js';

export function Rules({ report, explanation }: { report: Operation; explanation: Explanation }) {
  const { ruleSets, recommended, isThorough } = explanation;
  const { run, host } = usePage();
  const search = `${run} ${isThorough}`;
  const [choice, setChoice] = useViewState('rules', { search: '', index: 0 });
  const index = choice.search === search ? choice.index : (recommended ?? 0);
  const chosen = ruleSets.at(index);
  const note = ruleSearchNote(explanation);
  const optimum = `${report.status === 'optimal' ? 'The optimum' : 'The best policy found'} is ${throughputText(report.throughput.total, report.unit)}.`;
  return (
    <>
      {chosen && (
        <div class="card">
          <p class="decision">{titleOf(chosen)}</p>
          {ruleSets.length > 1 && (
            <div class="controls note">
              Fewer rules
              <input
                type="range"
                aria-label="Number of rules"
                aria-valuetext={`${counted(chosen.rules.length, 'rule')}, ${shareText(chosen)}`}
                min={0}
                max={ruleSets.length - 1}
                value={index}
                onInput={({ currentTarget }) => setChoice({ search, index: currentTarget.valueAsNumber })}
              />
              More throughput
            </div>
          )}
          {chosen.rules.length > 0 && (
            <ol class="rules">
              {chosen.rules.map((rule) => (
                <li>{rule.text}.</li>
              ))}
            </ol>
          )}
          <p>{defaultText(chosen)}</p>
          <p class="note" aria-live="polite">
            {ruleSetText(chosen, report)} {chosen.shareOfOptimum < 1 - 1e-6 && optimum}
          </p>
        </div>
      )}
      {note && (
        <p class="note">
          {note}{' '}
          {isWorthSearching(explanation) &&
            (host.isEditor ? (
              <Action intent={{ kind: 'searchRules' }}>Search further</Action>
            ) : (
              <Sentence text="`--rules 12` searches longer." />
            ))}
        </p>
      )}
      {chosen && ruleSets.length > 2 && <Trade sets={ruleSets} chosen={chosen} />}
    </>
  );
}

function titleOf(set: RuleSet): string {
  if (set.rules.length > 0) return `${counted(set.rules.length, 'rule')}, for ${shareText(set)} of the throughput`;
  return set.shareOfOptimum > 1 - 1e-6 ? 'Keep everything moving' : `No rules, for ${shareText(set)} of the throughput`;
}

function Trade({ sets, chosen }: { sets: RuleSet[]; chosen: RuleSet }) {
  const place = { x: ({ rules }: RuleSet) => rules.length, y: 'shareOfOptimum' };
  const least = Math.min(...sets.map(({ shareOfOptimum }) => shareOfOptimum));
  const label = sets.map((set) => `${counted(set.rules.length, 'rule')}: ${shareText(set)}`).join('; ');
  const options = () => ({
    height: 160,
    marginTop: 28,
    marginLeft: 58,
    marginBottom: 36,
    x: { label: 'Rules', ticks: sets.map(place.x), tickFormat: 'd', inset: 24 },
    y: { label: null, domain: [least, 1], nice: true, ticks: 4, tickFormat: (share: number) => percent(share) },
    marks: [
      gridY({ ticks: 4 }),
      line(sets, { ...place, stroke: 'var(--series-1)' }),
      dot(sets, { ...place, fill: 'var(--series-1)', title: shareText }),
      dot([chosen], { ...place, r: 7, stroke: 'var(--ink)' }),
      text(sets, { ...place, text: shareText, dy: -16, fontSize: 11 }),
    ],
  });
  return (
    <Figure title="Rules against throughput" detail="each set evaluated exactly">
      <Chart label={label} options={options} />
    </Figure>
  );
}
