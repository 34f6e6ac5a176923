import type { Job } from '../jobs/job.js';
import { count, counted } from '../report/numbers.js';
import { aboutRoutes, hasExactPolicy, type PageReport, type SavedAnswers } from '../report/page.js';
import type { PolicySummary } from '../report/policy.js';
import type { Answer, Question, QuestionKind } from '../report/questions.js';
import { Refusal } from '../runtime/refusal.js';

/** For "What now?", over all regimes. */
const MOST_STATES = 1000;
const MOST_BYTES = 1_000_000;

/** Asks in advance what a reader of the saved report may ask, as far as the answers are small. */
export async function savedAnswers(
  report: PageReport,
  job: Job | undefined,
): Promise<{ answers: SavedAnswers; leftOut: string[] }> {
  const answers: SavedAnswers = { advice: [] };
  const leftOut = new Set<string>();

  async function ask<Kind extends QuestionKind>(
    part: string,
    question: Question<Kind>,
  ): Promise<Answer<Kind> | undefined> {
    try {
      if (job) return (await job.ask(question)) as Answer<Kind>;
      leftOut.add(`${part}: the solution was no longer in memory when the report was saved.`);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      leftOut.add(`${part}: ${error.message}`);
    }
    return undefined;
  }

  if (!('supervisor' in report)) return { answers, leftOut: [] };
  if (hasExactPolicy(report)) {
    const { regimes } = report.policy;
    answers.stages = await ask<'stages'>('“What now?”', { kind: 'stages' });
    for (const regime of regimes.keys()) {
      const most = Math.ceil(MOST_STATES / regimes.length);
      const common = await ask<'common-states'>('“What now?”', { kind: 'common-states', regime, most });
      answers.advice.push(common ? within(common, MOST_BYTES / regimes.length) : { advice: [], isComplete: false });
    }
    answers.stretch = await ask<'stretch'>('The Gantt chart', { kind: 'stretch' });
    for (const sentence of [...tableGaps(report.policy), ...adviceGaps(answers)]) leftOut.add(sentence);
  }
  if (report.analysis !== 'states')
    answers.deadlock = await ask<'deadlock'>('The way into deadlock', aboutRoutes('deadlock', report));
  answers.diagram = await ask<'diagram'>('The state diagram', aboutRoutes('diagram', report));
  return { answers, leftOut: [...leftOut] };
}

function within({ advice, isComplete }: Answer<'common-states'>, mostBytes: number): Answer<'common-states'> {
  let bytes = 0;
  const byVisits = advice.toSorted((a, b) => b.visits - a.visits);
  const kept = byVisits.filter((one) => (bytes += JSON.stringify(one).length) <= mostBytes);
  return { advice: kept, isComplete: isComplete && kept.length === advice.length };
}

function tableGaps({ regimes }: PolicySummary): string[] {
  return regimes.flatMap(({ table, recurrentRows, complete }, index) => {
    const subject = regimes.length > 1 ? `The table of campaign ${index + 1}` : 'The policy’s table';
    const listed =
      table.length < recurrentRows
        ? `the ${count(table.length)} most visited of its ${count(recurrentRows)} recurring rows`
        : `its ${counted(recurrentRows, 'recurring row')}`;
    return complete ? [] : `${subject} has ${listed}, and leaves out the states that it does not come back to.`;
  });
}

function adviceGaps({ advice }: SavedAnswers): string[] {
  const states = advice.reduce((sum, regime) => sum + regime.advice.length, 0);
  if (states === 0 || advice.every(({ isComplete }) => isComplete)) return [];
  return [`“What now?” knows only the ${counted(states, 'most visited state')}. The editor answers for every state.`];
}
