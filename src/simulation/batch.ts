import type { Timetable } from '../cyclic/timetable.js';
import { namesOf } from '../plant/names.js';
import { OUTSIDE } from '../plant/stages.js';
import type { SimulatedBatch } from '../report/schedule.js';
import { drawTime, Random } from './random.js';
import { sum } from './statistics.js';

/** A long batch gets fewer runs, so that about this many moves are made in all. */
const [MOST_RUNS, FEWEST_RUNS, MOVES_IN_ALL] = [10_000, 200, 2e6];

/** Makes a batch's moves in their order under the true times. A move that is held back is not made before its time. */
export function simulateBatch({ plant, moves, changeovers }: Timetable, seed: number): SimulatedBatch {
  const { stages, resources } = plant;
  const runs = Math.max(FEWEST_RUNS, Math.min(MOST_RUNS, Math.floor(MOVES_IN_ALL / moves.length)));
  const chains = moves.map((): Timetable['changeovers'] => []);
  for (const changeover of changeovers) chains[changeover.before].push(changeover);
  const [left, overstayed] = [stages.map(() => 0), stages.map(() => 0)];
  const random = new Random([seed]);

  const makespans = Array.from({ length: runs }, () => {
    const finishes = stages.map((): number[] => []);
    const freed = resources.map(() => 0);
    let now = 0;
    moves.forEach(({ time, move: { leaves, enters, to }, isHeld }, position) => {
      for (const { resource, ...change } of chains[position]) {
        const direct = resources[resource].changeovers?.find((own) => own.from === change.from && own.to === change.to);
        now = Math.max(now, (freed[resource] += direct ? drawTime(direct.time, random) : 0));
      }
      if (isHeld) now = Math.max(now, time);
      for (const from of leaves) now = Math.max(now, finishes[from].sort((a, b) => b - a).at(-1) ?? now);
      for (const from of leaves) {
        const { wait = Infinity, needs } = stages[from];
        const finish = finishes[from].pop() ?? now;
        left[from]++;
        if (to !== OUTSIDE && now - finish > wait + 1e-9 * now) overstayed[from]++;
        for (const { resource } of needs) freed[resource] = to === OUTSIDE ? finish : now;
      }
      for (const stage of enters) {
        const next = stages[stage].time;
        finishes[stage].push(now + (next ? drawTime(next, random) : 0));
      }
    });
    return now;
  }).sort((a, b) => a - b);

  const mean = sum(makespans) / runs;
  const margin = 1.97 * Math.sqrt(sum(makespans.map((makespan) => (makespan - mean) ** 2)) / (runs - 1) / runs);
  return {
    runs,
    seed,
    makespan: { mean, lower: mean - margin, upper: mean + margin },
    percentile95: makespans[Math.ceil(0.95 * runs) - 1],
    overstays: stages.flatMap(({ wait }, stage) =>
      wait === undefined || left[stage] === 0
        ? []
        : { ...namesOf(plant, stage), share: overstayed[stage] / left[stage] },
    ),
  };
}
