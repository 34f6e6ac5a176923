import type { Outline } from '../../../src/report/page.js';
import type { Step } from '../../../src/report/report.js';
import type { Deadlock, StuckJobs } from '../../../src/report/states.js';
import { counted } from '../../../src/wording/numbers.js';
import { listed, stepText, stuckText } from '../../../src/wording/phrases.js';
import { capitalised } from '../../../src/wording/policy.js';
import { useViewState } from '../context.js';
import { Figure } from '../parts/figure.js';
import { fitted, textWidth } from '../parts/measure.js';

const GAP = 10;
const LINE = 16;

interface Holder {
  process: string;
  stage: string;
  jobs: number;
  amount: number;
}

export function DeadlockReplay({ deadlock, outline }: { deadlock: Deadlock | null; outline: Outline }) {
  const [stored, setStep] = useViewState<number | null>('deadlock step', null);
  if (!deadlock) return <p>There is none: these routes cannot deadlock, even without a supervisor.</p>;
  const { trace, stuck } = deadlock;
  const step = Math.min(stored ?? trace.length, trace.length);
  const isAtEnd = step === trace.length;
  const turn = (label: string, to: number) => {
    const isPossible = to >= 0 && to <= trace.length && to !== step;
    return (
      <button class="secondary" aria-disabled={!isPossible} onClick={() => isPossible && setStep(to)}>
        {label}
      </button>
    );
  };
  return (
    <>
      <p>Without the supervisor, {counted(trace.length, 'step is', 'steps are')} enough to reach a deadlock:</p>
      <ol class="steps" aria-label="Steps into deadlock">
        {trace.map((move, index) => (
          <li aria-current={index + 1 === step && 'step'}>
            <button onClick={() => setStep(index + 1)}>{capitalised(stepText(move))}</button>
          </li>
        ))}
      </ol>
      <div class="controls">
        {turn('From the start', 0)}
        {turn('Step back', step - 1)}
        {turn('Step on', step + 1)}
        <span aria-live="polite">
          {step === 0 ? 'The system is empty.' : `Step ${step} of ${trace.length}.`}
          {isAtEnd && <strong> Deadlock.</strong>}
        </span>
      </div>
      <Figure title="Who holds what" detail={`after ${counted(step, 'step')}`}>
        {(width: number) => <Holdings {...{ outline, trace, step, width }} stuck={isAtEnd ? stuck : []} />}
      </Figure>
      {isAtEnd && (
        <ul>
          {stuck.map((jobs) => (
            <li>{capitalised(stuckText(jobs))}.</li>
          ))}
        </ul>
      )}
    </>
  );
}

/** For each resource that the whole trace touches, who holds it after each number of steps. */
function holdersOver(trace: Step[], outline: Outline): Map<string, Holder[]>[] {
  const stages = outline.processes.flatMap(({ name, stages }) =>
    stages.map((stage) => ({ process: name, stage: stage.name, needs: stage.needs, jobs: 0 })),
  );
  const now = () => {
    const holders = new Map<string, Holder[]>();
    for (const { needs, ...who } of stages.filter(({ jobs }) => jobs > 0)) {
      for (const { resource, amount } of needs)
        holders.set(resource, [...(holders.get(resource) ?? []), { ...who, amount }]);
    }
    return holders;
  };
  const after = (move: Step) => {
    for (const entry of stages.filter(({ process }) => process === move.process)) {
      entry.jobs += Number(entry.stage === move.to) - Number(entry.stage === move.from);
    }
    return now();
  };
  return [now(), ...trace.map(after)];
}

interface HoldingsProps {
  outline: Outline;
  trace: Step[];
  step: number;
  stuck: StuckJobs[];
  width: number;
}

function Holdings({ outline, trace, step, stuck, width }: HoldingsProps) {
  const history = holdersOver(trace, outline);
  const resources = outline.resources.filter(({ name }) => history.some((holders) => holders.has(name)));
  const nameOf = ({ process, stage, jobs }: Holder) => `${jobs > 1 ? `${jobs} × ` : ''}${process}.${stage}`;
  const all = history.flatMap((holders) => [...holders.values()]);
  const wanted = Math.max(112, ...all.flat().map((holder) => textWidth(nameOf(holder), 12, 600))) + 20;
  const columns = Math.max(1, Math.floor((width + GAP) / (wanted + GAP)));
  const cardWidth = Math.min(240, (width - 2 + GAP) / Math.min(columns, resources.length) - GAP);
  const cardHeight = 34 + 2 * LINE * Math.max(...all.map(({ length }) => length));
  const height = Math.ceil(resources.length / columns) * (cardHeight + GAP) - GAP + 2;
  const last = trace[step - 1] as Step | undefined;

  return (
    <svg
      role="img"
      aria-label="The jobs that hold each resource"
      {...{ width, height }}
      viewBox={`0 0 ${width} ${height}`}
    >
      {resources.map(({ name, capacity }, index) => {
        const holders = history[step].get(name) ?? [];
        const held = holders.reduce((sum, { jobs, amount }) => sum + jobs * amount, 0);
        const awaited = holders.map(
          ({ process, stage }) => stuck.find((jobs) => jobs.process === process && jobs.stage === stage)?.waitsFor,
        );
        const [x, y] = [(index % columns) * (cardWidth + GAP), Math.floor(index / columns) * (cardHeight + GAP)];
        const use = held === 0 ? 'free' : held === capacity ? 'full' : `${held} of ${capacity}`;
        return (
          <g transform={`translate(${x + 1} ${y + 1})`}>
            <rect
              class={`tile ${awaited.some(Boolean) ? 'deadlock' : held > 0 ? 'used' : ''}`}
              width={cardWidth}
              height={cardHeight}
              rx="6"
            />
            <text class="strong" x="10" y="19">
              {fitted(name, cardWidth - textWidth(use) - 26, 12, 600)}
            </text>
            <text class="muted" text-anchor="end" x={cardWidth - 10} y="19">
              {use}
            </text>
            {holders.map((holder, row) => {
              const wanting = awaited[row]?.map(({ resources }) => listed(resources));
              const isNew = last?.process === holder.process && last.to === holder.stage;
              const remark = wanting ? `waits for ${listed([...new Set(wanting)], 'or')}` : isNew ? 'just arrived' : '';
              return (
                <g transform={`translate(10 ${39 + 2 * LINE * row})`}>
                  <text>{fitted(nameOf(holder), cardWidth - 20)}</text>
                  <text class="muted" y={LINE - 1}>
                    {fitted(remark, cardWidth - 20, 11)}
                  </text>
                </g>
              );
            })}
          </g>
        );
      })}
    </svg>
  );
}
