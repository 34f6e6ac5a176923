import type { SimulateReport } from '../../../src/report/simulate.js';
import type { SolveReport } from '../../../src/report/solve.js';
import type { StatesReport } from '../../../src/report/states.js';
import type { Routes, ThinReport } from '../../../src/report/thin.js';
import { count, figure, percent } from '../../../src/wording/numbers.js';
import { durationText } from '../../../src/wording/phrases.js';
import { pathsOf } from '../../../src/wording/routes.js';
import { Action } from '../parts/action.js';
import { Route } from '../parts/chips.js';
import { Facts, type Fact } from '../parts/facts.js';
import { rangeText, STATUS_WORDS, upperText } from '../phrases.js';
import { totalText } from './headline.js';
import { bottlenecks } from './resources.js';

type Timed = SolveReport | ThinReport | SimulateReport;

export function KeyFigures({ report }: { report: Timed }) {
  const { jobs, timeInSystem, resources } = report.performance;
  const busiest = bottlenecks(resources);
  const mean = report.status === 'estimated' ? 'estimated mean' : 'long-run mean';
  const bottleneck = busiest.slice(0, 1).map(({ name, busy }) => ({
    label: busiest.length > 1 ? 'Bottlenecks' : 'Bottleneck',
    value: busiest.length === 2 ? `${name}, ${busiest[1].name}` : name,
    detail: `${percent(busy)} busy${busiest.length > 2 ? `, as are ${busiest.length - 1} others` : ''}`,
  }));
  const facts = [
    ...(report.analysis === 'thin' ? [fullSystemOf(report)] : []),
    ...limitOf(report),
    ...bottleneck,
    { label: 'Jobs in system', value: figure(jobs, 3), detail: mean },
    { label: 'Time in system', value: durationText(timeInSystem, report.unit), detail: mean },
  ];
  return <Facts facts={facts} />;
}

/** What a figure that is not proved best can be held against. */
function limitOf(report: Timed): Fact[] {
  if (report.status === 'optimal') return [];
  if (report.analysis === 'simulate' && report.exact && report.exact.upper < 1.001 * report.exact.lower) {
    const detail = report.exact.fitted ? 'for fitted times' : 'proved';
    return [{ label: 'Optimum', value: figure(report.exact.lower, 4), detail }];
  }
  return [{ label: 'Upper bound', value: upperText(report.bound), detail: 'proved' }];
}

function fullSystemOf({ full }: ThinReport): Fact {
  const label = 'With all routes';
  if (!full) return { label, value: 'unknown', detail: 'too costly to find' };
  const [value, exact] = totalText(full.total, full.status).split(' ');
  if (full.status !== 'optimal') return { label, value, detail: `${STATUS_WORDS[full.status]}, ${rangeText(full, 3)}` };
  return { label, value, detail: [exact?.slice(1, -1), 'proved'].filter(Boolean).join(', ') };
}

/** What to keep and drop, and the button that writes it into the model. */
export function Selection({ report: { kept, dropped } }: { report: ThinReport }) {
  const rows = Object.keys(kept).map((name) => ({ name, keep: pathsOf(kept[name]), drop: dropsOf(dropped[name]) }));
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
        <span class={`chip literal ${verb}`}>
          <Route text={part} />{' '}
        </span>
      ))}
    </div>
  );
}

/** An edge goes with either of its ends. */
function dropsOf({ stages, edges }: Routes): string[] {
  const between = edges.filter((edge) => !edge.some((end) => stages.includes(end)));
  return [...stages, ...between.map((edge) => edge.join(' -> '))];
}

export function StateCounts({ report: { states } }: { report: StatesReport }) {
  const facts = [
    { label: 'Reachable', value: count(states.reachable), detail: 'without control' },
    { label: 'Safe', value: count(states.safe), detail: 'can be emptied' },
    { label: 'Boundary', value: count(states.boundary), detail: 'first unsafe states' },
    {
      label: 'Admitted',
      value: count(states.admitted),
      detail: `${percent(states.admitted / states.safe)} of the safe`,
    },
  ];
  return <Facts facts={facts} />;
}
