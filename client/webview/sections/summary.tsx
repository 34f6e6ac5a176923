import { count, figure, percent } from '../../../src/report/numbers.js';
import type { SimulateReport } from '../../../src/report/simulate.js';
import type { SolveReport } from '../../../src/report/solve.js';
import type { StatesReport } from '../../../src/report/states.js';
import type { Routes, ThinReport } from '../../../src/report/thin.js';
import { durationText } from '../../../src/report/wording.js';
import { Action } from '../parts/action.js';
import { Facts, type Fact } from '../parts/facts.js';
import { Sentence } from '../parts/message.js';
import { rangeText, STATUS_WORDS } from '../phrases.js';
import { chainsOf, totalText } from './headline.js';
import { bottlenecks } from './resources.js';

type Timed = SolveReport | ThinReport | SimulateReport;

export function KeyFigures({ report }: { report: Timed }) {
  const { jobs, timeInSystem, resources } = report.performance;
  const busiest = bottlenecks(resources);
  const mean = report.status === 'estimated' ? 'estimated mean' : 'long-run mean';
  const bottleneck = busiest.slice(0, 1).map(({ name, busy }) => ({
    label: 'Bottleneck',
    value: name,
    detail: `${percent(busy)} busy${busiest.length > 1 ? `, like ${busiest.length - 1} more` : ''}`,
  }));
  const facts = [
    ...limitsOf(report),
    ...bottleneck,
    { label: 'Jobs in system', value: figure(jobs, 3), detail: mean },
    { label: 'Time in system', value: durationText(timeInSystem, report.unit), detail: mean },
  ];
  return <Facts facts={facts} />;
}

function limitsOf(report: Timed): Fact[] {
  const facts: Fact[] = [];
  if (report.status === 'estimated')
    facts.push({ label: '95% interval', value: rangeText(report.throughput, 3), detail: 'of the throughput' });
  if (report.status !== 'optimal')
    facts.push({ label: 'Upper bound', value: figure(report.bound, 4), detail: 'proved: nothing does better' });
  if (report.analysis !== 'thin') return facts;
  const { full } = report;
  if (!full) return [...facts, { label: 'With all routes', value: 'unknown', detail: 'too costly to find' }];
  const [value, exact] = totalText(full.total, full.status).split(' ');
  return [
    ...facts,
    {
      label: 'With all routes',
      value,
      detail: [exact?.slice(1, -1), STATUS_WORDS[full.status]].filter(Boolean).join(', '),
    },
  ];
}

/** What to keep and drop, and the button that writes it into the model. */
export function Selection({ report: { kept, dropped } }: { report: ThinReport }) {
  const rows = Object.keys(kept).map((name) => ({ name, keep: chainsOf(kept[name]), drop: dropsOf(dropped[name]) }));
  if (rows.every(({ drop }) => drop.length === 0)) return null;
  return (
    <div class="card selection">
      <dl>
        {rows.map(({ name, keep, drop }) => (
          <div>
            <dt>{name}</dt>
            <dd>
              <Parts verb="keep" parts={drop.length > 0 ? keep : []} />
              {drop.length > 0 && <Parts verb="drop" parts={drop} />}
            </dd>
          </div>
        ))}
      </dl>
      <Action intent={{ kind: 'apply' }} isPrimary>
        Apply
      </Action>
    </div>
  );
}

function Parts({ verb, parts }: { verb: string; parts: string[] }) {
  return (
    <div class="chips">
      <span class="note verb">{verb} </span>
      {parts.length === 0 && <span class="note">everything</span>}
      {parts.map((part) => (
        <span class={`chip literal ${verb}`}>{part} </span>
      ))}
    </div>
  );
}

/** An edge goes with either of its ends. */
function dropsOf({ stages, edges }: Routes): string[] {
  const between = edges.filter((edge) => !edge.some((end) => stages.includes(end)));
  return [...stages, ...between.map((edge) => edge.join(' -> '))];
}

export function WhyEstimated({ reason }: { reason: string }) {
  return (
    <p class="remark">
      <strong>Why an estimate?</strong> <Sentence text={reason} />
    </p>
  );
}

export function StateCounts({ report: { states } }: { report: StatesReport }) {
  const facts = [
    { label: 'Reachable', value: count(states.reachable), detail: 'without any control' },
    { label: 'Safe', value: count(states.safe), detail: 'it can still be emptied' },
    { label: 'Boundary', value: count(states.boundary), detail: 'unsafe, one event away' },
    {
      label: 'Admitted',
      value: count(states.admitted),
      detail: `${percent(states.admitted / states.safe)} of the safe ones`,
    },
  ];
  return <Facts facts={facts} />;
}
