import { aboutRoutes, hasExactPolicy, type PageReport, type SavedAnswers } from '../report/page.js';
import type { RegimeSummary } from '../report/policy.js';
import type { Answer, Question, QuestionKind } from '../report/questions.js';
import { Refusal } from '../runtime/refusal.js';
import { count, counted } from '../wording/numbers.js';

/** For "What now?" and for the table, each over all regimes. */
const MOST_STATES = 2000;
const MOST_ROWS = 1000;
const MOST_BYTES_OF_ADVICE = 2_000_000;

/** Whoever still holds the solution. It rejects with a `Refusal` if it has no answer. */
export interface Respondent {
  ask(question: Question): Promise<unknown>;
}

/** Asks in advance what a reader of the saved report may ask, as far as the answers are small. */
export async function savedAnswers(
  report: PageReport,
  respondent: Respondent | undefined,
): Promise<{ report: PageReport; answers: SavedAnswers; leftOut: string[] }> {
  const answers: SavedAnswers = {
    advice: [],
    tableSizes: report.analysis === 'solve' || report.analysis === 'thin' ? report.policy.regimes.map(() => null) : [],
  };
  const leftOut = new Set<string>();

  async function ask<Kind extends QuestionKind>(
    part: string,
    question: Question<Kind>,
  ): Promise<Answer<Kind> | undefined> {
    try {
      if (respondent) return (await respondent.ask(question as Question)) as Answer<Kind>;
      leftOut.add(`${part}: the solution was no longer in memory when the report was saved.`);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      leftOut.add(`${part}: ${error.message}`);
    }
    return undefined;
  }

  async function withLongerTable(summary: RegimeSummary, regime: number, regimes: number): Promise<RegimeSummary> {
    if (summary.complete) return summary;
    const subject = regimes > 1 ? `The table of campaign ${regime + 1}` : 'The policy’s table';
    const limit = Math.ceil(MOST_ROWS / regimes);
    const page = await ask<'table'>(`${subject}, beyond its most visited rows`, { kind: 'table', regime, limit });
    if (!page) return summary;
    const complete = page.rows.length === page.total;
    if (!complete) answers.tableSizes[regime] = page.total;
    if (!complete) leftOut.add(`${subject} has the ${count(limit)} most visited of its ${count(page.total)} rows.`);
    return { ...summary, table: page.rows, complete };
  }

  if (report.analysis === 'sweep' || report.analysis === 'sensitivity') return { report, answers, leftOut: [] };
  let longer: PageReport = report;
  if (hasExactPolicy(report)) {
    const { length } = report.policy.regimes;
    const regimes: RegimeSummary[] = [];
    answers.stages = await ask<'stages'>('“What now?”', { kind: 'stages' });
    for (const [regime, summary] of report.policy.regimes.entries()) {
      regimes.push(await withLongerTable(summary, regime, length));
      const most = Math.ceil(MOST_STATES / length);
      const common = await ask<'common-states'>('“What now?”', { kind: 'common-states', regime, most });
      answers.advice.push(common ? within(common, MOST_BYTES_OF_ADVICE / length) : { advice: [], isComplete: false });
    }
    longer = { ...report, policy: { ...report.policy, regimes } };
    for (const sentence of adviceGaps(answers)) leftOut.add(sentence);
    answers.stretch = await ask<'stretch'>('The Gantt chart', { kind: 'stretch' });
  }
  if (report.analysis !== 'states')
    answers.deadlock = await ask<'deadlock'>('The way into deadlock', aboutRoutes('deadlock', report));
  answers.diagram = await ask<'diagram'>('The state diagram', aboutRoutes('diagram', report));
  return { report: longer, answers, leftOut: [...leftOut] };
}

function within({ advice, isComplete }: Answer<'common-states'>, mostBytes: number): Answer<'common-states'> {
  let bytes = 0;
  const kept = advice.filter((one) => (bytes += JSON.stringify(one).length) <= mostBytes);
  return { advice: kept, isComplete: isComplete && kept.length === advice.length };
}

function adviceGaps({ advice }: SavedAnswers): string[] {
  const states = advice.reduce((sum, regime) => sum + regime.advice.length, 0);
  if (states === 0 || advice.every(({ isComplete }) => isComplete)) return [];
  return [
    `“What now?” knows only ${counted(states, 'state')}, the most visited first. The editor answers for every state.`,
  ];
}
