import { heldAt, type Outline, type StageName, type StageOutline } from '../../../src/report/page.js';
import type { Step } from '../../../src/report/report.js';

/** A job, or a part of one, on the way into deadlock. They are numbered in the order of loading. */
export interface TracedJob extends StageName {
  number: number;
  needs: StageOutline['needs'];
}

/** The jobs at one stage, each of which holds `amount` of a resource. */
export interface Holder extends StageName {
  jobs: number;
  amount: number;
}

/** The stages that a step leaves and enters. A fork or a join has several. */
export function stagesOf({ process, from, to }: Step, { processes }: Outline): Record<'from' | 'to', string[]> {
  const junctions = processes.find(({ name }) => name === process)?.junctions ?? [];
  const junction = junctions.find((own) => own.from.join(' & ') === from && own.to.join(' & ') === to);
  if (junction) return junction;
  // A fork or a join that follows a trip names the trip's last leg in its place.
  const afterTrip = junctions.find((own) => own.to.join(' & ') === to);
  if (afterTrip && from !== null) return { from: from.split(' & '), to: afterTrip.to };
  return { from: from === null ? [] : [from], to: to === null ? [] : [to] };
}

/** Finds where the jobs are, at the start and after each step. */
export function jobsOver(trace: Step[], outline: Outline): TracedJob[][] {
  const history: TracedJob[][] = [[]];
  let loaded = 0;
  for (const step of trace) {
    const [{ process, lane }, { from, to }, before] = [step, stagesOf(step, outline), history[history.length - 1]];
    const moved = from.flatMap((stage) => before.find((job) => job.process === process && job.stage === stage) ?? []);
    const number = moved.at(0)?.number ?? ++loaded;
    const entered = to.map((stage) => ({ number, process, stage, needs: heldAt(outline, { process, stage, lane }) }));
    history.push([...before.filter((job) => !moved.includes(job)), ...entered].sort((a, b) => a.number - b.number));
  }
  return history;
}

/** By resource: who holds it. */
export function holdersOf(jobs: TracedJob[]): Map<string, Holder[]> {
  const holders = new Map<string, Holder[]>();
  for (const { process, stage, needs } of jobs) {
    for (const { resource, amount } of needs) {
      const known = holders.get(resource) ?? [];
      const same = known.find((holder) => holder.process === process && holder.stage === stage);
      if (same) same.jobs++;
      else holders.set(resource, [...known, { process, stage, jobs: 1, amount }]);
    }
  }
  return holders;
}
