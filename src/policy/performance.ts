import { edgeKey } from '../model/graph.js';
import type { Edge } from '../model/system.js';
import { writtenEdgesOf } from '../plant/names.js';
import { type Plant } from '../plant/plant.js';
import type { LaneUse, Performance, ProcessPerformance, ResourceUse } from '../report/figures.js';
import { switchedResources } from '../plant/settings.js';
import { isGenerated } from '../model/expand/expanded.js';
import { isScrapping, type Move } from '../plant/moves.js';

/** Long-run means, by stage and by move of a plant. */
export interface Averages {
  jobs: ArrayLike<number>;
  /** The jobs in process, those that stand still for a repair included. */
  working: ArrayLike<number>;
  /** The moves per unit of time. The entries for unloadings are not used. */
  flows: ArrayLike<number>;
  /** By resource: the units that are being changed over, and those that are being repaired. */
  changing?: ArrayLike<number>;
  repaired?: ArrayLike<number>;
  /** By stage: the jobs that stand still for a repair. */
  down?: ArrayLike<number>;
}

/** By stage: the jobs that enter it per unit of time. */
export function inflowsOf({ stages, moves }: Plant, flows: ArrayLike<number>): Float64Array {
  const inflows = new Float64Array(stages.length);
  for (const { id, enters } of moves) for (const stage of enters) inflows[stage] += flows[id];
  return inflows;
}

