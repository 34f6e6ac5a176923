import type { StageName } from '../report/page.js';
import type { Step } from '../report/report.js';
import { shortStepText, stepText } from './phrases.js';

// This is the one search of the policy's table. The worker runs it on its nodes, and a saved page on its rows.

/** Tells the search about a row, however that is stored. A stage is given by its index in `stages`. */
export interface RowReader<Row> {
  stages: StageName[];
  jobsAt(row: Row, stage: number): number;
  workingAt(row: Row, stage: number): number;
  /** Null stands for waiting. */
  movesOf(row: Row): (Step | null)[];
}

/** A word to look for, and what the words after it say about the jobs of the stage that it names. */
interface Term {
  word: string;
  jobs?: number;
  status?: 'working' | 'finished';
}

const VERBS = ['load', 'move', 'unload', 'wait'];

/** A row matches if it has every word of the search, in its state or in a decision. */
export function rowMatcher<Row>(search: string, reader: RowReader<Row>): (row: Row) => boolean {
  const tests = termsOf(search).map((term) => testOf(term, reader));
  return (row) => tests.every((matches) => matches(row));
}

function termsOf(search: string): Term[] {
  const terms: Term[] = [];
  for (const word of search.toLowerCase().match(/[^\s,;:]+/g) ?? []) {
    const isStatus = word === 'working' || word === 'finished';
    if (!isStatus && !/^\d+$/.test(word)) {
      terms.push({ word });
      continue;
    }
    const last = terms.at(-1);
    const continues = last && !last.status && (isStatus || last.jobs === undefined);
    const term = continues ? last : terms[terms.push({ word: last?.word ?? '' }) - 1];
    if (isStatus) term.status = word;
    else term.jobs = Number(word);
  }
  return terms;
}

function testOf<Row>({ word, jobs, status }: Term, reader: RowReader<Row>): (row: Row) => boolean {
  const stageWords = reader.stages.map(({ process, stage }) =>
    [process, stage, `${process}.${stage}`].map((name) => name.toLowerCase()),
  );
  // `m1` should not find `m10` where there is an `m1`.
  const isWhole = [...VERBS, ...stageWords.flat()].includes(word);
  const hasWord = (words: string[]) => words.some((known) => (isWhole ? known === word : known.includes(word)));
  const stages = [...stageWords.keys()].filter((stage) => hasWord(stageWords[stage]));

  function hasJobs(row: Row, stage: number): boolean {
    const present = reader.jobsAt(row, stage);
    const working = status && present > 0 ? reader.workingAt(row, stage) : 0;
    const found = status === 'working' ? working : present - working;
    return jobs === undefined ? found > 0 : found === jobs;
  }

  const verdicts = new Map<Step | null, boolean>();
  function namesWord(move: Step | null): boolean {
    const verdict = verdicts.get(move) ?? hasWord(wordsOf(move));
    verdicts.set(move, verdict);
    return verdict;
  }

  const isAboutJobs = jobs !== undefined || status !== undefined;
  return (row) => stages.some((stage) => hasJobs(row, stage)) || (!isAboutJobs && reader.movesOf(row).some(namesWord));
}

function wordsOf(move: Step | null): string[] {
  return move ? `${stepText(move)} ${shortStepText(move)}`.toLowerCase().split(' ') : ['wait'];
}
