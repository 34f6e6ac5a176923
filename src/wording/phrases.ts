import { tripOfLeg, type GeneratedOutline, type Outline } from '../report/page.js';
import type { Decision, FullState, PlantSettings, ResourceSetting, StageJobs } from '../report/policy.js';
import type { Step, SupervisorUsed } from '../report/report.js';
import type { Operation } from '../report/solve.js';
import type { StuckJobs } from '../report/states.js';
import type { Routes } from '../report/thin.js';
import { counted, figure, fraction } from './numbers.js';
import type { NamedChange } from '../report/report.js';
import { tripPathsOf } from './routes.js';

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
  return !unit && text(time) === '1' ? '1 unit of time' : `${text(time)} ${name}`;
}

export function statusText({ status, approximated }: Pick<Operation, 'status' | 'approximated'>): string {
  if (status === 'estimated') return 'estimated by simulation';
  const claim = status === 'optimal' ? 'proved optimal' : 'bounded, not proved best';
  return approximated.length > 0 ? `${claim} for the fitted times only` : claim;
}

export function supervisorText({ supervisor, ranking }: SupervisorUsed): string {
  return ranking ? `${supervisor}(${ranking.map((group) => group.join(', ')).join(' < ')})` : supervisor;
}

export function changeText({ resource, isTravel, from, to }: NamedChange): string {
  return isTravel ? `send ${resource} from ${from} to ${to}` : `change ${resource} over from ${from} to ${to}`;
}

export function decisionText(
  { move, changeover }: Omit<Decision, 'probability'>,
  wording: StepWording = stepText,
): string {
  return move ? wording(move) : changeover ? changeText(changeover) : 'wait';
}

/** Names a move in full. Readers of a result get the shorter `stepWording`. */
export function stepText({ process, from, to, lane, drawn, isFeed, isScrapped }: Step): string {
  if (lane) return `${process} drives from ${lane.from} to ${lane.to}`;
  if (drawn !== undefined) return `chance sends ${process} from ${from} towards ${drawn}`;
  if (isScrapped) return `${process} is scrapped at ${from}`;
  if (isFeed) return `load the missing part of ${process} into ${to}`;
  if (from === null) return `load ${process} into ${to}`;
  return to === null ? `unload ${process} from ${from}` : `move ${process} from ${from} to ${to}`;
}

export type StepWording = (step: Step) => string;

/** Names moves as an engineer would. A load or an unloading names its stage only if the process has a choice. */
export function stepWording({ processes }: Outline): StepWording {
  const ends = new Map(
    processes.map(({ name, stages, edges, starts }) => {
      const isSingle = (side: 'from' | 'to') => {
        const inner = new Set(edges.filter(({ inService }) => inService).map((edge) => edge[side]));
        return stages.filter((stage) => stage.inService && !inner.has(stage.name)).length === 1;
      };
      return [name, { hasOneEntry: starts ? starts.length === 1 : isSingle('to'), hasOneExit: isSingle('from') }];
    }),
  );
  const generated = new Map(
    processes.map(({ name, generated: own = [] }) => [name, new Map(own.map((stage) => [stage.name, stage]))]),
  );
  const written = (process: string, stage: string | null) => {
    const own = processes.find(({ name }) => name === process);
    return (own && stage !== null ? tripOfLeg(own, stage)?.name : undefined) ?? stage;
  };
  return (step) => {
    const [from, to] = [step.from, step.to].map((name) => generated.get(step.process)?.get(name ?? ''));
    return (
      transferText(step.process, from, to) ??
      shortStepText({ ...step, from: from?.stage ?? written(step.process, step.from) }, ends.get(step.process))
    );
  };
}

/** The four moves that carry a job: the start and the end of its pick, and those of its place. */
function transferText(process: string, from?: GeneratedOutline, to?: GeneratedOutline): string | undefined {
  const { transfer, stage } = (to?.transfer ? to : from) ?? {};
  if (!transfer) return undefined;
  const action = {
    pick: `pick ${process} from ${stage}`,
    hold: `take ${process} out of ${stage}`,
    place: to?.transfer ? `place ${process} at ${stage}` : `let go of ${process} at ${stage}`,
  }[transfer.step];
  return `have ${transfer.carrier} ${action}`;
}

/** A stage that is itself called "load" or "unload" gets another verb, so that the word is not said twice. */
export function shortStepText(step: Step, ends: { hasOneEntry?: boolean; hasOneExit?: boolean } = {}): string {
  const { process, from, to } = step;
  if (step.isScrapped ?? step.lane) return stepText(step);
  if (from === null && ends.hasOneEntry) return `load ${process}`;
  if (to === null && ends.hasOneExit) return `unload ${process}`;
  if (from === null && /^load/i.test(to ?? '')) return `start ${process} at ${to}`;
  if (to === null && /^unload/i.test(from ?? '')) return `release ${process} from ${from}`;
  return stepText(step);
}

export function decisionsText(decisions: Decision[], wording: StepWording): string {
  const text = (decision: Decision) => decisionText(decision, wording);
  if (decisions.length === 1) return text(decisions[0]);
  return decisions.map((decision) => `${figure(100 * decision.probability, 3)}%: ${text(decision)}`).join('; ');
}