export function describePerformance(
  plant: Plant,
  { jobs, working, flows, changing, repaired, down }: Averages,
  throughputs: number[],
): Performance {
  const { system, stages } = plant;
  const inflows = inflowsOf(plant, flows);
  const finished = stages.map((_, stage) =>
    jobs[stage] - working[stage] > 1e-9 * jobs[stage] ? jobs[stage] - working[stage] : 0,
  );
  const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);
  const waiting = (stage: number) =>
    finished[stage] + total(stages[stage].draws?.map((draw) => finished[draw.stage]) ?? []);

  const processes = system.processes.map(({ name }, process): ProcessPerformance => {
    const own = [...stages.keys()].filter((stage) => stages[stage].process === process);
    const present = total(own.filter((stage) => stages[stage].isLead).map((stage) => jobs[stage]));
    const moves = plant.moves.filter((move) => move.process === process);
    const flowOf = (counts: (move: Move) => boolean) => total(moves.filter(counts).map(({ id }) => flows[id]));
    const isLoad = ({ leaves }: Move) => leaves.every((stage) => stages[stage].isToCome);
    const hasYield = (stage: number) => stages[stage].yield !== undefined;
    const scrap = flowOf(isScrapping);
    const loops = loopsOf(plant, moves, flows, throughputs[process] + scrap);
    const written = writtenStages(plant, own);
    return {
      name,
      throughput: throughputs[process],
      jobs: present,
      timeInSystem: throughputs[process] > 0 ? present / (throughputs[process] + scrap) : null,
      stages: written.map((parts) => {
        const [stage] = parts;
        const sumOf = (figure: (part: number) => number) => total(parts.map(figure));
        const isEntry = ({ leaves, enters }: Move) =>
          enters.some((to) => parts.includes(to)) && !leaves.some((from) => parts.includes(from));
        return {
          name: system.processes[process].stages[stages[stage].local].name,
          flow: parts.length > 1 ? flowOf(isEntry) : inflows[stage],
          ...(stages[stage].isSource &&
            moves.some((move) => move.enters.includes(stage) && !isLoad(move)) && {
              loads: flowOf((move) => move.to === stage && isLoad(move)),
            }),
          working: sumOf((part) => working[part]),
          finished: sumOf(waiting),
          ...(parts.some((part) => stages[part].downs.length > 0) && { down: sumOf((part) => down?.[part] ?? 0) }),
          ...(hasYield(stage) && { scrap: flowOf((move) => move.from === stage && isScrapping(move)) }),
        };
      }),
      edges: edgeFlows(plant, process, flows),
      ...(own.some(hasYield) && { scrap }),
      ...(loops.length > 0 && { loops }),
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
  plant.resources.forEach(({ breakdowns, capacity }, resource) => {
    if (breakdowns) resources[resource].down = (repaired?.[resource] ?? 0) / capacity;
  });
  const leaving = total(processes.map(({ throughput, scrap = 0 }) => throughput + scrap));
  const inSystem = total(processes.map((process) => process.jobs));
  const lanes = laneUses(plant, (stage) => ({
    flow: inflows[stage],
    working: working[stage],
    finished: waiting(stage),
  }));
  return {
    jobs: inSystem,
    timeInSystem: inSystem / leaving,
    processes,
    resources: resources.filter((_, resource) => !plant.resources[resource].isConstraint),
    ...(lanes.length > 0 && { lanes }),
  };
}

/** For each stage that the user wrote: its number, and for a trip those of its legs. */
function writtenStages({ stages }: Plant, own: number[]): number[][] {
  const written = new Map<number, number[]>();
  for (const stage of own.filter((other) => stages[other].leg ?? !isGenerated(stages[other])))
    written.set(stages[stage].local, [...(written.get(stages[stage].local) ?? []), stage]);
  return [...written.values()];
}

/** In the order in which the lanes are declared. */
function laneUses({ stages, resources }: Plant, figuresOf: (stage: number) => Omit<LaneUse, 'from' | 'to'>): LaneUse[] {
  const legs = stages.flatMap(({ leg }, stage) => (leg ? { ...leg, stage } : []));
  const uses = new Map<string, LaneUse>();
  for (const { from, to, stage } of legs.sort((a, b) => a.lane - b.lane || a.from - b.from)) {
    const key = edgeKey([from, to]);
    const use = uses.get(key) ?? {
      from: resources[from].name,
      to: resources[to].name,
      flow: 0,
      working: 0,
      finished: 0,
    };
    const figures = figuresOf(stage);
    for (const figure of ['flow', 'working', 'finished'] as const) use[figure] += figures[figure];
    uses.set(key, use);
  }
  return [...uses.values()];
}

/** The flow over each edge of a process as it is written, whichever carriers serve it. */
function edgeFlows(plant: Plant, process: number, flows: ArrayLike<number>): ProcessPerformance['edges'] {
  const totals = new Map<string, { edge: Edge; flow: number }>();
  for (const move of plant.moves) {
    for (const edge of move.process === process ? writtenEdgesOf(plant, move) : [])
      totals.set(edgeKey(edge), { edge, flow: flows[move.id] + (totals.get(edgeKey(edge))?.flow ?? 0) });
  }
  const { stages } = plant.system.processes[process];
  return [...totals.values()]
    .sort(({ edge: a }, { edge: b }) => a[0] - b[0] || a[1] - b[1])
    .map(({ edge: [from, to], flow }) => ({ from: stages[from].name, to: stages[to].name, flow }));
}

/** A loop is named by the edge that closes it. With a carrier, that may be the one into the stage which the job goes back to. */
function loopsOf(
  plant: Plant,
  moves: Move[],
  flows: ArrayLike<number>,
  begun: number,
): NonNullable<ProcessPerformance['loops']> {
  const { stages, system } = plant;
  const closing = moves.filter(({ leaves, enters }) =>
    enters.some((to) => leaves.some((from) => stages[to].depth <= stages[from].depth)),
  );
  const passes = new Map<string, { from: string; to: string; passes: number }>();
  for (const move of closing) {
    const carried = stages[move.from].transfer?.step === 'place' ? moves.filter(({ to }) => to === move.from) : [move];
    for (const own of carried) {
      const names = system.processes[own.process].stages;
      const edge = writtenEdgesOf(plant, own).at(0);
      if (!edge) continue;
      const before = passes.get(edgeKey(edge))?.passes ?? 0;
      passes.set(edgeKey(edge), {
        from: names[edge[0]].name,
        to: names[edge[1]].name,
        passes: before + (begun > 0 ? flows[own.id] / begun : 0),
      });
    }
  }
  return [...passes.values()];
}
