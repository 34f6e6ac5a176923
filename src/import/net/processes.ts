import { groupBy } from '../group.js';
import type { NetPlace } from './net.js';
import type { NetStage } from './stages.js';

export interface NetProcess {
  stages: NetStage[];
  idle?: NetPlace;
}

/** Gives, for each marked place, the stages that hold some of it. */
export function holdersIn(stages: NetStage[]): Map<NetPlace, NetStage[]> {
  const holders = new Map<NetPlace, NetStage[]>();
  for (const stage of stages) {
    for (const place of stage.holds.keys()) if (!holders.get(place)?.push(stage)) holders.set(place, [stage]);
  }
  return holders;
}

/** A place acts as a limit on these stages if each of them holds one token of it, and no other stage any. */
export function isIdlePlace(place: NetPlace, stages: NetStage[], holders: NetStage[] = []): boolean {
  return holders.length === stages.length && stages.every(({ holds }) => holds.get(place) === 1);
}

/**
 * Stages that jobs pass between are one process, and so are routes that share nothing but their idle place.
 * A limit and a resource held throughout allow the same markings, so the choices made here never change those.
 */
export function processesOf(stages: NetStage[]): NetProcess[] {
  const processOf = connectedParts(stages);
  const candidates = [...holdersIn(stages)]
    .flatMap(([place, holders]) => {
      const parts = [...new Set(holders.flatMap((stage) => processOf.get(stage) ?? []))];
      const isWhole = holders.length === parts.reduce((sum, part) => sum + part.stages.length, 0);
      return isWhole && isIdlePlace(place, holders, holders) ? { place, holders, parts } : [];
    })
    .sort((a, b) => b.place.tokens - a.place.tokens || b.parts.length - a.parts.length);
  const hasOwn = new Set(candidates.flatMap(({ parts }) => (parts.length === 1 ? parts : [])));
  const settled = new Set<NetProcess>();
  for (const { place, holders, parts } of candidates) {
    // Processes with idle places of their own, or with nothing else to use, share it as a resource.
    const isShared = parts.every((part) => hasOwn.has(part)) || holders.every(({ holds }) => holds.size === 1);
    if (parts.some((part) => settled.has(part)) || (parts.length > 1 && isShared)) continue;
    const process = { stages: holders, idle: place };
    for (const part of parts) settled.add(part);
    for (const stage of holders) processOf.set(stage, process);
  }
  const groups = groupBy(stages, (stage) => processOf.get(stage));
  return groups.map((members) => ({ stages: members, idle: processOf.get(members[0])?.idle }));
}

function connectedParts(stages: NetStage[]): Map<NetStage, NetProcess> {
  const partOf = new Map<NetStage, NetProcess>();
  for (const start of stages) {
    if (partOf.has(start)) continue;
    const members = new Set([start]);
    for (const { entering, next } of members) {
      for (const other of [...next, ...entering.flatMap(({ from }) => from ?? [])]) members.add(other);
    }
    const part = { stages: [...members] };
    for (const member of members) partOf.set(member, part);
  }
  return partOf;
}
