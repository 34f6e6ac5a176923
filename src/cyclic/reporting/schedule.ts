import { meanOf } from '../../model/time.js';
import { laneOf } from '../../plant/names.js';
import type { Plant } from '../../plant/plant.js';
import { OUTSIDE } from '../../plant/stages.js';
import type { Averages } from '../../policy/performance.js';
import type { Carrying, Schedule, ScheduledMove, StartingJobs, Stay } from '../../report/schedule.js';
import type { Journey } from '../orders/journeys.js';
import { stagesOfParts, withinPlant } from '../parts.js';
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
    .sort((a, b) => a.stay.enteredBy - b.stay.enteredBy || a.stage - b.stage);
  const stays = visits.map(({ stay }) => stay);
  const [begun, ended] = (['enteredBy', 'leftBy'] as const).map((end) => {
    const indexes = new Map(visits.map(({ stay, stage }, index) => [`${stay[end]} ${stage}`, index]));
    return (position: number, stage?: number) => indexes.get(`${position} ${stage}`);
  });
  const staysAt = (find: typeof begun, position: number, among: number[]) =>
    withinPlant(plant, among).map((stage) => stays[find(position, stage) ?? -1]);
  const made = jobsMadeIn(timetable);
  return {
    ...(!isBatch && { period: tidy(period) }),
    jobs: Object.fromEntries(system.processes.map(({ name }, process) => [name, made[process]])),
    mostJobs: timetable.mostJobs,
    start: [...startingJobs(visits, stagesOfParts(plant)), ...parkedParts(timetable)],
    settings: timetable.settings.map(({ resource, setting }) => ({
      resource: resources[resource].name,
      setting: settingName(resource, setting),
    })),
    moves: moves.map(({ time, move, isHeld }, position) => ({
      time: tidy(time),
      process: system.processes[move.process].name,
      ...stepBetween(staysAt(ended, position, move.leaves), staysAt(begun, position, move.enters)),
      ...laneOf(plant, move.to),
      ...(plant.stages[move.from]?.isToCome && { isFeed: true }),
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
    critical: timetable.critical.map(({ stage, ...link }) => ({
      ...link,
      time: tidy(link.time),
      ...(link.kind === 'operation' && { stay: begun(link.from, stage) }),
      ...(link.kind === 'wait' && { stay: begun(link.to, stage) }),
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
export function averagesOf({ plant, period, parked, moves, journeys, changeovers }: Timetable): Averages {
  const [jobs, working, flows] = [plant.stages, plant.stages, plant.moves].map(
    ({ length }) => new Float64Array(length),
  );
  jobs.set(parked);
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
  whole: Journey,
  job: number,
): { stay: Stay; stage: number; laps: number }[] {
  const { system, stages, resources } = plant;
  const journey = whole.filter(({ stage }) => !stages[stage].isToCome);
  const written = journey.map(({ stage }) => (stages[stage].transfer ? undefined : stages[stage].name));
  let lastWritten = '';
  return journey.map(({ stage, enteredBy, leftBy, laps, cyclesAgo }, index) => {
    const { process, transfer, wait } = stages[stage];
    const carrying: Carrying | undefined = transfer && {
      carrier: resources[transfer.carrier].name,
      part: transfer.step,
      to: written.slice(index).find((name) => name !== undefined) ?? '',
    };
    const start = moves[enteredBy].time;
    const [finish, end] = [start + durationOf(plant, stage), moves[leftBy].time + laps * period];
    const stay: Stay = {
      process: system.processes[process].name,
      stage: (lastWritten = written[index] ?? lastWritten),
      ...laneOf(plant, stage),
      ...(carrying && { carrying }),
      job,
      cyclesAgo,
      uses: usesAt(plant, stage),
      start: tidy(start),
      finish: tidy(finish),
      end: tidy(end - finish < 1e-10 * end ? finish : end),
      ...(wait !== undefined && moves[leftBy].move.to !== OUTSIDE && { latest: tidy(finish + wait) }),
      enteredBy,
      leftBy,
    };
    return { stay, stage, laps };
  });
}

function usesAt({ stages, resources }: Plant, stage: number): Stay['uses'] {
  const { needs, settings } = stages[stage];
  return needs.flatMap(({ resource, amount }) => {
    const { name, handsOf, isConstraint, settings: names = [] } = resources[resource];
    const use = settings?.find((own) => own.resource === resource);
    const leftIn = use && use.leaves !== use.needs && { leftIn: names[use.leaves] };
    return handsOf === undefined && !isConstraint
      ? { resource: name, amount, ...(use && { setting: names[use.needs] }), ...leftIn }
      : [];
  });
}

function stepBetween(left: Stay[], next: Stay[]): Pick<ScheduledMove, 'from' | 'to' | 'carried'> {
  const nameOf = (stays: Stay[]) => (stays.length === 0 ? null : stays.map(({ stage }) => stage).join(' & '));
  const [from, entered] = [nameOf(left), next.at(0)?.carrying];
  const carrying = entered ?? left.at(0)?.carrying;
  if (!carrying) return { from, to: nameOf(next) };
  return { from, to: carrying.to, carried: { carrier: carrying.carrier, step: entered?.part ?? 'arrive' } };
}

/** A part that is left with a carrier is named by the stage that the pick or the place belongs to. */
function parkedParts({ plant, parked }: Timetable): StartingJobs[] {
  return withinPlant(plant, [...parked.keys()])
    .filter((stage) => parked[stage] > 0)
    .map((stage) => {
      const { process, local, transfer } = plant.stages[stage];
      const { name, stages } = plant.system.processes[process];
      const carrier = transfer && { carrier: plant.resources[transfer.carrier].name };
      const held = { uses: usesAt(plant, stage), ...carrier };
      return { process: name, stage: stages[local].name, jobs: parked[stage], isPart: true, parked: held };
    });
}

function startingJobs(visits: { stay: Stay; stage: number; laps: number }[], ofParts: Set<number>): StartingJobs[] {
  const places = new Map<string, StartingJobs>();
  for (const { stay, stage: own, laps } of visits) {
    const { process, stage, carrying } = stay;
    const key = JSON.stringify([process, stage, carrying]);
    const [jobs, part] = [laps + (places.get(key)?.jobs ?? 0), ofParts.has(own) && { isPart: true as const }];
    if (laps > 0) places.set(key, { process, stage, jobs, ...part, ...(carrying && { carrying }) });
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
