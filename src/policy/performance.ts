import { edgeKey } from '../model/graph.js';
import type { Edge } from '../model/system.js';
import { writtenEdgeOf } from '../plant/names.js';
import { type Plant } from '../plant/plant.js';
import { OUTSIDE } from '../plant/stages.js';
import type { Performance, ProcessPerformance, ResourceUse } from '../report/figures.js';
import { switchedResources } from '../plant/settings.js';

/** Long-run means, by stage and by move of a plant. */
export interface Averages {
  jobs: ArrayLike<number>;
  working: ArrayLike<number>;
  /** The moves per unit of time. The entries for unloadings are not used. */
  flows: ArrayLike<number>;
  /** By resource: the share of the time that it spends in changeovers. */
  changing?: ArrayLike<number>;
}

/** By stage: the jobs that enter it per unit of time. */
export function inflowsOf({ stages, moves }: Plant, flows: ArrayLike<number>): Float64Array {
  const inflows = new Float64Array(stages.length);
  for (const { id, to } of moves) if (to !== OUTSIDE) inflows[to] += flows[id];
  return inflows;
}

export function describePerformance(
  plant: Plant,
  { jobs, working, flows, changing }: Averages,
  throughputs: number[],
): Performance {
  const { system, stages } = plant;
  const inflows = inflowsOf(plant, flows);
  const finished = stages.map((_, stage) =>
    jobs[stage] - working[stage] > 1e-9 * jobs[stage] ? jobs[stage] - working[stage] : 0,
  );
  const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);

  const processes = system.processes.map(({ name }, process): ProcessPerformance => {
    const own = [...stages.keys()].filter((stage) => stages[stage].process === process);
    const present = total(own.map((stage) => jobs[stage]));
    return {
      name,
      throughput: throughputs[process],
      jobs: present,
      timeInSystem: throughputs[process] > 0 ? present / throughputs[process] : null,
      stages: own
        .filter((stage) => !stages[stage].transfer)
        .map((stage) => ({
          name: stages[stage].name,
          flow: inflows[stage],
          working: working[stage],
          finished: finished[stage],
        })),
      edges: edgeFlows(plant, process, flows),
    };
  });

  const resources = plant.resources.map(({ name, capacity }): ResourceUse => ({
    name,
    capacity,
    busy: 0,
    blocked: 0,
    idle: 0,
  }));
  stages.forEach(({ needs }, stage) => {
    for (const { resource, amount } of needs) {
      resources[resource].busy += (working[stage] * amount) / resources[resource].capacity;
      resources[resource].blocked += (finished[stage] * amount) / resources[resource].capacity;
    }
  });
  for (const use of resources) use.idle = Math.max(0, 1 - use.busy - use.blocked);
  for (const resource of switchedResources(plant))
    resources[resource].changeover = Math.min(resources[resource].idle, changing?.[resource] ?? 0);
  const inSystem = total(processes.map((process) => process.jobs));
  return { jobs: inSystem, timeInSystem: inSystem / total(throughputs), processes, resources };
}

/** The flow over each edge of a process as it is written, whichever carriers serve it. */
function edgeFlows(plant: Plant, process: number, flows: ArrayLike<number>): ProcessPerformance['edges'] {
  const totals = new Map<string, { edge: Edge; flow: number }>();
  for (const move of plant.moves) {
    const edge = move.process === process && writtenEdgeOf(plant, move);
    if (edge) totals.set(edgeKey(edge), { edge, flow: flows[move.id] + (totals.get(edgeKey(edge))?.flow ?? 0) });
  }
  const { stages } = plant.system.processes[process];
  return [...totals.values()]
    .sort(({ edge: a }, { edge: b }) => a[0] - b[0] || a[1] - b[1])
    .map(({ edge: [from, to], flow }) => ({ from: stages[from].name, to: stages[to].name, flow }));
}
