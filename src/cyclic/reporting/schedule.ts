import { meanOf } from '../../model/time.js';
import type { Plant } from '../../plant/plant.js';
import { OUTSIDE } from '../../plant/stages.js';
import type { Averages } from '../../policy/performance.js';
import type { Carrying, Schedule, ScheduledMove, StartingJobs, Stay } from '../../report/schedule.js';
import type { StageVisit } from '../orders/order.js';
import type { Timetable } from '../timetable.js';

/** Times are written with this many digits, which hides the rounding of their sums. */
const DIGITS = 13;

/** The timetable in the user's names. Its moves and changeovers keep their indexes. */
export function describeTimetable(timetable: Timetable): Schedule {
  const { plant, period, isBatch, journeys, moves } = timetable;
  const { system, resources } = plant;
  const settingName = (resource: number, setting: number) => resources[resource].settings?.[setting] ?? '';
  const visits = journeys
    .flatMap((journey, job) => staysOf(timetable, journey, job))
    .sort((a, b) => a.stay.enteredBy - b.stay.enteredBy);
  const stays = visits.map(({ stay }) => stay);
  const [begun, ended] = (['enteredBy', 'leftBy'] as const).map(
    (end) => new Map(stays.map((stay, index) => [stay[end], index])),
  );
  const made = jobsMadeIn(timetable);
  return {
    ...(!isBatch && { period: tidy(period) }),
    jobs: Object.fromEntries(system.processes.map(({ name }, process) => [name, made[process]])),
    mostJobs: timetable.mostJobs,
    start: startingJobs(visits),
    settings: timetable.settings.map(({ resource, setting }) => ({
      resource: resources[resource].name,
      setting: settingName(resource, setting),
    })),
    moves: moves.map(({ time, move, isHeld }, position) => ({
      time: tidy(time),
      process: system.processes[move.process].name,
      ...stepBetween(stays[ended.get(position) ?? -1], stays[begun.get(position) ?? -1]),
      ...(isHeld && { isHeld }),
    })),
    stays,
    changeovers: timetable.changeovers.map(({ resource, from, to, start, end, before }) => ({
      resource: resources[resource].name,
      isTravel: resources[resource].carrier !== undefined,
      from: settingName(resource, from),
      to: settingName(resource, to),
      start: tidy(start),
      end: tidy(end),
      before,
    })),
    critical: timetable.critical.map((link) => ({
      ...link,
      time: tidy(link.time),
      ...(link.kind === 'operation' && { stay: begun.get(link.from) }),
      ...(link.kind === 'wait' && { stay: begun.get(link.to) }),
    })),
  };
}

/** By process. */
export function jobsMadeIn({ plant, journeys }: Timetable): number[] {
  const made = plant.system.processes.map(() => 0);
  for (const [{ stage }] of journeys) made[plant.stages[stage].process]++;
  return made;
}

/** The means over one cycle. */
export function averagesOf({ plant, period, moves, journeys, changeovers }: Timetable): Averages {
  const [jobs, working, flows] = [plant.stages, plant.stages, plant.moves].map(
    ({ length }) => new Float64Array(length),
  );
  for (const { move } of moves) flows[move.id] += 1 / period;
  for (const { stage, enteredBy, leftBy, laps } of journeys.flat()) {
    jobs[stage] += Math.max(
      durationOf(plant, stage) / period,
      laps + (moves[leftBy].time - moves[enteredBy].time) / period,
    );
    working[stage] += durationOf(plant, stage) / period;
  }
  const changing = new Float64Array(plant.resources.length);
  for (const { resource, start, end } of changeovers) changing[resource] += (end - start) / period;
  return { jobs, working, flows, changing };
}

function staysOf(
  { plant, period, moves }: Timetable,
  journey: StageVisit[],
  job: number,
): { stay: Stay; laps: number }[] {
  const { system, stages, resources } = plant;
  const written = journey.map(({ stage }) => (stages[stage].transfer ? undefined : stages[stage].name));
  let [cyclesAgo, lastWritten] = [0, ''];
  return journey.map(({ stage, enteredBy, leftBy, laps }, index) => {
    const { process, transfer, needs, settings, wait } = stages[stage];
    const carrying: Carrying | undefined = transfer && {
      carrier: resources[transfer.carrier].name,
      part: transfer.step,
      to: written.slice(index).find((name) => name !== undefined) ?? '',
    };
    const uses = needs.flatMap(({ resource, amount }) => {
      const { name, handsOf, settings: names = [] } = resources[resource];
      const use = settings?.find((own) => own.resource === resource);
      const leftIn = use && use.leaves !== use.needs && { leftIn: names[use.leaves] };
      return handsOf === undefined
        ? { resource: name, amount, ...(use && { setting: names[use.needs] }), ...leftIn }
        : [];
    });
    const start = moves[enteredBy].time;
    const [finish, end] = [start + durationOf(plant, stage), moves[leftBy].time + laps * period];
    const stay: Stay = {
      process: system.processes[process].name,
      stage: (lastWritten = written[index] ?? lastWritten),
      ...(carrying && { carrying }),
      job,
      cyclesAgo,
      uses,
      start: tidy(start),
      finish: tidy(finish),
      end: tidy(end - finish < 1e-10 * end ? finish : end),
      ...(wait !== undefined && moves[leftBy].move.to !== OUTSIDE && { latest: tidy(finish + wait) }),
      enteredBy,
      leftBy,
    };
    cyclesAgo += laps;
    return { stay, laps };
  });
}

function stepBetween(left: Stay | undefined, next: Stay | undefined): Pick<ScheduledMove, 'from' | 'to' | 'carried'> {
  const carrying = next?.carrying ?? left?.carrying;
  const from = left?.stage ?? null;
  if (!carrying) return { from, to: next?.stage ?? null };
  return { from, to: carrying.to, carried: { carrier: carrying.carrier, step: next?.carrying?.part ?? 'arrive' } };
}

function startingJobs(visits: { stay: Stay; laps: number }[]): StartingJobs[] {
  const places = new Map<string, StartingJobs>();
  for (const { stay, laps } of visits) {
    const { process, stage, carrying } = stay;
    const key = JSON.stringify([process, stage, carrying]);
    if (laps > 0)
      places.set(key, { process, stage, jobs: laps + (places.get(key)?.jobs ?? 0), ...(carrying && { carrying }) });
  }
  return [...places.values()];
}

function durationOf({ stages }: Plant, stage: number): number {
  const { time } = stages[stage];
  return time ? meanOf(time) : 0;
}

function tidy(time: number): number {
  return Number(time.toPrecision(DIGITS));
}
