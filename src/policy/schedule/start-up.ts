import type { PlannedStep, SchedulePlan } from './plan.js';

/** The stages that a move takes a job or a part from, and those that it puts one into. */
export interface Edged {
  leaves: number[];
  enters: number[];
}

/** A place in a list of steps, with the jobs that are planned to be there before it. */
interface EntryPoint {
  position: number;
  jobs: number[];
  absent: number;
}

/**
 * A cycle begins with jobs in the plant, which a real plant may not have yet. This gives the steps that lead from the
 * jobs that it has to the beginning of a whole cycle: they are the cycle's own steps, without those of the absent jobs.
 * Their times count back from that beginning. Returns undefined if the cycle never has all the present jobs at once.
 * @param present By stage. Jobs at a last stage leave by themselves, so they do not matter.
 */
export function startUp(plan: SchedulePlan, moves: Edged[], present: ArrayLike<number>): PlannedStep[] | undefined {
  const { start, steps, leadIn } = plan;
  const isLeft = new Set(moves.flatMap(({ leaves }) => leaves));
  const real = start.map((_, stage) => (isLeft.has(stage) ? present[stage] : 0));
  const pointsIn = (own: PlannedStep[], first: number[]) => {
    const jobs = first.map((planned, stage) => (isLeft.has(stage) ? planned : 0));
    const points: EntryPoint[] = [];
    own.forEach(({ move }, position) => {
      const absent = jobs.reduce(
        (sum, planned, stage) => sum + (planned < real[stage] ? Infinity : planned - real[stage]),
        0,
      );
      if (absent < Infinity) points.push({ position, jobs: [...jobs], absent });
      for (const stage of moves[move].leaves) jobs[stage]--;
      for (const stage of moves[move].enters) if (isLeft.has(stage)) jobs[stage]++;
    });
    return points;
  };

  const isEmpty = real.every((jobs) => jobs === 0);
  const points = pointsIn(steps, start);
  // An empty plant starts where the cycle does. Any other starts where the fewest jobs are absent.
  if (!isEmpty) points.sort((a, b) => a.absent - b.absent);
  // Jobs that share parts cannot be left out one by one.
  for (const point of leadIn ? points.filter(({ absent }) => absent === 0) : points) {
    const made = withoutAbsent(plan, moves, point, real, true) ?? withoutAbsent(plan, moves, point, real, false);
    if (made) return made;
  }
  const nothing = start.map(() => 0);
  const point = pointsIn(leadIn ?? [], nothing).find(({ absent }) => absent === 0);
  return point && leadIn?.slice(point.position);
}

/** Undefined if a join would need both a real part and an absent one. */
function withoutAbsent(
  { steps, period, hasWaits }: SchedulePlan,
  moves: Edged[],
  entry: EntryPoint,
  real: number[],
  goFirst: boolean,
): PlannedStep[] | undefined {
  // By stage: whether each job in line is real.
  const lines = entry.jobs.map((jobs, stage) =>
    Array.from({ length: jobs }, (_, place) => (goFirst ? place : jobs - 1 - place) < real[stage]),
  );
  const isLeft = new Set(steps.flatMap(({ move }) => moves[move].leaves));
  const made: PlannedStep[] = [];
  let laps = 0;
  // One lap more is timed throughout, since a move may be due only after one that an absent job would have made.
  for (let first = entry.position, isWhole = false; !isWhole; first = 0, laps++) {
    isWhole = first === 0 && lines.every((line) => !line.includes(false));
    for (const step of steps.slice(first)) {
      const { leaves, enters } = moves[step.move];
      const parts = leaves.map((stage) => lines[stage].shift());
      const isReal = !parts.includes(false);
      if (!isReal && parts.includes(true)) return undefined;
      for (const stage of enters) if (isLeft.has(stage)) lines[stage].push(isReal);
      if (!isReal) continue;
      const takes = step.takes.map((use) => (use.isEarly ? { resource: use.resource, needs: null } : use));
      // Without the absent jobs in its way, a job would run ahead of its time, and then overstay further on.
      made.push({ ...step, takes, time: step.time + laps * period, isHeld: hasWaits });
    }
  }
  return made.map((step) => ({ ...step, time: step.time - laps * period }));
}
