import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Outline, StageName } from '../../../src/report/page.js';
import type { Step } from '../../../src/report/report.js';
import type { Deadlock, StuckJobs } from '../../../src/report/states.js';
import type { Routes } from '../../../src/report/thin.js';
import { counted } from '../../../src/wording/numbers.js';
import { awaitedText, capitalised, stuckText } from '../../../src/wording/phrases.js';
import { usePage, useViewState } from '../context.js';
import { JamMap, type JammedJob } from '../map/jam.js';
import { Figure } from '../parts/figure.js';
import { fitted } from '../parts/fitted.js';
import { textWidth } from '../parts/measure.js';
import { holdersOf, jobsOver, stagesOf, type Holder, type TracedJob } from './holders.js';

const GAP = 10;
const LINE = 16;
const WIDEST_CARD = 300;
const LEAST_NAME_ROOM = 40;
/** The units of a resource are drawn one by one up to this capacity, and as one bar beyond it. */
const MOST_UNITS_DRAWN = 16;

interface ReplayProps {
  deadlock: Deadlock | null;
  outline: Outline;
  /** The routes of a thinning. */
  kept?: Record<string, Routes>;
}

export function DeadlockReplay({ deadlock, outline, kept }: ReplayProps) {
  const [stored, setStep] = useViewState<number | null>('deadlock step', null);
  if (!deadlock) return <p>There is none: these routes cannot deadlock, even without a supervisor.</p>;
  const { trace, stuck } = deadlock;
  const step = Math.min(stored ?? trace.length, trace.length);
  const isAtEnd = step === trace.length;
  const history = jobsOver(trace, outline);
  const detail = `after ${step} of the ${counted(trace.length, 'step')} into deadlock`;
  const { layout } = outline;
  const zones = new Set(layout?.zones.map(({ name }) => name));
  const awaited = stuck.flatMap(({ waitsFor }) => waitsFor.flatMap(({ resources }) => resources));
  const isOnMap = history.flat().some(({ needs }) => needs.some(({ resource }) => zones.has(resource)));
  // The map shows the zones. Of the other resources, only those that somebody waits for are then of interest.
  const carded = [...outline.resources, ...(outline.hands ?? []), ...(outline.constraints ?? [])].filter(
    ({ name }) => !isOnMap || (!zones.has(name) && awaited.includes(name)),
  );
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
      <p>
        Without the supervisor, {counted(trace.length, 'step is', 'steps are')} enough to reach a deadlock
        {trace.some(({ drawn }) => drawn !== undefined) && ', if chance falls this way'}:
      </p>
      <Steps {...{ trace, step, setStep }} />
      <div class="controls">
        {turn('From the start', 0)}
        {turn('Step back', step - 1)}
        {turn('Step on', step + 1)}
        <span aria-live="polite">
          {step === 0 ? 'The system is empty.' : `Step ${step} of ${trace.length}.`}
          {isAtEnd && <strong> Deadlock.</strong>}
        </span>
      </div>
      {layout && isOnMap && (
        <JamMap {...{ outline, layout, kept, detail }} jobs={jammed(history[step], isAtEnd ? stuck : [])} />
      )}
      {carded.length > 0 && (
        <Figure title="Who holds what" detail={detail}>
          {(width: number) => <Holdings {...{ outline, carded, trace, step, stuck, width }} />}
        </Figure>
      )}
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

function Steps({ trace, step, setStep }: { trace: Step[]; step: number; setStep(step: number): void }) {
  const { wording } = usePage();
  const list = useRef<HTMLOListElement>(null);
  useLayoutEffect(() => {
    const item = list.current?.children[Math.max(0, step - 1)];
    if (!list.current || !(item instanceof HTMLElement)) return;
    // Only the list is scrolled, since `scrollIntoView` would move the whole page too.
    list.current.scrollTop = item.offsetTop - (list.current.clientHeight - item.offsetHeight) / 2;
  }, [step, trace]);
  return (
    <ol ref={list} class="steps" aria-label="Steps into deadlock">
      {trace.map((move, index) => (
        <li aria-current={index + 1 === step && 'step'}>
          <button onClick={() => setStep(index + 1)}>{capitalised(wording(move))}</button>
        </li>
      ))}
    </ol>
  );
}

function jammed(jobs: TracedJob[], stuck: StuckJobs[]): JammedJob[] {
  return jobs.map(({ needs, ...job }) => ({
    ...job,
    holds: needs.map(({ resource }) => resource),
    awaits: waitsIn(stuck, job)?.flatMap(({ resources }) => resources),
  }));
}

interface HoldingsProps {
  outline: Outline;
  /** The resources that get a card, if a job ever holds them. */
  carded: Outline['resources'];
  trace: Step[];
  step: number;
  stuck: StuckJobs[];
  width: number;
}

function Holdings({ outline, carded, trace, step, stuck, width }: HoldingsProps) {
  const history = jobsOver(trace, outline).map(holdersOf);
  const resources = carded.filter(({ name }) => history.some((holders) => holders.has(name)));
  const nameOf = ({ process, stage, jobs }: Holder) => `${jobs > 1 ? `${jobs} × ` : ''}${process}.${stage}`;
  const all = history.flatMap((holders) => resources.map(({ name }) => holders.get(name) ?? []));
  const [resourceNames, holderNames] = [resources.map(({ name }) => name), all.flat().map(nameOf)];
  const widths = [
    ...resourceNames.map((name) => textWidth(name, 12, 600) + 60),
    ...holderNames.map((name) => textWidth(name)),
    ...all.flat().map((holder) => textWidth(remarkOn(holder, waitsIn(stuck, holder), true), 11)),
  ];
  const wanted = Math.min(WIDEST_CARD, Math.max(130, ...widths) + 20);
  const columns = Math.max(1, Math.floor((width + GAP) / (wanted + GAP)));
  const cardWidth = Math.min(WIDEST_CARD, (width - 2 + GAP) / Math.min(columns, resources.length) - GAP);
  const hasUnits = resources.some(({ capacity }) => capacity > 1);
  const headHeight = hasUnits ? 46 : 34;
  const cardHeight = headHeight + 2 * LINE * Math.max(...all.map(({ length }) => length));
  const height = Math.ceil(resources.length / columns) * (cardHeight + GAP) - GAP + 2;
  const last = trace[step - 1] as Step | undefined;
  const waitsOf = (holder: Holder) => (step === trace.length ? waitsIn(stuck, holder) : undefined);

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
        const awaited = holders.map(waitsOf);
        const [x, y] = [(index % columns) * (cardWidth + GAP), Math.floor(index / columns) * (cardHeight + GAP)];
        const use = held === 0 ? 'free' : capacity === 1 ? 'full' : `${held} of ${capacity}`;
        return (
          <g transform={`translate(${x + 1} ${y + 1})`}>
            <rect
              class={`tile ${awaited.some(Boolean) ? 'deadlock' : held > 0 ? 'used' : ''}`}
              width={cardWidth}
              height={cardHeight}
              rx="6"
            />
            <text class="strong" x="10" y="19">
              {fitted(name, cardWidth - textWidth(use) - 26, { weight: 600, among: resourceNames })}
            </text>
            <text class="muted" text-anchor="end" x={cardWidth - 10} y="19">
              {use}
            </text>
            {hasUnits && <Units {...{ held, capacity }} width={cardWidth - 20} />}
            {holders.map((holder, row) => {
              const isNew = last?.process === holder.process && stagesOf(last, outline).to.includes(holder.stage);
              const waits = awaited[row];
              const excess = textWidth(remarkOn(holder, waits, isNew), 11) - (cardWidth - 20);
              const remark = remarkOn(
                holder,
                waits && excess > 0 ? fittedWaits(waits, excess, resourceNames) : waits,
                isNew,
              );
              return (
                <g transform={`translate(10 ${headHeight + 5 + 2 * LINE * row})`}>
                  <text>{fitted(nameOf(holder), cardWidth - 20, { among: holderNames })}</text>
                  <text class="muted" y={LINE - 1}>
                    {fitted(remark, cardWidth - 18, { size: 11 })}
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

function waitsIn(stuck: StuckJobs[], { process, stage }: StageName): StuckJobs['waitsFor'] | undefined {
  return stuck.find((jobs) => jobs.process === process && jobs.stage === stage)?.waitsFor;
}

function remarkOn({ jobs, amount }: Holder, waitsFor: StuckJobs['waitsFor'] | undefined, isNew: boolean): string {
  const awaited = waitsFor && awaitedText(waitsFor);
  const holding = amount > 1 && `${jobs > 1 ? 'each holds' : 'holds'} ${amount}`;
  return [holding, awaited ? `waits for ${awaited}` : isNew && 'just arrived'].filter(Boolean).join(', ');
}

/** Shortens each awaited resource's name by itself, since a cut across the list would hide that there are several. */
function fittedWaits(waitsFor: StuckJobs['waitsFor'], excess: number, among: string[]): StuckJobs['waitsFor'] {
  const names = [...new Set(waitsFor.flatMap(({ resources }) => resources))];
  const room = (names.reduce((sum, name) => sum + textWidth(name, 11), 0) - excess) / names.length;
  const short = (name: string) => fitted(name, Math.max(room, LEAST_NAME_ROOM), { size: 11, among });
  return waitsFor.map((way) => ({ ...way, resources: way.resources.map(short) }));
}

function Units({ held, capacity, width }: { held: number; capacity: number; width: number }) {
  const unit = (from: number, length: number, isHeld: boolean) => (
    <rect class={isHeld ? 'busy' : 'idle'} x={10 + from} y="27" width={length} height="7" rx="1.5" />
  );
  if (capacity > MOST_UNITS_DRAWN)
    return (
      <>
        {unit(0, width, false)}
        {unit(0, (width * held) / capacity, true)}
      </>
    );
  const pitch = Math.min(22, width / capacity);
  return <>{Array.from({ length: capacity }, (_, index) => unit(index * pitch, pitch - 3, index < held))}</>;
}
