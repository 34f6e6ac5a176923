import type { StageName } from '../report/page.js';
import type { Decision, PlantSettings } from '../report/policy.js';
import { decisionText, settingsTexts, shortStepText } from './phrases.js';

// This is the one search of the policy's table. The worker runs it on its nodes, and a saved page on its rows.

/** Tells the search about a row, however that is stored. A stage is given by its index in `stages`. */
export interface RowReader<Row> {
  stages: StageName[];
  jobsAt(row: Row, stage: number): number;
  workingAt(row: Row, stage: number): number;
  /** For a plant that can fail: the jobs that stand still, and the resources that are being repaired. */
  downAt?(row: Row, stage: number): number;
  failedIn?(row: Row): string[];
  settingsOf(row: Row): PlantSettings;
  decisionsOf(row: Row): Decided[];
}

type Decided = Omit<Decision, 'probability'>;

/** A word to look for, and what the words after it say about the jobs of the stage that it names. */
interface Term {
  word: string;
  jobs?: number;
  status?: 'working' | 'finished' | 'down';
}

const VERBS = ['load', 'move', 'unload', 'wait', 'change', 'send'];

/** A row matches if it has every word of the search, in its state or in a decision. */
export function rowMatcher<Row>(search: string, reader: RowReader<Row>): (row: Row) => boolean {
  const tests = termsOf(search, reader.downAt !== undefined).map((term) => testOf(term, reader));
  return (row) => tests.every((matches) => matches(row));
}

function termsOf(search: string, canFail: boolean): Term[] {
  const terms: Term[] = [];
  for (const word of wordsIn(search)) {
    const isStatus = word === 'working' || word === 'finished' || (canFail && word === 'down');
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
  // A drawn outcome and a carrier's step have the user's names within theirs.
  const isWithinName = (stage: number) => jobs !== 0 && wordsIn(reader.stages[stage].stage).includes(word);
  const stages = [...stageWords.keys()].filter((stage) => hasWord(stageWords[stage]) || isWithinName(stage));

  function hasJobs(row: Row, stage: number): boolean {
    const present = reader.jobsAt(row, stage);
    const found = status && present > 0 ? jobsWith(status, reader, row, stage) : present;
    return jobs === undefined ? found > 0 : found === jobs;
  }

  const verdicts = new Map<Decided, boolean>();
  function namesWord(decision: Decided): boolean {
    const verdict =
      verdicts.get(decision) ?? hasWord(wordsIn(`${decisionText(decision)} ${decisionText(decision, shortStepText)}`));
    verdicts.set(decision, verdict);
    return verdict;
  }

  const hasFailed = (row: Row) => reader.failedIn?.(row).some((name) => wordsIn(name).includes(word)) ?? false;
  const hasSetting = (row: Row) => hasWord(settingsTexts(reader.settingsOf(row)).flatMap(wordsIn));
  return (row) => {
    if (stages.some((stage) => hasJobs(row, stage))) return true;
    if (jobs !== undefined) return false;
    if (status) return status === 'down' && hasFailed(row);
    return reader.decisionsOf(row).some(namesWord) || hasFailed(row) || hasSetting(row);
  };
}

function jobsWith<Row>(status: Term['status'], reader: RowReader<Row>, row: Row, stage: number): number {
  const down = reader.downAt?.(row, stage) ?? 0;
  if (status === 'down') return down;
  const working = reader.workingAt(row, stage);
  return status === 'working' ? working : reader.jobsAt(row, stage) - working - down;
}

function wordsIn(text: string): string[] {
  return text.toLowerCase().match(/[^\s,;:()]+/g) ?? [];
}
