import type { ControllerData, StageData } from './data.js';
import { isFinished, UnknownStateError, writtenName } from './jobs.js';
import { Shop } from './shop.js';

// The jobs in the plant in the user's names, as `jobs()` lists them and `start` takes them.

export interface PresentJob {
  job: number;
  process: string;
  stage: string;
  carried?: { carrier: string; step: string };
  outcome?: string;
  down?: string;
  finished?: boolean;
  phase?: number;
}

export function presentJobs({ stages }: ControllerData, shop: Shop): PresentJob[] {
  return [...shop.jobs].flatMap(([key, at]) => {
    const { awaited, down } = at;
    if (awaited && key !== awaited.made[0]) return [];
    const finished = !!awaited || isFinished(at, stages);
    const parts = awaited?.taken.map((job, index) => ({ job, stage: awaited.move.leaves[index] }));
    return (parts ?? [{ job: key, stage: at.stage }]).flatMap(({ job, stage }) => {
      if (typeof job !== 'number') return [];
      const { process, carried, drawn } = stages[stage];
      return {
        job,
        process,
        stage: writtenName(stages[stage]),
        ...(carried && { carried: { carrier: carried.carrier, step: carried.step } }),
        ...(drawn && { outcome: drawn.outcome }),
        ...(down !== undefined && { down }),
        finished,
        phase: finished ? 0 : at.phase,
      };
    });
  });
}

/** The jobs are listed in the order in which they came to wait. */
export function shopWith(data: ControllerData, present: PresentJob[], lastJob: number): Shop {
  const { stages } = data;
  const [shop, seen] = [new Shop(data, lastJob), new Set()];
  for (const own of present) {
    const { job, finished = false, phase = 0, down } = own;
    const stage = stages.findIndex((known) => isAt(own, known));
    if (!Number.isSafeInteger(job) || seen.has(job)) throw new TypeError('Each job needs a whole number of its own.');
    if (stage < 0) {
      const where = own.outcome === undefined ? 'at a stage' : 'at a stage or under an outcome';
      throw new UnknownStateError(`Job ${job} is ${where} that the controller does not know.`);
    }
    const { phases, draws = [], failing } = stages[stage];
    if (!Number.isInteger(phase) || phase < 0 || phase >= Math.max(1, phases))
      throw new UnknownStateError(`Job ${job} is in a phase that its stage does not have.`);
    if (finished && draws.length > 1)
      throw new UnknownStateError(`Job ${job} is finished, so it needs an \`outcome\`.`);
    if (down !== undefined && (finished || !failing?.includes(down)))
      throw new UnknownStateError(`Job ${job} is not in an operation in which ${String(down)} can fail.`);
    seen.add(job);
    shop.lastJob = Math.max(shop.lastJob, job);
    if (finished) shop.finish(job, stage);
    else shop.place(job, stage, phase);
    if (down !== undefined) shop.setDown(job, down);
    const drawing = stages.findIndex((known) => known.draws?.includes(stage));
    shop.noteRestored(drawing < 0 ? stage : drawing);
  }
  addPartsToCome(data, shop);
  return shop;
}

function isAt(job: PresentJob, stage: StageData): boolean {
  const { process, carried, drawn, isToCome } = stage;
  return (
    !isToCome &&
    job.process === process &&
    job.stage === writtenName(stage) &&
    job.outcome === drawn?.outcome &&
    job.carried?.carrier === carried?.carrier &&
    job.carried?.step === carried?.step
  );
}

/**
 * Works out which parts of the begun jobs are still to be loaded, and throws if any other is missing. The balances say
 * by how much the feeders of a job differ, and one of them always has no part to come.
 */
function addPartsToCome({ stages, moves, balances = [] }: ControllerData, shop: Shop): void {
  const jobs = stages.map(() => 0);
  for (const { stage } of shop.jobs.values()) jobs[stage]++;
  const sumOf = (terms: [number, number][]) => terms.reduce((sum, [stage, amount]) => sum + amount * jobs[stage], 0);
  for (const { stage, terms } of balances) if (stages[stage].isToCome) jobs[stage] = Math.round(sumOf(terms));
  for (const { unless, enters = [] } of moves) {
    const kit = unless === undefined ? [] : [unless, ...enters.slice(1)];
    const least = Math.min(...kit.map((stage) => jobs[stage]));
    for (const stage of kit) jobs[stage] -= least;
  }
  const broken = balances.find(({ stage, terms }) => Math.abs(jobs[stage] - sumOf(terms)) > 1e-6);
  if (broken) throw new UnknownStateError(`A part of a job of ${stages[broken.stage].process} is missing.`);
  jobs.forEach((parts, stage) => {
    for (let left = stages[stage].isToCome ? parts : 0; left > 0; left--) shop.place(Symbol(), stage, 0);
  });
}
