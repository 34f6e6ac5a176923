import { ANY } from '../../../plant/settings.js';
import type { ControllerData, StageData, SwitchData } from './data.js';
import { isUncertain, writtenName, type Booking } from './jobs.js';

// `declarations.ts` explains these to the user.

export type Command = MoveOrder | JunctionOrder | ChangeoverOrder | { kind: 'timer'; after: number };

/** What the plant must report of the operation that a move starts. */
interface Arrival {
  finished: boolean;
  phaseEnds: number[];
  outcomes?: string[];
}

interface MoveOrder extends Arrival {
  kind?: 'move';
  job: number;
  process: string;
  from: string | null;
  to: string | null;
  carried?: { carrier: string; step: string };
  lane?: { from: string; to: string };
  scrapped?: true;
}

interface JunctionOrder {
  kind: 'fork' | 'join';
  process: string;
  from: { job: number; stage: string }[];
  to: ({ job: number; stage: string } & Arrival)[];
}

interface ChangeoverOrder {
  kind: 'changeover';
  resource: string;
  from: string | null;
  to: string;
  finished: boolean;
  phaseEnds?: number[];
}

/** The plant is told nothing of parts that are not yet loaded, so the load of any part is a plain load. */
export function orderOf(data: ControllerData, { move, taken, made }: Booking): MoveOrder | JunctionOrder {
  const { stages } = data;
  const [from, to] = [
    move.leaves.map((stage, index) => ({ job: taken[index], stage })),
    move.enters.map((stage, index) => ({ job: made[index], stage })),
  ].map((side) => side.flatMap(({ job, stage }) => (typeof job === 'number' ? { job, stage } : [])));
  if (from.length < 2 && to.length < 2) return moveOrder(data, to[0].job, from.at(0)?.stage ?? null, to[0].stage);
  return {
    kind: from.length > 1 ? 'join' : 'fork',
    process: stages[move.to].process,
    from: from.map(({ job, stage }) => ({ job, stage: writtenName(stages[stage]) })),
    to: to.map(({ job, stage }) => ({ job, stage: writtenName(stages[stage]), ...arrivalAt(stages[stage], stages) })),
  };
}

export function moveOrder(
  { stages, version }: ControllerData,
  job: number,
  from: number | null,
  to: number | null,
): MoveOrder {
  const [left, entered] = [from, to].map((stage) => (stage === null ? undefined : stages[stage]));
  const carrier = (entered?.carried ?? left?.carried)?.carrier;
  return {
    ...(version === 3 && { kind: 'move' }),
    job,
    process: (entered ?? left)?.process ?? '',
    from: left ? writtenName(left) : null,
    to: entered ? writtenName(entered) : null,
    ...(carrier !== undefined && { carried: { carrier, step: entered?.carried?.step ?? 'arrive' } }),
    ...(entered?.lane && { lane: { ...entered.lane } }),
    ...(entered ? arrivalAt(entered, stages) : { finished: true, phaseEnds: [] }),
  };
}

function arrivalAt(stage: StageData, stages: StageData[]): Arrival {
  const outcomes = stage.draws?.flatMap((own) => stages[own].drawn?.outcome ?? []);
  return {
    finished: stage.phases === 0 && !isUncertain(stage),
    phaseEnds: [...stage.phaseEnds],
    ...(outcomes && { outcomes }),
  };
}

export function changeoverOrder(
  { name, settings, times }: SwitchData,
  from: number,
  to: number,
  phaseEnds: number[],
): ChangeoverOrder {
  const finished = from === ANY ? times.flat().every((time) => !time) : times[from][to] === 0;
  const timers = phaseEnds.length > 0 && { phaseEnds: [...phaseEnds] };
  return { kind: 'changeover', resource: name, from: settings[from] ?? null, to: settings[to], finished, ...timers };
}
