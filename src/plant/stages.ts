import { Adjacency } from '../model/graph.js';
import type { Need, Selection, Stage, System } from '../model/system.js';

/** Where a job is before it is loaded and after it is unloaded. */
export const OUTSIDE = -1;

/** A stage on the selected routes. The stages of all processes are numbered in one row. */
export interface PlantStage extends Stage {
  process: number;
  /** Its index within its process. */
  local: number;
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

/** The stages of a selection, still without their places, and the capacities that they draw on. */
export function selectStages(system: System, selection: Selection): { stages: PlantStage[]; capacities: Int32Array } {
  const capacities = system.resources.map(({ capacity }) => capacity);
  const stages: PlantStage[] = [];
  system.processes.forEach((process, index) => {
    const graph = new Adjacency(selection[index]);
    const numbers = new Map(graph.graph.stages.map((local, position) => [local, stages.length + position]));
    const underLimit = process.limit === null ? [] : [{ resource: capacities.push(process.limit) - 1, amount: 1 }];
    const depths: number[] = [];
    for (const local of graph.topologicalOrder()) {
      depths[local] = 1 + graph.predecessors[local].reduce((deepest, before) => Math.max(deepest, depths[before]), 0);
    }
    for (const local of graph.graph.stages) {
      const { name, needs, time, at } = process.stages[local];
      const holds = [...needs, ...underLimit];
      stages.push({
        name,
        needs,
        time,
        at,
        process: index,
        local,
        holds,
        successors: graph.successors[local].map((next) => numbers.get(next) ?? OUTSIDE),
        isSource: graph.predecessors[local].length === 0,
        isSink: graph.successors[local].length === 0,
        depth: depths[local],
        mostJobs: Math.min(...holds.map(({ resource, amount }) => Math.floor(capacities[resource] / amount))),
        phases: [],
        finished: -1,
      });
    }
  });
  return { stages, capacities: Int32Array.from(capacities) };
}

/** Every stage after its successors. */
export function deepestFirst(stages: PlantStage[]): number[] {
  return [...stages.keys()].sort((a, b) => stages[b].depth - stages[a].depth);
}

/** The place in which a job arrives at a stage. Without a time, it is finished at once. */
export function entryOf({ phases, finished }: PlantStage): number {
  return phases.length > 0 ? phases[0] : finished;
}
