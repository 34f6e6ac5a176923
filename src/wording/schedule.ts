import type { CriticalLink, Schedule, ScheduledChangeover, ScheduledMove, Stay } from '../report/schedule.js';
import { count, counted, figure } from './numbers.js';
import { capitalised, listed, stepText } from './phrases.js';

type Unit = 'h' | null;

/** Writes the times of one schedule, all in the same unit. */
export type Clock = (time: number, digits?: number) => string;

/** One numbered sentence of a sequence. */
export interface SequenceStep {
  time: number;
  text: string;
  /** It must not be done before its time. */
  isHeld: boolean;
}

/** What one carrier does in a cycle. `carrier` is null for the moves that no carrier makes. */
export interface StepSequence {
  carrier: string | null;
  steps: SequenceStep[];
}

/** The length of the cycle, or of the batch. */
export function spanOf({ period, moves }: Schedule): number {
  return period ?? moves.at(-1)?.time ?? 0;
}

/** Picks the largest unit in which the moves fall on whole numbers, unless the figures would grow too long. */
export function scheduleUnit(schedule: Schedule, unit: Unit): { name: string; factor: number } {
  if (!unit) return { name: '', factor: 1 };
  const times = [spanOf(schedule), ...schedule.moves.map(({ time }) => time)];
  const isWhole = (value: number) => Math.abs(value - Math.round(value)) < 1e-6;
  const suits = (factor: number, most: number) =>
    spanOf(schedule) >= most || times.every((time) => isWhole(time * factor));
  return suits(1, 1000)
    ? { name: 'h', factor: 1 }
    : suits(60, 20)
      ? { name: 'min', factor: 60 }
      : { name: 's', factor: 3600 };
}

export function clockOf(schedule: Schedule, unit: Unit): Clock {
  const { name, factor } = scheduleUnit(schedule, unit);
  return (time, digits) => `${figure(time * factor, digits)}${name && ` ${name}`}`;
}

/** "Each cycle takes 86 s and makes 1 Wafer job, with at most 4 jobs in the plant." */
export function cycleText(schedule: Schedule, unit: Unit): string {
  const { period, jobs, mostJobs } = schedule;
  const made = Object.entries(jobs).filter(([, own]) => own > 0);
  const total = counted(
    made.reduce((sum, [, own]) => sum + own, 0),
    'job',
  );
  const parts =
    Object.keys(jobs).length > 1 ? ` (${listed(made.map(([name, own]) => `${count(own)} of ${name}`))})` : '';
  const opening = period === undefined ? 'The batch' : `Each cycle takes ${clockOf(schedule, unit)(period)} and`;
  return `${opening} makes ${total}${parts}, with at most ${count(mostJobs)} in the plant at once.`;
}

/** Says where the jobs are as the cycle begins. A batch has no such sentence. */
export function startText(schedule: Schedule): string | undefined {
  if (schedule.period === undefined) return undefined;
  const places = schedule.start.map(({ process, stage, jobs, isPart, carrying, parked }) => {
    const where = carrying ? `with ${carrying.carrier} on the way from ${stage} to ${carrying.to}` : `at ${stage}`;
    const forGood = parked && `${parked.carrier ? ` with ${parked.carrier}` : ''} (never moved)`;
    return `${isPart ? `${counted(jobs, 'part')} of` : count(jobs)} ${process} ${where}${forGood ?? ''}`;
  });
  return `It begins and ends with ${listed(places) || 'an empty plant'}.`;
}

/** Each carrier's picks, travels and places, and then the other moves and changeovers if there is more to them than loading. */
export function sequencesOf(schedule: Schedule, unit: Unit): StepSequence[] {
  const { moves, stays, changeovers } = schedule;
  const clock = clockOf(schedule, unit);
  const begun = new Map(stays.map((stay) => [stay.enteredBy, stay]));
  const arrivals = new Map(
    stays.flatMap(({ lane, stage, leftBy }) => (lane && moves[leftBy].from === stage ? [[leftBy, lane.to]] : [])),
  );
  const steps = [
    ...changeovers.flatMap((own) => {
      if (own.end === own.start) return [];
      const step = { time: own.start, text: changeoverText(own, clock), isHeld: false };
      // One that leads into the next cycle comes after all the moves of its instant.
      const rank = own.start > moves[own.before].time ? Infinity : own.before - 0.5;
      return { ...step, carrier: own.isTravel ? own.resource : null, rank, isPlain: false };
    }),
    ...moves.flatMap((move, rank) => {
      const text = arrivalText(move, arrivals.get(rank)) ?? moveText(move, begun.get(rank), clock);
      const [carrier, isHeld] = [move.carried?.carrier ?? null, move.isHeld === true];
      const isPlain = !isHeld && (move.from === null || move.to === null);
      return text ? { time: move.time, text, isHeld, carrier, rank, isPlain } : [];
    }),
  ].sort((a, b) => a.time - b.time || a.rank - b.rank);
  const carriers = [...new Set(steps.map(({ carrier }) => carrier))].filter((carrier) => carrier !== null);
  const hasOthers = carriers.length === 0 || steps.some(({ carrier, isPlain }) => carrier === null && !isPlain);
  return [...carriers, ...(hasOthers ? [null] : [])].map((carrier) => ({
    carrier,
    steps: steps.filter((step) => step.carrier === carrier).map(({ time, text, isHeld }) => ({ time, text, isHeld })),
  }));
}

