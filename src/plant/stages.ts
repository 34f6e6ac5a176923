import { expandResources, type ExpandedResource } from '../model/expand/carriers.js';
import { successorsOf } from '../model/expand/feeders.js';
import { leadStages } from '../model/expand/lead.js';
import type { ExpandedStage } from '../model/expand/expanded.js';
import { expandProcess } from '../model/expand/process.js';
import type { Way } from '../model/routing.js';
import type { Need, Selection, System } from '../model/system.js';
import { depthsOf } from './depths.js';

/** Where a job is before it is loaded and after it is unloaded. */
export const OUTSIDE = -1;

/** A stage on the selected routes, or a generated one. The stages of all processes are numbered in one row. */
export interface PlantStage extends ExpandedStage {
  process: number;
  /** Whether a part here stands for its whole job. Without forks and joins, every stage is such a one. */
  isLead: boolean;
  /** Its `needs`, and at a lead stage one unit of its process's job limit. */
  holds: Need[];
  /** Where a job can go next, by a move or by a draw. */
  successors: number[];
  isSource: boolean;
  isSink: boolean;
  /**
   * The number of stages on the longest path here, including this one. Only an edge that closes a loop leads to a stage
   * that is no deeper.
   */
  depth: number;
  mostJobs: number;
  /** In the event table: the places of its jobs in process, one for each phase. */
  phases: number[];
  /** The places of its jobs that stand still in a phase, because a resource has failed. */
  downs: { place: number; phase: number; resource: number }[];
  /** The place in which an operation ends. It is `finished`, unless a job must first escape being scrapped to stay. */
  done: number;
  finished: number;
}

/** The stages of a selection, still without their places, the ways between them, and what they draw on. */
export interface Floorplan {
  system: System;
  selection: Selection;
  stages: PlantStage[];
  ways: Way[];
  /** What the stages' `needs` refer to: the system's resources, and then the hands of each carrier. */
  resources: ExpandedResource[];
}

export function selectStages(system: System, selection: Selection): Floorplan & { capacities: number[] } {
  const resources = expandResources(system);
  const capacities = resources.map(({ capacity }) => capacity);
  const [stages, ways]: [PlantStage[], Way[]] = [[], []];
  system.processes.forEach((process, index) => {
    const own = expandProcess(process, selection[index], resources);
    const first = stages.length;
    const numbered = (local: number[]) => local.map((stage) => first + stage);
    const underLimit = process.limit === null ? [] : [{ resource: capacities.push(process.limit) - 1, amount: 1 }];
    const [successors, leads] = [successorsOf(own), leadStages(own)];
    const depths = depthsOf(own, successors);
    const sources = new Set(own.ways.filter(({ from }) => from.length === 0).map(({ to }) => to[0]));
    const mostIn = (holds: Need[]) =>
      Math.min(...holds.map(({ resource, amount }) => Math.floor(capacities[resource] / amount)));
    // Each begun job has a part that holds something, unless the process has a limit.
    const mostBegun =
      process.limit ?? own.stages.reduce((sum, { needs }) => sum + (needs.length > 0 ? mostIn(needs) : 0), 0);
    own.stages.forEach((stage, local) => {
      const { name, needs, time, wait, settings, at, transfer, leg, outcome, isToCome, draws } = stage;
      const isLead = leads?.[local] ?? true;
      const holds = isLead ? [...needs, ...underLimit] : needs;
      stages.push({
        name,
        needs,
        time,
        wait,
        yield: stage.yield,
        settings,
        at,
        local: stage.local,
        transfer,
        leg,
        outcome,
        isToCome,
        draws: draws?.map(({ odds, stage: next }) => ({ odds, stage: first + next })),
        process: index,
        isLead,
        holds,
        successors: numbered(successors[local]),
        isSource: sources.has(local),
        isSink: successors[local].length === 0,
        depth: depths[local],
        mostJobs: Math.min(mostIn(holds), holds.length > 0 ? Infinity : mostBegun),
        phases: [],
        downs: [],
        done: -1,
        finished: -1,
      });
    });
    for (const { from, to, unless } of own.ways)
      ways.push({ from: numbered(from), to: numbered(to), ...(unless !== undefined && { unless: first + unless }) });
  });
  return { system, selection, stages, ways, resources, capacities };
}

/** Every stage after its successors, except where an edge closes a loop. */
export function deepestFirst(stages: PlantStage[]): number[] {
  return [...stages.keys()].sort((a, b) => stages[b].depth - stages[a].depth);
}

/** The place in which a job arrives at a stage. Without a time, its operation is over at once. */
export function entryOf({ phases, done }: PlantStage): number {
  return phases.length > 0 ? phases[0] : done;
}
