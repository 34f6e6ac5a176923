import type { AskResult } from '../../server/protocol/analyses.js';
import { heldAt, laneBetween, type Outline, type SavedAnswers, type SavedPage } from '../../src/report/page.js';
import { jobsPresent, type FullState, type StageJobs } from '../../src/report/policy.js';
import type { DeadEnd, Question, SettingLimits } from '../../src/report/questions.js';
import { stateKey } from '../../src/wording/phrases.js';
import { overloadText } from '../../src/wording/policy.js';
import type { Host } from './host.js';

export function fileHost({ name, result, set, answers, leftOut }: SavedPage): Host {
  return {
    isEditor: false,
    leftOut,
    tableSizes: answers.tableSizes,
    set,
    view: new Map<string, unknown>(),
    watch(listener) {
      const still = { preview: null, isPreviewing: false, error: null, running: null, failure: null, cursor: null };
      listener({ ...still, uri: '', name, result: { ...result, run: '' }, freshness: 'current' });
    },
    send(intent) {
      if (intent.kind === 'saveFile') download(intent.name, intent.content);
      if (intent.kind === 'revealPlace') showLine(intent.line);
      if (intent.kind === 'revealStage') {
        const process = result.outline.processes.find(({ name }) => name === intent.process);
        showLine(process?.stages.find(({ name }) => name === intent.stage)?.line);
      }
      if (intent.kind === 'revealZones' && result.outline.layout) {
        const { layout } = result.outline;
        const [from, to] = intent.zones;
        const zone = layout.zones.find(({ name }) => name === from);
        showLine((intent.zones.length > 1 ? laneBetween(layout, from, to) : zone)?.line);
      }
    },
    ask: async (_run, question) => savedAnswer(answers, result.outline, question),
  };
}

function savedAnswer(answers: SavedAnswers, outline: Outline, question: Question): AskResult {
  const leftOut = (message: string) => ({ refusal: { code: 'left-out', message } });
  if (question.kind === 'what-now') {
    const { advice = [], isComplete = false } = answers.advice[question.regime ?? 0] ?? {};
    const key = stateKey(completed(question, answers.settings));
    const answer = advice.find((own) => stateKey(own) === key);
    if (answer) return { answer };
    const overloads = overloadsOf(question.state, outline);
    if (overloads) return { answer: { verdict: 'impossible', reason: overloads } };
    const deadEnd = deadEndIn(question.state, answers.deadEnds ?? []);
    if (deadEnd) return { answer: { verdict: 'not-admitted', danger: deadEnd.danger, reason: deadEnd.reason } };
    const reason = 'No sequence of moves that the supervisor allows leads here.';
    if (isComplete) return { answer: { verdict: 'not-admitted', reason } };
    return leftOut('This state was left out of the saved report. The editor answers for every state.');
  }
  const { kind } = question;
  const isSaved =
    kind === 'stages' ||
    kind === 'settings' ||
    kind === 'diagram' ||
    kind === 'deadlock' ||
    kind === 'monitors' ||
    kind === 'stretch';
  const answer = isSaved ? answers[kind] : undefined;
  return answer === undefined ? leftOut('This was left out of the saved report.') : { answer };
}

/** As the worker does, it takes the empty system's settings for those not given, and begins a new round after a whole one. */
function completed({ state, settings = [], round = {} }: FullState, limits?: SettingLimits): FullState {
  const isOver = limits?.round.every(({ process, loads }) => round[process] === loads);
  return {
    state,
    settings: limits?.resources.map(
      ({ resource, states }) => settings.find((own) => own.resource === resource) ?? states[0],
    ),
    round: isOver ? {} : round,
  };
}

/** Finds a dead end whose jobs are all in this state. A deadlock says more than an unsafe state, so it comes first. */
function deadEndIn(state: StageJobs[], deadEnds: DeadEnd[]): DeadEnd | undefined {
  const isPresent = ({ process, stage, jobs }: DeadEnd['jobs'][number]) =>
    state.some((at) => at.process === process && at.stage === stage && jobsPresent(at) >= jobs);
  const present = deadEnds.filter(({ jobs }) => jobs.every(isPresent));
  return present.find(({ danger }) => danger === 'deadlock') ?? present[0];
}

/** Says which capacities the jobs exceed. The text is empty if they fit. */
function overloadsOf(state: StageJobs[], outline: Outline): string {
  const { resources, hands = [], constraints = [], processes } = outline;
  const present = state
    .filter(({ isToCome }) => !isToCome)
    .map((at) => ({ process: at.process, needs: heldAt(outline, at), jobs: jobsPresent(at) }));
  const total = (each: (at: (typeof present)[number]) => number) =>
    present.reduce((sum, at) => sum + at.jobs * each(at), 0);
  const demands = [
    ...[...resources, ...hands, ...constraints].map(({ name, capacity }) => ({
      name,
      capacity,
      amount: total(({ needs }) => needs.find(({ resource }) => resource === name)?.amount ?? 0),
    })),
    // The stages do not tell how many jobs the parts of a process with forks or joins make.
    ...processes
      .filter(({ junctions }) => !junctions)
      .map(({ name, limit }) => ({
        name: `the job limit of ${name}`,
        capacity: limit ?? Infinity,
        amount: total(({ process }) => Number(process === name)),
      })),
  ];
  return demands
    .flatMap(({ name, amount, capacity }) => (amount > capacity ? overloadText(name, amount, capacity) : []))
    .join(' ');
}

/** The jump goes through the address, so that the browser's Back button returns from it. */
function showLine(line: number | undefined): void {
  location.hash = `line-${line}`;
  document.getElementById(`line-${line}`)?.scrollIntoView({ block: 'center' });
}

function download(name: string, content: string): void {
  const href = URL.createObjectURL(new Blob([content]));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
