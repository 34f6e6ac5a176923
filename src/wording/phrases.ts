import type { Decision, StageJobs } from '../report/policy.js';
import type { Step, SupervisorUsed } from '../report/report.js';
import type { Operation } from '../report/solve.js';
import type { StuckJobs } from '../report/states.js';
import type { Routes } from '../report/thin.js';
import { figure, fraction } from './numbers.js';

// Phrases that the terminal and the page share.

export function listed(items: string[], conjunction = 'and'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

export function perTime(unit: 'h' | null): string {
  return unit ? 'per hour' : 'per unit of time';
}

export function throughputText(total: number, unit: 'h' | null): string {
  const exact = fraction(total);
  return `${figure(total)}${exact ? ` (${exact})` : ''} ${perTime(unit)}`;
}

/** A time given in the report's unit, in whichever unit reads best. */
export function durationText(time: number, unit: 'h' | null): string {
  if (!unit) return figure(time, 4);
  if (time >= 2) return `${figure(time, 4)} h`;
  return time >= 2 / 60 ? `${figure(time * 60, 4)} min` : `${figure(time * 3600, 4)} s`;
}

export function statusText({ status, approximated }: Pick<Operation, 'status' | 'approximated'>): string {
  if (status === 'estimated') return 'estimated by simulation';
  const claim = status === 'optimal' ? 'proved optimal' : 'bounded, not proved best';
  return approximated.length > 0 ? `${claim} for the fitted times only` : claim;
}

export function supervisorText({ supervisor, ranking }: SupervisorUsed): string {
  return ranking ? `${supervisor}(${ranking.map((group) => group.join(', ')).join(' < ')})` : supervisor;
}

export function stepText({ process, from, to }: Step): string {
  if (from === null) return `load ${process} into ${to}`;
  return to === null ? `unload ${process} from ${from}` : `move ${process} from ${from} to ${to}`;
}

export function decisionsText(decisions: Decision[]): string {
  const text = ({ move }: Decision) => (move ? stepText(move) : 'wait');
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

/** The edges, and the stages that none of them mentions. */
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
