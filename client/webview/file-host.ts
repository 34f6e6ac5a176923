import type { AskResult } from '../../server/protocol/analyses.js';
import type { SavedAnswers, SavedPage } from '../../src/report/page.js';
import type { Question } from '../../src/report/questions.js';
import type { Host } from './host.js';
import { stateKey } from './policy/state.js';

export function fileHost({ name, result, answers, leftOut }: SavedPage): Host {
  return {
    isEditor: false,
    leftOut,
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
    },
    ask: async (_run, question) => savedAnswer(answers, question),
  };
}

function savedAnswer(answers: SavedAnswers, question: Question): AskResult {
  const leftOut = (message: string) => ({ refusal: { code: 'left-out', message } });
  if (question.kind === 'what-now') {
    const { advice = [], isComplete = false } = answers.advice[question.regime ?? 0] ?? {};
    const key = stateKey(question.state);
    const answer = advice.find(({ state }) => stateKey(state) === key);
    if (answer) return { answer };
    const reason = 'Either these jobs do not fit the resources, or the supervisor never lets it come to this.';
    if (isComplete) return { answer: { verdict: 'not-admitted', reason } };
    return leftOut('This state was left out of the saved report. The editor answers for every state.');
  }
  const { kind } = question;
  const answer = kind === 'table' || kind === 'rules' || kind === 'common-states' ? undefined : answers[kind];
  return answer === undefined ? leftOut('This was left out of the saved report.') : { answer };
}

/** Through the address, so that the browser's Back button returns. */
function showLine(line: number | undefined): void {
  location.hash = `line-${line}`;
  document.getElementById(`line-${line}`)?.scrollIntoView({ block: 'center' });
}

function download(name: string, content: string): void {
  const href = URL.createObjectURL(new Blob([content]));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
