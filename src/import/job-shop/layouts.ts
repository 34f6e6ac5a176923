import { counted } from '../../wording/numbers.js';
import { MOST_STAGES } from '../limits.js';
import { requireAtMost } from '../source.js';
import type { Instance } from './instance.js';
import { Numbers, wordsIn, type Line, type MachineRange, type ShopJob } from './numbers.js';

/** Some collections mark the end of each job's line. */
const END_OF_JOB = /\s-1\s+-1\s*$/;

export interface Layout {
  title: string;
  /** Machines usually count from this number, though some collections count from the other of 0 and 1. */
  firstMachine: 0 | 1;
  read(instance: Instance, jobs: number, machines: MachineRange): ShopJob[];
}

export const LAYOUTS = {
  orlib: { title: 'an OR-Library job shop', firstMachine: 0, read: readOrLibrary },
  taillard: { title: "a job shop in Taillard's layout", firstMachine: 1, read: readTaillard },
  fjs: { title: 'a flexible job shop (.fjs)', firstMachine: 1, read: readFlexible },
} satisfies Record<string, Layout>;

export type LayoutName = keyof typeof LAYOUTS;

/** A job is a machine and a time for each operation. Only a job with a line of its own can have any length. */
function readOrLibrary(instance: Instance, jobs: number, machines: MachineRange): ShopJob[] {
  const body = instance.body.map(({ number, text }) => ({ number, text: text.replace(END_OF_JOB, '') }));
  return readEach({ ...instance, body }, jobs, (numbers, job, line) => {
    const length = line ? Math.ceil(wordsIn(line).length / 2) : machines.count;
    return Array.from({ length }, (_, index) => [numbers.option(operationName(index, job), machines)]);
  });
}

/** A job is its number of operations. An operation is its number of machines, and then each machine with its time. */
function readFlexible(instance: Instance, jobs: number, machines: MachineRange): ShopJob[] {
  return readEach(instance, jobs, (numbers, job) => {
    const length = numbers.whole(`the number of operations of job ${job + 1}`, 1, MOST_STAGES);
    return Array.from({ length }, (_, index) => {
      const operation = operationName(index, job);
      const options = numbers.whole(`the number of machines for ${operation}`, 1, machines.count);
      return Array.from({ length: options }, () => numbers.option(operation, machines));
    });
  });
}

/** A table of times, with a row for each job, is followed by a table of the machines in the same order. */
function readTaillard({ sizes, body, headings }: Instance, jobs: number, machines: MachineRange): ShopJob[] {
  requireAtMost(MOST_STAGES, jobs * machines.count, 'stages');
  const heading = headings.find(({ text }) => /machines/i.test(text));
  const timesHeading = headings.find((other) => other !== heading);
  const linesUnder = (own: Line) => {
    const next = headings.find(({ number }) => number > own.number)?.number ?? Infinity;
    return body.filter(({ number }) => number > own.number && number < next);
  };
  const half = Math.ceil(body.length / 2);
  const timeLines = heading ? linesUnder(timesHeading ?? sizes) : body.slice(0, half);
  const machineLines = heading ? linesUnder(heading) : body.slice(half);
  const tableOf = <Value>(lines: Line[], read: (numbers: Numbers, operation: string) => Value) =>
    readEach({ sizes, body: lines }, jobs, (numbers, job) =>
      Array.from({ length: machines.count }, (_, index) => [read(numbers, operationName(index, job))]),
    );
  const times = tableOf(timeLines, (numbers, operation) => ({ time: numbers.time(operation), at: numbers.at }));
  const order = tableOf(machineLines, (numbers, operation) => numbers.machine(operation, machines));
  return times.map((row, job) => row.map(([timed], index) => [{ ...timed, machine: order[job][index][0] }]));
}

function operationName(index: number, job: number): string {
  return `operation ${index + 1} of job ${job + 1}`;
}

/** With a line for each job, a fault is found on its own line. Otherwise a job may run over several lines. */
function readEach<Option>(
  { sizes, body }: Pick<Instance, 'sizes' | 'body'>,
  jobs: number,
  readJob: (numbers: Numbers, job: number, line?: Line) => Option[][],
): Option[][][] {
  const hasLineEach = body.length === jobs;
  const all = new Numbers(hasLineEach ? [] : body.length > 0 ? body : [{ ...sizes, text: '' }], 'file');
  let stages = 0;
  const found = Array.from({ length: jobs }, (_, index) => {
    const line = hasLineEach ? body[index] : undefined;
    const numbers = line ? new Numbers([line], 'line') : all;
    const job = readJob(numbers, index, line);
    if (line) numbers.requireEnd(`the ${counted(job.length, 'operation')} of job ${index + 1}`);
    requireAtMost(MOST_STAGES, (stages += job.flat().length), 'stages', numbers.at);
    return job;
  });
  all.requireEnd(`the ${counted(jobs, 'job')} that its first line gives`);
  return found;
}
