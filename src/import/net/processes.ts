import { groupBy } from '../group.js';
import { takenBy } from './holdings.js';
import { named, outsideClass, type NetPlace } from './net.js';
import { connectedParts, isLoad, type HeldResources, type NetStage } from './passages.js';

export interface NetProcess {
  stages: NetStage[];
  /** These places limit its jobs. There are several only if a job's parts are loaded apart. */
  idle: NetPlace[];
}

/** Gives, for each marked place, the stages that hold some of it. */
export function holdersIn(stages: NetStage[]): Map<NetPlace, NetStage[]> {
  const holders = new Map<NetPlace, NetStage[]>();
  for (const stage of stages) {
    for (const place of stage.holds.keys()) if (!holders.get(place)?.push(stage)) holders.set(place, [stage]);
  }
  return holders;
}

/**
 * Places act as a limit on these stages if each job takes one token of each at a load, and returns it only when it leaves.
 * Each load must take from one of them.
 */
export function areIdlePlaces(places: NetPlace[], stages: NetStage[]): boolean {
  return stages.every(
    ({ entering, leaving }) =>
      entering
        .filter(isLoad)
        .every(({ transition }) => Math.max(...places.map((place) => takenBy(transition, place))) === 1) &&
      leaving.every(({ transition, to }) =>
        places.every((place) => takenBy(transition, place) === (to.length === 0 ? -1 : 0)),
      ),
  );
}

/**
 * Gives the process's limit, and refuses it if it has no bound. A model needs a limit wherever a stage holds nothing. If
 * another part of the job then always holds a token, there are never more jobs than tokens, so that limit changes nothing.
 */
export function limitOf({ stages, idle }: NetProcess, holdsOf: (stage: NetStage) => HeldResources): number | undefined {
  if (idle.length > 0) return idle[0].tokens;
  const bare = new Set(stages.filter((stage) => holdsOf(stage).size === 0 && !stage.place.capacity));
  if (bare.size === 0) return undefined;
  const [{ place }] = bare;
  // This adds each stage from which a job can go on without keeping a part in a stage that holds something.
  for (const { entering } of bare) {
    for (const { from } of entering.filter(({ to }) => to.every((stage) => bare.has(stage)))) {
      const fault = `Place ${named(place)} is unbounded: a job there holds no token of any other.`;
      if (from.length === 0)
        throw outsideClass(`${fault} Give the place a capacity, or the process an idle place.`, place.at);
      for (const stage of from) bare.add(stage);
    }
  }
  const held = new Set(stages.flatMap((stage) => [stage.place, ...holdsOf(stage).keys()]));
  return [...held].reduce((sum, { tokens, capacity = 0 }) => sum + (tokens || capacity), 0);
}

/**
 * Stages that jobs pass between are one process, and so are routes that share nothing but their idle place.
 * A limit and a resource held throughout allow the same markings, so the choices made here never change those.
 */
export function processesOf(stages: NetStage[]): NetProcess[] {
  const processOf = new Map<NetStage, NetProcess>();
  const add = (process: NetProcess) => process.stages.forEach((stage) => processOf.set(stage, process));
  for (const part of connectedParts(stages)) add({ stages: part, idle: [] });
  const candidates = [...holdersIn(stages)]
    .flatMap(([place, holders]) => {
      const parts = [...new Set(holders.flatMap((stage) => processOf.get(stage) ?? []))];
      return parts.every((part) => areIdlePlaces([place], part.stages)) ? { place, holders, parts } : [];
    })
    .sort((a, b) => b.place.tokens - a.place.tokens || b.parts.length - a.parts.length);
  const hasOwn = new Set(candidates.flatMap(({ parts }) => (parts.length === 1 ? parts : [])));
  const settled = new Set<NetProcess>();
  for (const { place, holders, parts } of candidates) {
    // Processes with idle places of their own, or with nothing else to use, share it as a resource.
    const isShared = parts.every((part) => hasOwn.has(part)) || holders.every(({ holds }) => holds.size === 1);
    if (parts.some((part) => settled.has(part)) || (parts.length > 1 && isShared)) continue;
    for (const part of parts) settled.add(part);
    add({ stages: parts.flatMap((part) => part.stages), idle: [place] });
  }
  const groups = groupBy(stages, (stage) => processOf.get(stage));
  return groups.map((members) => ({ stages: members, idle: processOf.get(members[0])?.idle ?? [] }));
}
