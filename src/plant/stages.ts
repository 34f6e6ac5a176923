import { expandProcess, expandResources, type ExpandedResource, type ExpandedStage } from '../model/expand/carriers.js';
import { Adjacency } from '../model/graph.js';
import type { Need, Selection, System } from '../model/system.js';

/** Where a job is before it is loaded and after it is unloaded. */
export const OUTSIDE = -1;

/** A stage on the selected routes, or one that a carried edge stands for. The stages of all processes are numbered in one row. */
export interface PlantStage extends ExpandedStage {
  process: number;
  /** Its `needs`, and one unit of its process's job limit. */
  holds: Need[];
  successors: number[];
  isSource: boolean;
  isSink: boolean;
  /**
   * The number of stages on the longest path here, including this one. Every load and advance raises the jobs' total
   * depth.
   */
  depth: number;
  mostJobs: number;
  /** In the event table: the places of its jobs in process, one for each phase, and the place of its finished jobs. */
  phases: number[];
  finished: number;
}

/** The stages of a selection, still without their places, and the resources and capacities that they draw on. */
export function selectStages(
  system: System,
  selection: Selection,
): { stages: PlantStage[]; resources: ExpandedResource[]; capacities: Int32Array } {
  const resources = expandResources(system);
  const capacities = resources.map(({ capacity }) => capacity);
  const stages: PlantStage[] = [];
  system.processes.forEach((process, index) => {
    const { stages: own, edges } = expandProcess(process, selection[index], resources);
    const graph = new Adjacency({ stages: [...own.keys()], edges });
    const first = stages.length;
    const underLimit = process.limit === null ? [] : [{ resource: capacities.push(process.limit) - 1, amount: 1 }];
    const depths: number[] = [];
    for (const stage of graph.topologicalOrder()) {
      depths[stage] = 1 + graph.predecessors[stage].reduce((deepest, before) => Math.max(deepest, depths[before]), 0);
    }
    own.forEach(({ name, needs, time, wait, settings, at, local, transfer }, stage) => {
      const holds = [...needs, ...underLimit];
      stages.push({
        name,
        needs,
        time,
        wait,
        settings,
        at,
        process: index,
        local,
        transfer,
        holds,
        successors: graph.successors[stage].map((next) => first + next),
        isSource: graph.predecessors[stage].length === 0,
        isSink: graph.successors[stage].length === 0,
        depth: depths[stage],
        mostJobs: Math.min(...holds.map(({ resource, amount }) => Math.floor(capacities[resource] / amount))),
        phases: [],
        finished: -1,
      });
    });
  });
  return { stages, resources, capacities: Int32Array.from(capacities) };
}

/** Every stage after its successors. */
export function deepestFirst(stages: PlantStage[]): number[] {
  return [...stages.keys()].sort((a, b) => stages[b].depth - stages[a].depth);
}

/** The place in which a job arrives at a stage. Without a time, it is finished at once. */
export function entryOf({ phases, finished }: PlantStage): number {
  return phases.length > 0 ? phases[0] : finished;
}
