import { byRules } from './by-rules.js';
import { byTable } from './by-table.js';
import { CONTROLLER_FORMAT, type ControllerData } from './data.js';
import { isFinished, UnknownStateError, type JobBook } from './jobs.js';

// This is the code of an exported controller. The build bundles it into a string, and the export appends the data.

export { UnknownStateError };

/** The export defines it, after this code. */
declare const data: ControllerData;

interface Order {
  job: number;
  process: string;
  from: string | null;
  to: string | null;
  finished: boolean;
  phaseEnds: number[];
}

interface PresentJob {
  job: number;
  process: string;
  stage: string;
  finished?: boolean;
  phase?: number;
}

export function createController({ random = Math.random, campaignLength = 1000, data: given = data } = {}) {
  if (given?.format !== CONTROLLER_FORMAT || ![1, 2].includes(given.version))
    throw new TypeError('The data is not a controller of version 1 or 2.');
  if (!(campaignLength >= 1 && campaignLength < Infinity))
    throw new RangeError('A round of campaigns must have at least one job.');
  const { stages, moves } = given;
  const decide = given.version === 1 ? byTable(given, random, campaignLength) : byRules(given);
  let jobs: JobBook | undefined;
  let [lastJob, calls] = [0, 0];

  /** Puts the job last in line at the stage. A job that is finished at a last stage leaves the plant instead. */
  function place(book: JobBook, job: number, stage: number, phase: number, orders: Order[]): void {
    const { process, name, last } = stages[stage];
    const at = { stage, phase, since: calls };
    book.delete(job);
    if (last && isFinished(at, stages))
      orders.push({ job, process, from: name, to: null, finished: true, phaseEnds: [] });
    else book.set(job, at);
  }

  /** Works on a copy of the jobs, which is kept only if there is a decision for every state on the way. */
  function respond(book: JobBook, orders: Order[]): Order[] {
    for (let move = decide(book); move !== null; move = decide(book)) {
      const { from, to } = moves[move];
      const [job] = [...book].find(([, at]) => at.stage === from && isFinished(at, stages)) ?? [++lastJob];
      const { process, name, phases, phaseEnds } = stages[to];
      const origin = from === null ? null : stages[from].name;
      orders.push({ job, process, from: origin, to: name, finished: phases === 0, phaseEnds: [...phaseEnds] });
      place(book, job, to, 0, orders);
    }
    jobs = book;
    calls++;
    return orders;
  }

  function report(job: number, phaseAfter: (phase: number, phases: number) => number): Order[] {
    if (!jobs) throw new Error('Call start() first.');
    const at = jobs.get(job);
    if (!at || isFinished(at, stages)) throw new UnknownStateError(`Job ${String(job)} is not in process.`);
    const [book, orders] = [new Map(jobs), []];
    place(book, job, at.stage, phaseAfter(at.phase, stages[at.stage].phases), orders);
    return respond(book, orders);
  }

  return {
    start(present: PresentJob[] = []): Order[] {
      const [book, orders, seen] = [new Map(), [], new Set()];
      for (const { job, process, stage: name, finished = false, phase = 0 } of present) {
        const stage = stages.findIndex((known) => known.process === process && known.name === name);
        if (!Number.isSafeInteger(job) || seen.has(job))
          throw new TypeError('Each job needs a whole number of its own.');
        if (stage < 0) throw new UnknownStateError(`Job ${job} is at a stage that the controller does not know.`);
        const { phases } = stages[stage];
        if (!Number.isInteger(phase) || phase < 0 || phase >= Math.max(1, phases))
          throw new UnknownStateError(`Job ${job} is in a phase that its stage does not have.`);
        seen.add(job);
        lastJob = Math.max(lastJob, job);
        place(book, job, stage, finished ? phases : phase, orders);
        // The jobs are listed in the order in which they came to wait.
        calls++;
      }
      return respond(book, orders);
    },

    finished: (job: number) => report(job, (_, phases) => phases),

    phaseEnded: (job: number) => report(job, (phase, phases) => Math.min(phase + 1, phases - 1)),

    jobs: (): Required<PresentJob>[] =>
      [...(jobs ?? [])].map(([job, at]) => {
        const { process, name } = stages[at.stage];
        const finished = isFinished(at, stages);
        return { job, process, stage: name, finished, phase: finished ? 0 : at.phase };
      }),
  };
}
