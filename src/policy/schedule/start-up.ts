import { OUTSIDE } from '../../plant/stages.js';
import type { PlannedStep, SchedulePlan } from './plan.js';

export interface Edged {
  from: number;
  to: number;
}

/**
 * A cycle begins with jobs in the plant, which a real plant may not have yet. This gives the steps that lead from the
 * jobs that it has to the beginning of a whole cycle: they are the cycle's own steps, without those of the absent jobs.
 * Their times count back from that beginning. Returns undefined if the cycle never has all the present jobs at once.
 * @param present By stage. Jobs at a last stage leave by themselves, so they do not matter.
 */
export function startUp(plan: SchedulePlan, moves: Edged[], present: ArrayLike<number>): PlannedStep[] | undefined {
  const { steps, period, hasWaits } = plan;
  const isLeft = plan.start.map(() => false);
  for (const { from } of moves) if (from !== OUTSIDE) isLeft[from] = true;
  const entry = entryPoint(plan, moves, (stage) => (isLeft[stage] ? present[stage] : 0));
  if (!entry) return undefined;
  // By stage: whether each job in line is real. The real ones go first.
  const lines = entry.jobs.map((jobs, stage) =>
    Array.from({ length: isLeft[stage] ? jobs : 0 }, (_, place) => place < present[stage]),
  );
  const made: PlannedStep[] = [];
  let laps = 0;
  // One lap more is timed throughout, since a move may be due only after one that an absent job would have made.
  for (let first = entry.position, isWhole = false; !isWhole; first = 0, laps++) {
    isWhole = first === 0 && lines.every((line) => !line.includes(false));
    for (const step of steps.slice(first)) {
      const { from, to } = moves[step.move];
      const isReal = from === OUTSIDE || lines[from].shift() === true;
      if (isLeft[to]) lines[to].push(isReal);
      if (!isReal) continue;
      const takes = step.takes.map((use) => (use.isEarly ? { resource: use.resource, needs: null } : use));
      // Without the absent jobs in its way, a job would run ahead of its time, and then overstay further on.
      made.push({ ...step, takes, time: step.time + laps * period, isHeld: hasWaits });
    }
  }
  return made.map((step) => ({ ...step, time: step.time - laps * period }));
}

/** An empty plant starts where the cycle does. Any other starts where the fewest jobs are absent. */
function entryPoint({ start, steps }: SchedulePlan, moves: Edged[], presentAt: (stage: number) => number) {
  const jobs = [...start];
  if (jobs.every((_, stage) => presentAt(stage) === 0)) return { position: 0, jobs };
  const isLeft = new Set(moves.map(({ from }) => from));
  let best: { position: number; jobs: number[]; absent: number } | undefined;
  steps.forEach(({ move }, position) => {
    const absent = jobs.reduce((sum, planned, stage) => {
      if (planned < presentAt(stage)) return Infinity;
      return sum + (isLeft.has(stage) ? planned - presentAt(stage) : 0);
    }, 0);
    if (absent < (best?.absent ?? Infinity)) best = { position, jobs: [...jobs], absent };
    const { from, to } = moves[move];
    if (from !== OUTSIDE) jobs[from]--;
    jobs[to]++;
  });
  return best;
}
