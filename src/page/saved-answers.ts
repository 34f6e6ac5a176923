import type { ReportOf } from '../report/analyses.js';
import { aboutRoutes, hasExactPolicy, type PageReport, type SavedAnswers } from '../report/page.js';
import { fullStateOf, type RegimeSummary } from '../report/policy.js';
import type { Answer, Question, QuestionKind } from '../report/questions.js';
import { Refusal } from '../runtime/refusal.js';
import { count, counted } from '../wording/numbers.js';
import { stateKey } from '../wording/phrases.js';

// All regimes of a policy share these limits.
const MOST_STATES = 2000;
const MOST_ROWS = 1000;
const MOST_BYTES_OF_ADVICE = 4_000_000;
/** The page of a timed analysis is not about the monitors, so it waits only for those that are found at once. */
const MOST_STATES_FOR_MONITORS = { logical: 100_000, timed: 500 };

/** A respondent still holds the solution. It rejects with a `Refusal` if it has no answer. */
export interface Respondent {
  ask(question: Question): Promise<unknown>;
}

/** Asks in advance what a reader of the saved report may ask, as far as the answers are small. */
export async function savedAnswers(
  report: PageReport,
  respondent: Respondent | undefined,
): Promise<{ report: PageReport; answers: SavedAnswers; leftOut: string[] }> {
  const answers: SavedAnswers = { advice: [], tableSizes: {} };
  if (report.analysis === 'sweep' || report.analysis === 'sensitivity' || report.analysis === 'batch')
    return { report, answers, leftOut: [] };
  const interview = new Interview(respondent);
  let longer: PageReport = report;
  if (hasExactPolicy(report)) {
    const regimes: RegimeSummary[] = [];
    answers.stages = await interview.ask<'stages'>('“What now?”', { kind: 'stages' });
    answers.settings = await interview.ask<'settings'>('“What now?”', { kind: 'settings' });
    for (const regime of report.policy.regimes.keys()) {
      const { summary, advice, tableSize } = await savedRegime(report, regime, interview);
      regimes.push(summary);
      answers.advice.push(advice);
      if (tableSize !== undefined) answers.tableSizes[regime] = tableSize;
    }
    longer = { ...report, policy: { ...report.policy, regimes } };
    for (const sentence of adviceGaps(answers)) interview.leftOut.add(sentence);
    if (answers.stages)
      answers.deadEnds = await interview.ask<'dead-ends'>('Deadlocks in “What now?”', { kind: 'dead-ends' });
    answers.stretch = await interview.ask<'stretch'>('The Gantt chart', { kind: 'stretch' });
  }
  if (report.analysis !== 'states')
    answers.deadlock = await interview.ask<'deadlock'>('The way into deadlock', aboutRoutes('deadlock', report));
  if (report.analysis === 'states' ? report.states.safe < report.states.reachable : answers.deadlock?.deadlock) {
    const mostStates = MOST_STATES_FOR_MONITORS[report.analysis === 'states' ? 'logical' : 'timed'];
    answers.monitors = await interview.ask<'monitors'>('The monitors', {
      ...aboutRoutes('monitors', report),
      mostStates,
    });
  }
  answers.diagram = await interview.ask<'diagram'>('The state diagram', aboutRoutes('diagram', report));
  return { report: longer, answers, leftOut: [...interview.leftOut] };
}

/** Puts questions to the respondent, and notes each part of the page that gets no answer. */
class Interview {
  readonly leftOut = new Set<string>();

  constructor(private readonly respondent: Respondent | undefined) {}

  async ask<Kind extends QuestionKind>(part: string, question: Question<Kind>): Promise<Answer<Kind> | undefined> {
    try {
      if (this.respondent) return (await this.respondent.ask(question as Question)) as Answer<Kind>;
      this.leftOut.add(`${part}: the solution was no longer in memory when the report was saved.`);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.leftOut.add(`${part}: ${error.message}`);
    }
    return undefined;
  }
}

/** Every state that the page lists has a "Why?" link, so the table keeps only rows whose answers are saved too. */
async function savedRegime({ policy, explanation }: ReportOf<'solve' | 'thin'>, regime: number, interview: Interview) {
  const own = policy.regimes[regime];
  const share = (limit: number) => Math.ceil(limit / policy.regimes.length);
  const subject = policy.regimes.length > 1 ? `The table of campaign ${regime + 1}` : 'The policy’s table';
  const page = own.complete
    ? { rows: own.table, total: own.table.length }
    : await interview.ask<'table'>(`${subject}, beyond its most visited rows`, {
        kind: 'table',
        regime,
        limit: share(MOST_ROWS),
      });
  const rows = page?.rows ?? own.table;
  const places = explanation?.heldBack.flatMap((held) => held.places.filter((place) => place.regime === regime)) ?? [];
  const listed = [[], ...[...places, ...rows].map(fullStateOf)];
  const common = await interview.ask<'common-states'>('“What now?”', {
    kind: 'common-states',
    regime,
    listed,
    most: share(MOST_STATES),
  });
  const advice = common ? within(common, share(MOST_BYTES_OF_ADVICE)) : { advice: [], isComplete: false };

  const answered = new Set(advice.advice.map(stateKey));
  const unanswered = common ? rows.findIndex((row) => !answered.has(stateKey(row))) : -1;
  const table = unanswered < 0 ? rows : rows.slice(0, unanswered);
  const complete = table.length === page?.total;
  if (page && !complete)
    interview.leftOut.add(`${subject} has the ${count(table.length)} most visited of its ${count(page.total)} rows.`);
  return { summary: { ...own, table, complete }, advice, tableSize: page?.total };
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
    `“What now?” knows only ${counted(states, 'state')}, among them all that this page lists. The editor answers for every state.`,
  ];
}
