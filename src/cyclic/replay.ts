import type { Supervisor } from '../logic/supervisors/supervisor.js';
import { meanOf, type Time } from '../model/time.js';
import { applyMove, isFeasible } from '../plant/moves.js';
import { computeFree } from '../plant/plant.js';
import { OUTSIDE, type PlantStage } from '../plant/stages.js';
import type { Timetable } from './timetable.js';

// Every schedule is run here before it is reported. This shares no code with the searches, and uses the model's own times.

/** Times that were rounded to a grid are off by less than this share of the period. */
const SLACK = 1e-7;

/** Returns what is wrong with the timetable, if anything. It must make a whole multiple of the jobs in `quota`. */
export function faultIn(
  timetable: Timetable,
  supervisor: Pick<Supervisor, 'admits'>,
  quota?: number[],
): string | undefined {
  const { plant, period, isBatch, start, parked, moves, changeovers } = timetable;
  const { stages, resources, capacities } = plant;
  const slack = SLACK * Math.max(period, ...stages.map(({ time }) => lengthOf(time)));
  const jobs = start.slice();
  const used = new Int32Array(capacities.length);
  stages.forEach(({ holds }, stage) =>
    holds.forEach(({ resource, amount }) => (used[resource] += amount * jobs[stage])),
  );
  // The times of entry of the jobs that are there at the start are not known, so the replay outlasts them.
  const entered = stages.map((_, stage) => Array<number>(jobs[stage] - parked[stage]).fill(NaN));
  const settings = resources.map((): number | undefined => undefined);
  const freeFrom = resources.map(() => -Infinity);
  const chains = moves.map((): Timetable['changeovers'] => []);
  for (const changeover of [...changeovers].sort((a, b) => a.step - b.step)) chains[changeover.before].push(changeover);

  let last = 0;
  for (let lap = 0, lapsLeft = isBatch ? 1 : 2; lapsLeft > 0; lap++) {
    for (const [position, { time, move }] of moves.entries()) {
      const now = time + lap * period;
      const wrong = (why: string) => `move ${position + 1} of cycle ${lap + 1} ${why}`;
      if (now < last - slack) return wrong('is out of order');
      last = now;
      for (const { resource, from, to, start: begins, end } of chains[position]) {
        const shift = (end > time + slack || begins > time ? lap - 1 : lap) * period;
        const direct = resources[resource].changeovers?.find((own) => own.from === from && own.to === to);
        if (!direct || end - begins < lengthOf(direct.time) - slack) return wrong('has too quick a changeover');
        if (used[resource] > 0 || begins + shift < freeFrom[resource] - slack)
          return wrong('changes over a resource in use');
        if ((settings[resource] ?? from) !== from) return wrong('changes over from the wrong setting');
        [settings[resource], freeFrom[resource]] = [to, end + shift];
      }
      if (move.unless !== OUTSIDE && jobs[move.unless] > 0) return wrong('begins a job with a part that another lacks');
      for (const stage of move.leaves) {
        const [left, since] = [stages[stage], entered[stage].shift()];
        if (since === undefined) return wrong('has no job');
        const waited = now - since - lengthOf(left.time);
        if (waited < -slack) return wrong('takes a job that is not finished');
        if (waited > (left.isSink ? 0 : (left.wait ?? Infinity)) + slack) return wrong('comes too late');
        jobs[stage]--;
        for (const { resource, amount } of left.holds) used[resource] -= amount;
        for (const { resource } of left.needs) freeFrom[resource] = now;
      }
      for (const stage of move.enters) {
        const next = stages[stage];
        entered[stage].push(now);
        jobs[stage]++;
        for (const { resource, amount } of next.holds)
          if ((used[resource] += amount) > capacities[resource]) return wrong('exceeds a capacity');
        if (next.needs.some(({ resource }) => now < freeFrom[resource] - slack))
          return wrong('breaks off a changeover');
        for (const { resource, needs, leaves } of next.settings ?? []) {
          if ((settings[resource] ?? needs) !== needs) return wrong('finds a resource in the wrong setting');
          settings[resource] = leaves;
        }
      }
      if (move.to !== OUTSIDE && !supervisor.admits(jobs)) return wrong('is forbidden by the supervisor');
    }
    if (jobs.some((count, stage) => count !== start[stage])) return 'it does not end as it starts';
    if (!entered.some((times) => times.some(Number.isNaN))) lapsLeft--;
    else if (lap > Math.max(...start)) return 'a job never moves';
  }
  return faultInLeadIn(timetable) ?? (quota && faultInLoads(timetable, quota));
}

function faultInLeadIn({ plant, start, parked, leadIn }: Timetable): string | undefined {
  const mayStay = ({ wait, isSink }: PlantStage) => leadIn !== undefined && wait === undefined && !isSink;
  if (plant.stages.some((own, stage) => parked[stage] > 0 && !mayStay(own))) return 'a job never moves';
  if (!leadIn) return undefined;
  const [jobs, free] = [new Int32Array(start.length), plant.capacities.slice()];
  for (const { move } of leadIn) {
    computeFree(plant, jobs, free);
    if (!isFeasible(move, jobs, free)) return 'its lead-in has a move that cannot be made';
    applyMove(jobs, move);
  }
  return jobs.every((count, stage) => count === start[stage]) ? undefined : 'its lead-in does not end at its start';
}

function faultInLoads({ plant, moves, isBatch }: Timetable, quota: number[]): string | undefined {
  const loads = moves.filter(({ move }) => move.from === OUTSIDE).map(({ move }) => move.process);
  const size = quota.reduce((sum, jobs) => sum + jobs);
  const keepsQuota = (part: number[]) =>
    quota.every((jobs, process) => part.filter((own) => own === process).length * size === jobs * part.length);
  if (!keepsQuota(loads) || (isBatch && loads.length !== size)) return 'it does not make the jobs that were asked for';
  if (isBatch || plant.system.round === undefined) return undefined;
  const twice = [...loads, ...loads];
  const fallsIntoRounds = (first: number) =>
    loads.every((_, number) => number % size > 0 || keepsQuota(twice.slice(first + number, first + number + size)));
  return loads.some((_, first) => fallsIntoRounds(first)) ? undefined : 'its loads do not fall into rounds';
}

function lengthOf(time: Time | null): number {
  return time ? meanOf(time) : 0;
}