export function sequenceTitle({ carrier }: StepSequence, all: StepSequence[]): string {
  if (carrier !== null) return `The sequence of ${carrier}`;
  return all.length > 1 ? 'The other moves' : 'The moves';
}

/** Explains the steps that are marked as held. */
export const HELD_NOTE =
  'A step marked "not sooner" must be held back until its time, to keep the jobs within their waits.';

/** The step as a whole sentence, without its time. */
export function stepSentence({ text, isHeld }: SequenceStep): string {
  return `${capitalised(text)}${isHeld ? ', not sooner' : ''}.`;
}

/** The parts of the critical chain that take time, each once, with the sum of its times. The largest comes first. */
export function criticalParts(schedule: Schedule): { text: string; time: number; times: number }[] {
  const parts = new Map<string, { text: string; time: number; times: number }>();
  for (const link of schedule.critical) {
    const text = linkText(schedule, link);
    const { time, times } = parts.get(text) ?? { time: 0, times: 0 };
    if (link.time !== 0) parts.set(text, { text, time: time + link.time, times: times + 1 });
  }
  return [...parts.values()].sort((a, b) => Math.abs(b.time) - Math.abs(a.time));
}

/** "The critical chain is Wafer.etch (80 s), picks by Robot (3 s) and places by Robot (3 s)." */
export function criticalText(schedule: Schedule, unit: Unit, most = 6): string {
  const clock = clockOf(schedule, unit);
  const parts = criticalParts(schedule).map(
    ({ text, time, times }) => `${text} (${times > 1 ? `${count(times)} times, ` : ''}${clock(time)})`,
  );
  const shown =
    parts.length > most + 1 ? [...parts.slice(0, most), `${count(parts.length - most)} shorter parts`] : parts;
  const cycles = Math.round(schedule.critical.reduce((sum, { time }) => sum + time, 0) / spanOf(schedule));
  return `The critical chain${cycles > 1 ? ` spans ${count(cycles)} cycles. It` : ''} consists of ${listed(shown)}.`;
}

/** "Wafer at etch, working 80 s, blocked 4 s of at most 10 s". */
export function stayText({ process, stage, carrying, start, finish, end, latest }: Stay, clock: Clock): string {
  const where = carrying
    ? `in a ${carrying.part} by ${carrying.carrier} from ${stage} to ${carrying.to}`
    : `at ${stage}`;
  const limit = latest === undefined ? '' : ` of at most ${clock(latest - finish)}`;
  const parts = [
    finish > start && `working ${clock(finish - start)}`,
    (end > finish || limit) && `blocked ${clock(end - finish)}${limit}`,
  ];
  return [`${process} ${where}`, ...parts].filter(Boolean).join(', ');
}

function linkText({ stays, changeovers }: Schedule, link: CriticalLink): string {
  const changeover = changeovers[link.changeovers?.[0] ?? -1] as ScheduledChangeover | undefined;
  if (changeover) return `${changeover.isTravel ? 'travel' : 'a changeover'} of ${changeover.resource}`;
  if (link.stay === undefined) return 'the order of the moves';
  const { process, stage, carrying } = stays[link.stay];
  if (carrying) return `a ${carrying.part} by ${carrying.carrier}`;
  return link.kind === 'wait' ? `the longest stay allowed at ${process}.${stage}` : `${process}.${stage}`;
}

function changeoverText({ resource, isTravel, from, to, start, end }: ScheduledChangeover, clock: Clock): string {
  return `${isTravel ? 'travel' : `change ${resource} over`} from ${from} to ${to} (${clock(end - start)})`;
}

/** The move that follows a trip's last leg, which ends in `zone`. */
function arrivalText({ process, to, lane, carried }: ScheduledMove, zone: string | undefined): string | undefined {
  if (zone === undefined || lane || carried) return undefined;
  return to === null ? `unload ${process} in ${zone}` : `${process} arrives in ${zone} and starts ${to}`;
}

/** The end of a pick or a place needs no sentence, unless it is put off. */
function moveText(move: ScheduledMove, begun: Stay | undefined, clock: Clock): string | undefined {
  const { process, from, to, carried, isHeld } = move;
  if (!carried) return stepText(move);
  const position = begun?.uses.find(({ resource }) => resource === carried.carrier)?.setting;
  const takes = begun && begun.finish > begun.start ? ` (${clock(begun.finish - begun.start)})` : '';
  if (carried.step === 'pick') return `pick ${process} from ${position} after ${from}${takes}`;
  if (carried.step === 'place') return `place ${process} in ${position} for ${to}${takes}`;
  if (!isHeld) return undefined;
  return carried.step === 'hold' ? `withdraw with ${process} after ${from}` : `let go of ${process} for ${to}`;
}
