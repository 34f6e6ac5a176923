import { counted } from '../../wording/numbers.js';
import { UniqueNames, type Draft, type DraftResource, type DraftStage } from '../draft.js';
import { groupBy } from '../group.js';
import { listed, type Warnings } from '../source.js';
import { outcomesOf, type DrawnRoutes } from './draws.js';
import { named, outsideClass, type Net, type NetPlace } from './net.js';
import { readNotes, type NotedProcess } from './notes.js';
import { processesOf } from './processes.js';
import { stagesOf, type NetStage } from './stages.js';
import { timingsOf } from './timing.js';

type ProcessInNet = NotedProcess & Partial<Pick<DrawnRoutes, 'next'>>;

/** Makes a model with exactly the net's reachable markings, unless the net draws lots. */
export function draftOfNet(net: Net, warnings: Warnings): Draft {
  const stages = stagesOf(net, warnings);
  stages.forEach(requireReachable);
  for (const stage of stages) warnOfTwins(stage, warnings);
  const notes = net.notes && readNotes(net.notes, net, stages);
  if (net.notes && !notes) {
    const message =
      'The notes that the export left here no longer fit the net. Their times, mix and budgets are left out.';
    warnings.add('left-out', message, net.notes.at);
  }
  const whole: NotedProcess[] = notes?.processes ?? processesOf(stages);
  for (const { stages: members, idle } of whole) if (!idle) members.forEach(requireBounded);
  const ownTimings = timingsOf(stages, warnings);
  const timings = new Map([...(notes?.timings ?? []), ...ownTimings]);
  const outcomes = ownTimings.size > 0 ? outcomesOf(stages, !notes && whole.length === 1, warnings) : undefined;
  const found: ProcessInNet[] = outcomes?.map((outcome) => processFor(outcome, whole[0])) ?? whole;
  const nameOf = (place: NetPlace) => notes?.names.get(place) ?? place.name;

  const [processNames, resourceNames] = [new UniqueNames(), new UniqueNames()];
  const idlePlaces = new Set(found.map(({ idle }) => idle));
  const resources = new Map<NetPlace, DraftResource>();
  const addResource = (place: NetPlace, name: string, capacity: number) =>
    resources.set(place, { name: resourceNames.take(name), capacity, at: place.at });
  for (const place of net.places)
    if (place.tokens > 0 && !idlePlaces.has(place)) addResource(place, nameOf(place), place.tokens);
  // Room in a place of limited capacity is one more resource. A marked place never exceeds its first marking.
  for (const { place } of stages) if (place.capacity) addResource(place, `${nameOf(place)}_room`, place.capacity);

  const processes = found.map(({ name, stages: members, idle, demand, statements, next }, index) => {
    const stageNames = new UniqueNames();
    const drafts = new Map<NetStage, DraftStage>();
    for (const stage of members) {
      const { place, holds } = stage;
      const needs = [...holds, [place, 1] as const].flatMap(([held, amount]) => {
        const resource = resources.get(held)?.name;
        return resource === undefined ? [] : { resource, amount };
      });
      drafts.set(stage, { name: stageNames.take(nameOf(place)), needs, timing: timings.get(stage), at: place.at });
    }
    return {
      name: processNames.take(name ?? idle?.name ?? `Process${index + 1}`),
      stages: [...drafts.values()],
      routes: pathsThrough(next ?? new Map(members.map((stage) => [stage, [...stage.next]]))).map((path) =>
        path.map((stage) => [drafts.get(stage) ?? []].flat()),
      ),
      limit: idle?.tokens,
      demand,
      statements,
      at: (idle ?? members[0].place).at,
    };
  });
  const comments = timings.size < stages.length ? ['Give each stage a `time` or `rate` to find the throughput.'] : [];
  return { comments, resources: [...resources.values()], processes, statements: notes?.statements };
}

/** The outcomes share the idle place, which therefore becomes a resource. */
function processFor({ probability, drawn, next }: DrawnRoutes, { idle }: NotedProcess): ProcessInNet {
  const name = `${idle?.name ?? 'Process'} via ${drawn.map(({ place }) => place.name).join(', ')}`;
  return { name, stages: [...next.keys()], next, demand: probability };
}

function requireReachable({ place, holds }: NetStage): void {
  for (const [held, amount] of holds) {
    if (amount <= held.tokens) continue;
    const lack = `${counted(amount, 'token')} of ${named(held)}, which has ${held.tokens}`;
    throw outsideClass(`No job can reach place ${named(place)}: it would hold ${lack}.`, place.at);
  }
}

function requireBounded({ place, holds }: NetStage): void {
  if (holds.size > 0 || place.capacity) return;
  const advice = 'Give the place a capacity, or the process an idle place.';
  throw outsideClass(
    `Place ${named(place)} is unbounded: a job there holds no token of any other. ${advice}`,
    place.at,
  );
}

function warnOfTwins({ entering, leaving }: NetStage, warnings: Warnings): void {
  for (const twins of [entering.filter(({ from }) => !from), ...groupBy(leaving, ({ to }) => to)]) {
    if (twins.length < 2) continue;
    const names = listed(
      twins.map(({ transition }) => transition.name),
      ' and ',
    );
    warnings.add('merged', `The transitions ${names} do the same, and become one step.`, twins[1].transition.at);
  }
}

/** Gives paths that together have every edge once. */
function pathsThrough(next: DrawnRoutes['next']): NetStage[][] {
  const unused = new Map([...next].map(([stage, onward]) => [stage, onward.toReversed()]));
  const paths: NetStage[][] = [];
  for (const [start, onward] of unused) {
    while (onward.length > 0) {
      const path: NetStage[] = [];
      for (let stage: NetStage | undefined = start; stage; stage = unused.get(stage)?.pop()) path.push(stage);
      paths.push(path);
    }
  }
  return paths;
}