export function stateText(state: StageJobs[]): string {
  const text = ({ process, stage, working, finished, phases, down = [], isToCome }: StageJobs) => {
    if (isToCome) return `${process}.${stage}: ${counted(finished, 'part')}`;
    const inProcess = phases
      ? phases.flatMap((jobs, phase) => (jobs > 0 ? [`${jobs} in phase ${phase + 1}`] : []))
      : working > 0
        ? [`${working} working`]
        : [];
    const stopped = down.map(
      ({ resource, phase, jobs }) => `${jobs} down${phases ? ` in phase ${phase + 1}` : ''} (${resource})`,
    );
    return `${process}.${stage}: ${[...inProcess, ...stopped, ...(finished > 0 ? [`${finished} finished`] : [])].join(', ')}`;
  };
  return state.length === 0 ? 'empty system' : state.map(text).join('; ');
}

export function resourceSettingText({ setting, changingFrom, phase }: ResourceSetting): string {
  if (changingFrom === undefined) return setting;
  return `going from ${changingFrom} to ${setting}${phase ? `, in phase ${phase + 1}` : ''}`;
}

/** A phrase for each resource's setting, and one for the round so far. */
export function settingsTexts({ settings = [], round }: PlantSettings): string[] {
  const loads = Object.entries(round ?? {}).flatMap(([process, jobs]) => (jobs > 0 ? `${jobs} ${process}` : []));
  return [
    ...settings.map((own) => `${own.resource}: ${resourceSettingText(own)}`),
    ...(round ? [loads.length > 0 ? `round so far: ${loads.join(', ')}` : 'new round'] : []),
  ];
}

export function fullStateText(full: FullState): string {
  return [stateText(full.state), ...settingsTexts(full)].join('; ');
}

/** Equal states get the same key, whatever the order of their stages. */
export function stateKey({ state, settings = [], round = {} }: FullState): string {
  return [
    ...state.flatMap(({ process, stage, working, finished, phases, down = [] }) => [
      [process, stage, phases ?? working, finished],
      ...down.map(({ resource, phase, jobs }) => ['down', process, stage, resource, phase, jobs]),
    ]),
    ...settings.map(({ resource, setting, changingFrom, phase = 0 }) => [
      'set',
      resource,
      setting,
      changingFrom,
      phase,
    ]),
    ...Object.entries(round).filter(([, loads]) => loads > 0),
  ]
    .map((entry) => JSON.stringify(entry))
    .sort()
    .join();
}

/** Lists the edges, the stages that no edge mentions, and the paths of trips. */
export function routesText({ stages, edges, trips }: Routes): string[] {
  const mentioned = new Set(edges.flat());
  const alone = stages.filter((stage) => !mentioned.has(stage));
  return [...edges.map(([from, to]) => `${from} -> ${to}`), ...alone, ...tripPathsOf({ trips })];
}

/** What stuck jobs wait for: on each way out, resources or the parts that a join needs. */
export function awaitedText(waitsFor: StuckJobs['waitsFor'], constraints: string[] = []): string {
  const named = (resource: string) => (constraints.includes(resource) ? `room under "${resource}"` : resource);
  const partChoices = choicesIn(waitsFor.map(({ parts = [] }) => parts));
  const needs = new Set(waitsFor.map(({ resources }) => listed(resources)));
  const wayText = (resources: string[], parts: string[]) =>
    listed([...resources.map(named), ...parts.map((part) => `a part from ${part}`)]);
  if (partChoices && needs.size === 1)
    return wayText(
      waitsFor[0].resources,
      partChoices.map((stages) => listed(stages, 'or')),
    );
  const ways = [...new Set(waitsFor.map(({ resources, parts = [] }) => wayText(resources, parts)))];
  const isCompound = waitsFor.some(({ resources, parts = [] }) => resources.length + parts.length > 1);
  return isCompound ? ways.join(', or for ') : listed(ways, 'or');
}

/** The alternatives at each position, if the lists are all the combinations of those. */
function choicesIn(lists: string[][]): string[][] | undefined {
  if (lists.length === 0 || lists.some(({ length }) => length !== lists[0].length)) return undefined;
  const choices = lists[0].map((_, position) => [...new Set(lists.map((list) => list[position]))]);
  const combinations = choices.reduce((product, { length }) => product * length, 1);
  return new Set(lists.map((list) => JSON.stringify(list))).size === combinations ? choices : undefined;
}

export function stuckText({ process, stage, lane, jobs, holds, waitsFor, constraints }: StuckJobs): string {
  const own = holds.filter(({ resource }) => !constraints?.includes(resource));
  const held =
    listed(own.map(({ resource, amount }) => (amount === 1 ? resource : `${amount} of ${resource}`))) || 'nothing';
  const awaited = awaitedText(waitsFor, constraints);
  // A carrier's hold is named as in `on Robot after etch`.
  const where = lane ? `that came from ${lane.from}` : stage.startsWith('on ') ? stage : `at ${stage}`;
  const who = jobs === 1 ? `the ${process} job ${where}` : `each of ${jobs} ${process} jobs ${where}`;
  return `${who} holds ${held} and waits for ${awaited}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
