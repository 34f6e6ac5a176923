import type { ImportOptions } from '../../report/import.js';
import { Refusal } from '../../runtime/refusal.js';
import { counted } from '../../wording/numbers.js';
import { UniqueNames, type Draft, type DraftProcess } from '../draft.js';
import { MOST_LINES, MOST_RESOURCES, MOST_STAGES } from '../limits.js';
import { OpenQuestion } from '../question.js';
import { placeAt, quoted, requireAtMost, selectOne, type Warnings } from '../source.js';
import { readFlexibleJob } from './fjs.js';
import { NUMBER, Numbers, type Line, type ShopJob } from './numbers.js';
import { readOrLibraryJob } from './or-library.js';

const DIALECTS = {
  orlib: { title: 'an OR-Library job shop', firstMachine: 0, readJob: readOrLibraryJob },
  fjs: { title: 'a flexible job shop (.fjs)', firstMachine: 1, readJob: readFlexibleJob },
};
type Dialect = keyof typeof DIALECTS;

/** Jobs, machines and, in a flexible shop, the mean number of machines for an operation. */
const SIZES = /^\s*\d+\s+\d+(\s+\d+([.,]\d*)?)?\s*$/;

const COMMENTS = [
  'This is not the makespan problem. Each job is a process with endless supply, and each machine a',
  'resource of capacity 1. There are no buffers, limits or mix, and each time is an exponential mean.',
];

export function looksLikeJobShop(text: string): boolean {
  const lines = linesOf(text.slice(0, 2 ** 16));
  return lines.some(({ text }, index) => SIZES.test(text) && /^\s*\d+\s+\d/.test(lines[index + 1]?.text ?? '0 0'));
}

export function readJobShop(
  text: string,
  { from, select, extension }: ImportOptions & { extension?: string },
  warnings: Warnings,
): { from: Dialect; draft: Draft } {
  const [sizes, ...body] = instanceIn(linesOf(text), select, warnings);
  const hasMean = sizes.text.trim().split(/\s+/).length > 2;
  const candidates: Dialect[] = from === 'orlib' || from === 'fjs' ? [from] : ['orlib', 'fjs'];
  const attempts = candidates.map((dialect) => attempt(dialect, sizes, body));
  const readings = attempts.flatMap((reading) => ('draft' in reading ? reading : []));
  const isFlexible = hasMean || extension === 'fjs';
  if (readings.length === 1 || (readings.length > 1 && isFlexible)) return readings[readings.length - 1];
  if (readings.length > 1) {
    const message = 'The numbers fit both the OR-Library format and .fjs. Say which with --from orlib or --from fjs.';
    const answers = candidates.map((from) => ({ label: DIALECTS[from].title, options: { from } }));
    throw new OpenQuestion('ambiguous', message, { text: 'What is this file?', answers }, placeAt(sizes.number));
  }
  // The reader that got further explains the file best.
  const faults = attempts.flatMap((reading) => ('draft' in reading ? [] : reading.diagnostics[0]));
  if (!isFlexible) faults.sort((a, b) => a.line - b.line || a.column - b.column);
  throw new Refusal(faults.slice(-1));
}

/** Without comments, empty lines and rules of plus signs. */
function linesOf(text: string): Line[] {
  const lines = text.split('\n', MOST_LINES + 1);
  requireAtMost(MOST_LINES, lines.length, 'lines');
  return lines
    .map((line, index) => ({ number: index + 1, text: line.replace(/(#|\/\/|^\s*\+\+).*/, '') }))
    .filter((line) => line.text.trim() !== '');
}

/** The line of sizes and what follows it. The OR-Library keeps many instances in one file, each after its name. */
function instanceIn(lines: Line[], select: string | undefined, warnings: Warnings): Line[] {
  const named: { name: string; lines: Line[] }[] = [];
  for (const line of lines) {
    const name = /^\s*instance\s+(\S+)\s*$/i.exec(line.text)?.[1];
    if (name) named.push({ name, lines: [] });
    else named.at(-1)?.lines.push(line);
  }
  const own = named.length > 0 ? selectOne(named, 'instance', select).lines : lines;
  const isNumeric = ({ text }: Line) =>
    text
      .trim()
      .split(/\s+/, 2)
      .every((word) => NUMBER.test(word));
  const start = own.findIndex(isNumeric);
  if (start < 0 || !SIZES.test(own[start].text)) {
    const message = 'A job-shop instance starts with a line that gives the number of jobs and the number of machines.';
    throw Refusal.because('bad-instance', message, placeAt(own[start]?.number ?? 1));
  }
  const end = own.findLastIndex(({ text }) => /^\s*[+-]?\.?\d/.test(text)) + 1;
  for (const { number, text } of own.slice(end))
    warnings.add('left-out', `The text ${quoted(text.trim())} after the last job is left out.`, placeAt(number));
  return own.slice(start, end);
}

function attempt(from: Dialect, sizes: Line, body: Line[]): { from: Dialect; draft: Draft } | Refusal {
  try {
    return { from, draft: draftOf(from, sizes, body) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const [fault] = error.diagnostics;
    return new Refusal([{ ...fault, message: `${fault.message} The file was read as ${DIALECTS[from].title}.` }]);
  }
}

function draftOf(dialect: Dialect, sizes: Line, body: Line[]): Draft {
  const { firstMachine, readJob } = DIALECTS[dialect];
  const header = new Numbers([sizes], 'line');
  const jobs = header.whole('the number of jobs', 1, MOST_STAGES);
  const machines = header.whole('the number of machines', 1, MOST_RESOURCES);
  // With a line for each job, a fault is found on its own line. Otherwise jobs may run over several.
  const all = new Numbers(body.length === jobs ? [] : body.length > 0 ? body : [{ ...sizes, text: '' }], 'file');
  let stages = 0;
  const processes = Array.from({ length: jobs }, (_, index) => {
    const numbers = body.length === jobs ? new Numbers([body[index]], 'line') : all;
    const job = readJob(numbers, index + 1, machines);
    if (numbers !== all) numbers.requireEnd(`the ${counted(job.length, 'operation')} of job ${index + 1}`);
    requireAtMost(MOST_STAGES, (stages += job.flat().length), 'stages', numbers.at);
    return processOf(job, `J${index + 1}`);
  });
  all.requireEnd(`the ${counted(jobs, 'job')} that its first line gives`);
  const resources = Array.from({ length: machines }, (_, index) => ({
    name: `M${firstMachine + index}`,
    capacity: 1,
    at: header.at,
  }));
  return { comments: COMMENTS, resources, processes };
}

function processOf(job: ShopJob, name: string): DraftProcess {
  const names = new UniqueNames();
  const steps = job.map((alternatives, index) =>
    alternatives.map(({ machine, time, at }) => ({
      name: names.take(`op${index + 1}${alternatives.length > 1 ? `_M${machine}` : ''}`),
      needs: [{ resource: `M${machine}`, amount: 1 }],
      timing: `time ${time}`,
      at,
    })),
  );
  return { name, stages: steps.flat(), routes: [steps], at: job[0][0].at };
}
