import type { Jobs, Move } from '../plant/moves.js';
import { hasWaits, type Plant } from '../plant/plant.js';
import type { CriticalLink } from '../report/schedule.js';
import { arcsOf, type Arc } from './orders/arcs.js';
import type { TimedCycle } from './orders/moments.js';
import { journeysOf, type Journey } from './orders/journeys.js';
import { timedLeadIn } from './orders/lead-in.js';
import { mostJobsOf, parkedIn } from './orders/order.js';
import { lengthOf } from './orders/period.js';
import { ANY } from '../plant/settings.js';
import { type PlantTiming } from './timing.js';
import { meanOf } from '../model/time.js';
import { OUTSIDE } from '../plant/stages.js';

/** A schedule in the plant's own numbers, and in the model's unit of time. `report/schedule.ts` explains the fields. */
export interface Timetable {
  plant: Plant;
  /** For a batch, this is its makespan. */
  period: number;
  isBatch: boolean;
  start: Jobs;
  /** By stage: the parts among `start` that never move. */
  parked: Jobs;
  /**
   * If jobs share parts: the moves from the empty plant to `start`. With waits they have times, which count back from the
   * beginning of the cycle, if any were found that keep the waits.
   */
  leadIn?: { time?: number; move: Move }[];
  mostJobs: number;
  settings: { resource: number; setting: number }[];
  /** Unloadings are listed too, although the plant makes them by itself. */
  moves: TimedMove[];
  /** Each job's stays, in the order of the loads. */
  journeys: Journey[];
  changeovers: TimedChangeover[];
  critical: (Omit<CriticalLink, 'stay'> & { stage?: number })[];
}

export interface TimedMove {
  time: number;
  move: Move;
  isHeld: boolean;
  /** Nothing keeps it from being made sooner, but that it comes after an unloading. */
  isDueWithUnloading: boolean;
}

export interface TimedChangeover {
  resource: number;
  from: number;
  to: number;
  start: number;
  end: number;
  /** The move that frees the resource for the chain that this is part of, and the move that waits for that chain. */
  after: number;
  before: number;
  /** Its place in that chain, from 0. */
  step: number;
}

export function timetableOf(timing: PlantTiming, cycle: TimedCycle): Timetable {
  const { plant, tick } = timing;
  const { actions, moments, period, start, isBatch = false } = cycle;
  const timeOf = (moment: number) => (moment * tick) / period.over;
  const arcs = arcsOf(timing, cycle) ?? [];
  const pressing = actions.map((): Arc[] => []);
  for (const arc of arcs)
    if (arc.kind !== 'wait' && moments[arc.from] + lengthOf(arc, period) === moments[arc.to])
      pressing[arc.to].push(arc);
  const isFromUnloading = ({ kind, from }: Arc): boolean =>
    kind === 'order' &&
    actions[from].to === OUTSIDE &&
    pressing[from].every((arc) => arc.kind !== 'order' || isFromUnloading(arc));

  const chains = arcs.flatMap((arc) => stepsOf(timing, cycle, arc));
  const lastSettings = settingsAtStart(timing, cycle);
  for (const { index, to, start: begins, laps } of chains)
    if (laps > 0 && begins < period.ticks) lastSettings[index] = to;
  const changeovers = chains
    .map(({ index, from, to, start: begins, end, after, before, step }) => {
      const shift = begins >= period.ticks && !isBatch ? period.ticks : 0;
      const { resource } = timing.switches[index];
      return { resource, from, to, start: timeOf(begins - shift), end: timeOf(end - shift), after, before, step };
    })
    .sort((a, b) => a.start - b.start || a.end - b.end);

  return {
    plant,
    period: timeOf(period.ticks),
    isBatch,
    start,
    parked: parkedIn(cycle),
    leadIn:
      cycle.leadIn &&
      ((hasWaits(plant) ? timedLeadIn(timing, cycle) : undefined)?.map(({ action, moment }) => ({
        time: timeOf(moment),
        move: action.move,
      })) ??
        cycle.leadIn.map(({ move }) => ({ move }))),
    mostJobs: mostJobsOf(timing, cycle),
    settings: timing.switches.flatMap(({ resource }, index) =>
      lastSettings[index] === ANY ? [] : { resource, setting: lastSettings[index] },
    ),
    moves: actions.map(({ move }, position) => ({
      time: timeOf(moments[position]),
      move,
      isHeld: pressing[position].length === 0 && !(isBatch && position === 0),
      isDueWithUnloading: pressing[position].length > 0 && pressing[position].every(isFromUnloading),
    })),
    journeys: journeysOf(timing, cycle),
    changeovers,
    critical: criticalChain(cycle).map(({ kind, from, to, ticks, stage, change }) => {
      const resource = change && timing.switches[change.index].resource;
      const steps =
        change &&
        [...changeovers.keys()].filter(
          (own) => changeovers[own].before === to && changeovers[own].resource === resource,
        );
      return {
        kind,
        from,
        to,
        time: ticks * tick,
        stage,
        ...(steps && { changeovers: steps.sort((a, b) => changeovers[a].step - changeovers[b].step) }),
      };
    }),
  };
}

/** The direct changeovers that an arc stands for. */
function stepsOf(
  { switches }: PlantTiming,
  { moments, period }: TimedCycle,
  { change, from: after, to: before, laps }: Arc,
) {
  if (!change) return [];
  const { index } = change;
  const steps = [];
  for (let from = change.from, start = moments[after]; from !== change.to;) {
    const direct = switches[index].first[from][change.to];
    if (!direct) throw new Error('A schedule needs a changeover that does not exist.');
    const end = start + meanOf(direct.time) * period.over;
    steps.push({ index, from, to: direct.to, start, end, after, before, laps, step: steps.length });
    [from, start] = [direct.to, end];
  }
  return steps;
}

/** A cycle finds each switch as it leaves it, and a batch as it first needs it. */
function settingsAtStart({ switches }: PlantTiming, { actions, isBatch }: TimedCycle): number[] {
  const settings = switches.map(() => ANY);
  for (const { takes } of isBatch ? [...actions].reverse() : actions)
    for (const { index, needs, leaves } of takes) if (needs !== ANY) settings[index] = isBatch ? needs : leaves;
  return settings;
}

/** The critical circuit from its earliest move, with each run of moves at one instant as one link. */
function criticalChain({ critical, isBatch }: TimedCycle): Arc[] {
  const first = critical.reduce((least, { from }, index) => (from < critical[least].from ? index : least), 0);
  const chain: Arc[] = [];
  for (const arc of [...critical.slice(first), ...critical.slice(0, first)]) {
    const last = chain.at(-1);
    if (isBatch && arc.laps > 0) continue;
    if (arc.kind === 'order' && last?.kind === 'order') last.to = arc.to;
    else chain.push({ ...arc });
  }
  return chain;
}
