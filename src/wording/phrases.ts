import type { Outline } from '../report/page.js';
import type { Decision, StageJobs } from '../report/policy.js';
import type { Step, SupervisorUsed } from '../report/report.js';
import type { Operation } from '../report/solve.js';
import type { StuckJobs } from '../report/states.js';
import type { Routes } from '../report/thin.js';
import { figure, fraction } from './numbers.js';
import type { NamedChange } from '../report/report.js';

// The terminal, the editor and the page share these phrases.

export function listed(items: string[], conjunction = 'and'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

export function perTime(unit: 'h' | null): string {
  return unit ? 'per hour' : 'per unit of time';
}

/** Writes a throughput with four digits and its unit. */
export function rateText(total: number, unit: 'h' | null): string {
  return `${figure(total, 4)} ${perTime(unit)}`;
}

/** Like `rateText`, but it adds the exact fraction where there is a small one. */
export function throughputText(total: number, unit: 'h' | null): string {
  const exact = fraction(total);
  return `${figure(total, 4)}${exact ? ` (${exact})` : ''} ${perTime(unit)}`;
}

/** A unit in which times are shown. `text` takes a time in the report's unit, and writes the number alone. */
export interface TimeScale {
  name: string;
  text(time: number, digits?: number): string;
}

/** Picks the one unit in which these times read best, so that they can be compared. */
export function timeScale(times: (number | null)[], unit: 'h' | null): TimeScale {
  const longest = times.reduce((most: number, time) => Math.max(most, time ?? 0), 0);
  const [name, perHour] = longest >= 2 ? ['h', 1] : longest >= 2 / 60 ? ['min', 60] : ['s', 3600];
  return {
    name: unit ? name : 'units of time',
    text: (time, digits = 4) => figure(unit ? time * perHour : time, digits),
  };
}

/** Writes a time as a model does: in the unit that reads best, or as a bare number if the model has no units. */
export function durationText(time: number, unit: 'h' | null): string {
  return unit ? timeText(time, unit) : figure(time, 4);
}

/** Like `durationText`, but it names the unit even if the model has none. */
export function timeText(time: number, unit: 'h' | null): string {
  const { name, text } = timeScale([time], unit);
  return `${text(time)} ${name}`;
}

export function statusText({ status, approximated }: Pick<Operation, 'status' | 'approximated'>): string {
  if (status === 'estimated') return 'estimated by simulation';
  const claim = status === 'optimal' ? 'proved optimal' : 'bounded, not proved best';
  return approximated.length > 0 ? `${claim} for the fitted times only` : claim;
}

export function supervisorText({ supervisor, ranking }: SupervisorUsed): string {
  return ranking ? `${supervisor}(${ranking.map((group) => group.join(', ')).join(' < ')})` : supervisor;
}

/** Names a move in full. Readers of a result get the shorter `stepWording`. */
export function changeText({ resource, isTravel, from, to }: NamedChange): string {
  return isTravel ? `send ${resource} from ${from} to ${to}` : `change ${resource} over from ${from} to ${to}`;
}

export function decisionText(
  { move, changeover }: Omit<Decision, 'probability'>,
  wording: StepWording = stepText,
): string {
  return move ? wording(move) : changeover ? changeText(changeover) : 'wait';
}

export function stepText({ process, from, to, drawn, isScrapped }: Step): string {
  if (drawn !== undefined) return `chance sends ${process} from ${from} towards ${drawn}`;
  if (isScrapped) return `${process} is scrapped at ${from}`;
  if (from === null) return `load ${process} into ${to}`;
  return to === null ? `unload ${process} from ${from}` : `move ${process} from ${from} to ${to}`;
}

export type StepWording = (step: Step) => string;

/** Names moves as an engineer would. A load or an unloading names its stage only if the process has a choice. */
export function stepWording({ processes }: Outline): StepWording {
  const ends = new Map(
    processes.map(({ name, stages, edges }) => {
      const isSingle = (side: 'from' | 'to') => {
        const inner = new Set(edges.filter(({ inService }) => inService).map((edge) => edge[side]));
        return stages.filter((stage) => stage.inService && !inner.has(stage.name)).length === 1;
      };
      return [name, { hasOneEntry: isSingle('to'), hasOneExit: isSingle('from') }];
    }),
  );
  return (step) => shortStepText(step, ends.get(step.process));
}

/** A stage that is itself called "load" or "unload" gets another verb, so that the word is not said twice. */
export function shortStepText(step: Step, ends: { hasOneEntry?: boolean; hasOneExit?: boolean } = {}): string {
  const { process, from, to } = step;
  if (from === null && ends.hasOneEntry) return `load ${process}`;
  if (to === null && ends.hasOneExit) return `unload ${process}`;
  if (from === null && /^load/i.test(to ?? '')) return `start ${process} at ${to}`;
  if (to === null && /^unload/i.test(from ?? '')) return `release ${process} from ${from}`;
  return stepText(step);
}

export function decisionsText(decisions: Decision[], wording: StepWording): string {
  const text = ({ move }: Decision) => (move ? wording(move) : 'wait');
  if (decisions.length === 1) return text(decisions[0]);
  return decisions.map((decision) => `${figure(100 * decision.probability, 3)}%: ${text(decision)}`).join('; ');
}

export function stateText(state: StageJobs[]): string {
  const text = ({ process, stage, working, finished, phases }: StageJobs) => {
    const inProcess = phases
      ? phases.flatMap((jobs, phase) => (jobs > 0 ? [`${jobs} in phase ${phase + 1}`] : []))
      : working > 0
        ? [`${working} working`]
        : [];
    return `${process}.${stage}: ${[...inProcess, ...(finished > 0 ? [`${finished} finished`] : [])].join(', ')}`;
  };
  return state.length === 0 ? 'empty system' : state.map(text).join('; ');
}

/** Equal states get the same key, whatever the order of their stages. */
export function stateKey(state: StageJobs[]): string {
  return state
    .map(({ process, stage, working, finished, phases }) =>
      JSON.stringify([process, stage, phases ?? working, finished]),
    )
    .sort()
    .join();
}

/** Lists the edges, and then the stages that no edge mentions. */
export function routesText({ stages, edges }: Routes): string[] {
  const mentioned = new Set(edges.flat());
  return [...edges.map(([from, to]) => `${from} -> ${to}`), ...stages.filter((stage) => !mentioned.has(stage))];
}

export function stuckText({ process, stage, jobs, holds, waitsFor }: StuckJobs): string {
  const held =
    listed(holds.map(({ resource, amount }) => (amount === 1 ? resource : `${amount} of ${resource}`))) || 'nothing';
  const awaited = listed([...new Set(waitsFor.map(({ resources }) => listed(resources)))], 'or');
  const who = jobs === 1 ? `the ${process} job at ${stage}` : `each of ${jobs} ${process} jobs at ${stage}`;
  return `${who} holds ${held} and waits for ${awaited}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
