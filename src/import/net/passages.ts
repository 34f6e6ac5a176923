import { groupBy } from '../group.js';
import type { NetPlace, Transition } from './net.js';

/** A job holds tokens of the places that are marked at the start. */
export type HeldResources = Map<NetPlace, number>;

/** A stage is a place that is empty at the start. Each of its tokens is a job, or a part of one. */
export interface NetStage {
  place: NetPlace;
  holds: HeldResources;
  entering: NetPassage[];
  leaving: NetPassage[];
}

/** A passage is what a transition does to one job. `from` is empty for a load, and `to` for an unloading or a scrapping. */
export interface NetPassage {
  transition: Transition;
  from: NetStage[];
  to: NetStage[];
}

export function isLoad({ from }: NetPassage): boolean {
  return from.length === 0;
}

export function isDrawn({ transition }: NetPassage): boolean {
  return transition.odds !== undefined;
}

/** The ways out for a job that is not scrapped. */
export function waysOn({ leaving }: NetStage): NetPassage[] {
  return leaving.filter(({ transition }) => transition.yield === undefined);
}

/** Passages that take from the same stages, and give to the same, have the same key. */
export function passageKey({ from, to }: NetPassage): string {
  return JSON.stringify([from, to].map((side) => side.map(({ place }) => place.id).sort()));
}

export function passagesOf(stages: NetStage[]): NetPassage[] {
  return [...new Set(stages.flatMap(({ entering, leaving }) => [...entering.filter(isLoad), ...leaving]))];
}

/** Groups the stages that jobs pass between, and keeps their order. */
export function connectedParts(stages: NetStage[]): NetStage[][] {
  const firstOf = new Map<NetStage, NetStage>();
  const passed = new Set<NetPassage>();
  for (const first of stages) {
    if (firstOf.has(first)) continue;
    const members = new Set([first]);
    for (const member of members) {
      firstOf.set(member, first);
      for (const passage of [...member.entering, ...member.leaving].filter((own) => !passed.has(own))) {
        passed.add(passage);
        for (const other of [...passage.from, ...passage.to]) members.add(other);
      }
    }
  }
  return groupBy(stages, (stage) => firstOf.get(stage));
}
