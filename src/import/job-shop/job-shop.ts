import type { ImportOptions } from '../../report/import.js';
import type { Diagnostic } from '../../report/report.js';
import { Refusal } from '../../runtime/refusal.js';
import { counted } from '../../wording/numbers.js';
import { UniqueNames, type Draft, type DraftProcess } from '../draft.js';
import { MOST_RESOURCES, MOST_STAGES } from '../limits.js';
import { OpenQuestion } from '../question.js';
import { placeAt, type Warnings } from '../source.js';
import { instanceIn, type Instance } from './instance.js';
import { LAYOUTS, type LayoutName } from './layouts.js';
import { Numbers, wordsIn, type MachineRange, type ShopJob } from './numbers.js';

const COMMENTS = [
  'This is not the makespan problem. Each job is a process with endless supply, and each machine a',
  'resource of capacity 1. There are no buffers, limits or mix, and each time is an exponential mean.',
  '`ras batch` finds the shortest makespan for one job of each, in which jobs block their machines.',
];

interface Reading {
  from: LayoutName;
  machines: MachineRange;
  jobs: ShopJob[];
}

interface Misreading {
  from: LayoutName;
  fault: Diagnostic;
}

export function readJobShop(
  text: string,
  { from, select, extension }: ImportOptions & { extension?: string },
  warnings: Warnings,
): { from: LayoutName; draft: Draft } {
  const instance = instanceIn(text, select, warnings);
  const header = new Numbers([instance.sizes], 'line');
  const jobs = header.whole('the number of jobs', 1, MOST_STAGES);
  const machines = header.whole('the number of machines', 1, MOST_RESOURCES);
  const all = Object.keys(LAYOUTS) as LayoutName[];
  const stated = all.find((name) => name === from) ?? (instance.headings.length > 0 ? 'taillard' : undefined);
  const likeliest = stated ?? likeliestLayout(instance, jobs, machines, extension);
  const candidates = stated ? [stated] : all.filter((name) => name !== 'taillard' || name === likeliest);
  const attempts = candidates.map((name) => attempt(name, instance, jobs, machines));
  const readings = attempts.filter((outcome) => 'jobs' in outcome);
  if (readings.length === 0) {
    refuseFlowShop(instance, jobs, machines);
    const misreadings = attempts.filter((outcome) => 'fault' in outcome);
    const { from, fault } = misreadings.find(({ from }) => from === likeliest) ?? furthest(misreadings);
    throw new Refusal([{ ...fault, message: `${fault.message} The file was read as ${LAYOUTS[from].title}.` }]);
  }
  const reading = readings.find(({ from }) => from === likeliest) ?? onlyReading(readings, instance);
  warnOfOddities(reading, instance, warnings);
  return { from: reading.from, draft: draftOf(reading, instance) };
}

/** Tells the layout from the shape of the file, where that is distinctive. */
function likeliestLayout({ sizes, body }: Instance, jobs: number, machines: number, extension?: string) {
  const extras = wordsIn(sizes).length - 2;
  const isTable = body.length === 2 * jobs && body.filter((line) => wordsIn(line).length === machines).length > jobs;
  // An OR-Library job that is wrapped over two lines has that shape too, but no line that lists each machine once.
  const isOrder = (words: string[]) =>
    new Set(words).size === machines && words.every((word) => Number(word) <= machines);
  const orders = body.slice(jobs).filter((line) => isOrder(wordsIn(line))).length;
  if (extras > 1 || (isTable && 2 * orders >= jobs)) return 'taillard';
  return extras === 1 || extension === 'fjs' ? 'fjs' : undefined;
}

/** Tries the layout with machines that count from its usual number, and then from the other. */
function attempt(from: LayoutName, instance: Instance, jobs: number, count: number): Reading | Misreading {
  const { firstMachine, read } = LAYOUTS[from];
  const misreadings: Misreading[] = [];
  for (const first of [firstMachine, 1 - firstMachine]) {
    try {
      return { from, machines: { first, count }, jobs: read(instance, jobs, { first, count }) };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      misreadings.push({ from, fault: error.diagnostics[0] });
    }
  }
  return furthest(misreadings);
}

/** The reading that got furthest explains the file best. Of equals, it is the first. */
function furthest(misreadings: Misreading[]): Misreading {
  return misreadings.toSorted(({ fault: a }, { fault: b }) => b.line - a.line || b.column - a.column)[0];
}

function onlyReading(readings: Reading[], { sizes }: Instance): Reading {
  const usual = readings.filter(({ from, machines }) => machines.first === LAYOUTS[from].firstMachine);
  // Numbers that fill every line of an OR-Library instance exactly are no accident.
  const [only, other] = usual.length === 1 && usual[0].from === 'orlib' && !unevenJob(usual[0]) ? usual : readings;
  if (!other) return only;
  const titles = readings.map(({ from }) => LAYOUTS[from].title);
  const answers = readings.map(({ from }, index) => ({ label: titles[index], options: { from } }));
  const remedy = {
    question: { text: 'What is this file?', answers },
    flagAdvice: `Say which with ${readings.map(({ from }) => `--from ${from}`).join(' or ')}.`,
  };
  throw new OpenQuestion('ambiguous', `The numbers fit ${titles.join(' and ')}.`, remedy, placeAt(sizes.number));
}

/** Taillard's flow shops have only a table of times, with a row for each machine. */
function refuseFlowShop({ sizes, body, headings }: Instance, jobs: number, machines: number): void {
  const hasOrder = headings.some(({ text }) => /machines/i.test(text));
  if (hasOrder || body.length !== machines || body.some((line) => wordsIn(line).length !== jobs)) return;
  const message =
    "This is a flow shop in Taillard's layout, which has a row of times for each machine and no table of machines. Only job shops can be imported.";
  throw Refusal.because('bad-instance', message, placeAt(sizes.number));
}

function unevenJob({ jobs, machines }: Reading): ShopJob | undefined {
  return jobs.find((job) => job.length !== machines.count);
}

function warnOfOddities(reading: Reading, { headings }: Instance, warnings: Warnings): void {
  const uneven = reading.from === 'orlib' && unevenJob(reading);
  if (uneven) {
    const lengths = `Job ${reading.jobs.indexOf(uneven) + 1} has ${counted(uneven.length, 'operation')} for ${counted(reading.machines.count, 'machine')}`;
    const message = `${lengths}. Each job is read as long as its line; check that no line was cut short.`;
    warnings.add('uneven-jobs', message, uneven[0][0].at);
  }
  const openShop = headings.find(({ text }) => /processing times/i.test(text));
  if (openShop) {
    const message =
      "These are the headings of Taillard's open shops, whose operations may come in any order. The model keeps the order in which they are listed.";
    warnings.add('open-shop', message, placeAt(openShop.number));
  }
}

function draftOf({ jobs, machines }: Reading, { sizes }: Instance): Draft {
  const resources = Array.from({ length: machines.count }, (_, index) => ({
    name: `M${machines.first + index}`,
    capacity: 1,
    at: placeAt(sizes.number),
  }));
  return { comments: COMMENTS, resources, processes: jobs.map((job, index) => processOf(job, `J${index + 1}`)) };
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
