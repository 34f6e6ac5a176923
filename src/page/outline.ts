import { declaredNeeds } from '../model/constraints.js';
import { totalDemand } from '../model/demand.js';
import { expandResources, type ExpandedResource } from '../model/expand/carriers.js';
import { isGenerated } from '../model/expand/expanded.js';
import { expandProcess } from '../model/expand/process.js';
import { edgeKey } from '../model/graph.js';
import type { GuidePath, Need, Path, Process, Resource, System, Trip } from '../model/system.js';
import type { Time } from '../model/time.js';
import { pathsIn, travelTime, zoneNames } from '../model/trips.js';
import type { LayoutOutline, Outline, ProcessOutline, StageOutline, TripOutline } from '../report/page.js';
import { carriersByEdge, plantNotes, settingNamed } from '../wording/constructs.js';
import { figure } from '../wording/numbers.js';
import { durationText } from '../wording/phrases.js';

export function outlineOf(system: System): Outline {
  const { resources, processes, budgets, unit, layout } = system;
  const notes = plantNotes(system);
  const expanded = expandResources(system);
  const hands = expanded.slice(resources.length).map(({ name, capacity }) => ({ name, capacity }));
  const constraints = resources.flatMap(({ name, capacity, isConstraint }) => (isConstraint ? { name, capacity } : []));
  return {
    ...(notes.length > 0 && { notes }),
    ...(hands.length > 0 && { hands }),
    ...(constraints.length > 0 && { constraints }),
    ...(totalDemand(system) !== undefined && { hasDemand: true }),
    budgets: [{ name: null, budgets }, ...processes].flatMap((owner) =>
      owner.budgets.map(({ measure, most }) => ({ measure, most, process: owner.name })),
    ),
    resources: resources.flatMap(({ name, capacity, cost, isConstraint }) =>
      isConstraint ? [] : { name, capacity, ...(cost !== undefined && { cost }) },
    ),
    ...(layout && { layout: layoutOf(system, layout), ...(unit && { unit }) }),
    processes: processes.map((process) => {
      const { name, limit, stages, edges, inService } = process;
      const carriers = carriersByEdge(process, resources);
      const servingStages = new Set(inService.stages);
      const servingEdges = new Set(inService.edges.map(edgeKey));
      return {
        name,
        limit,
        stages: stages.map((stage, index) => ({
          name: stage.name,
          needs: stage.needs.map(({ resource, amount }) => {
            const setting = settingNamed(stage, resource, resources);
            const { name: held, isConstraint } = resources[resource];
            return {
              resource: held,
              amount,
              ...(setting !== undefined && { setting }),
              ...(isConstraint && { isConstraint }),
            };
          }),
          time: stage.time && timeText(stage.time, unit),
          ...(stage.wait !== undefined && {
            wait: stage.wait === 0 ? 'no wait' : `wait ≤ ${durationText(stage.wait, unit)}`,
          }),
          ...(stage.yield !== undefined && { yield: stage.yield }),
          ...(stage.cost !== undefined && { cost: stage.cost }),
          ...(stage.trip && { trip: tripOf(system, stage.trip, pathsIn(process, inService, index)) }),
          inService: servingStages.has(index),
          line: stage.at.line,
        })),
        edges: edges.map((edge) => ({
          from: stages[edge[0]].name,
          to: stages[edge[1]].name,
          inService: servingEdges.has(edgeKey(edge)),
          ...(carriers.has(edgeKey(edge)) && { by: carriers.get(edgeKey(edge)) }),
        })),
        ...routingOf(process),
        ...generatedOf(process, expanded),
      };
    }),
  };
}

function layoutOf({ resources, unit }: System, { zones, lanes }: GuidePath): LayoutOutline {
  return {
    zones: zones.map(({ resource, position }) => ({
      name: resources[resource].name,
      ...(position && { position }),
      line: resources[resource].at.line,
    })),
    lanes: lanes.map(({ from, to, directions, time, needs, cost, at }) => ({
      from: resources[from].name,
      to: resources[to].name,
      directions,
      time: time.kind === 'instant' ? 'time 0' : timeText(time, unit),
      ...(needs.length > 0 && { needs: namedNeeds(needs, resources) }),
      ...(cost !== undefined && { cost }),
      line: at.line,
    })),
  };
}

function tripOf(system: System, trip: Trip, serving: Path[]): TripOutline {
  const paths = trip.paths.map((path) => ({
    zones: zoneNames(system, path),
    time: travelTime(path),
    inService: serving.includes(path),
  }));
  const [{ zones }] = paths;
  return {
    from: zones[0],
    to: zones[zones.length - 1],
    uses: namedNeeds(declaredNeeds(trip.uses, system), system.resources),
    paths,
  };
}

function namedNeeds(needs: Need[], resources: Pick<Resource, 'name' | 'isConstraint'>[]): StageOutline['needs'] {
  return needs.map(({ resource, amount }) => {
    const { name, isConstraint } = resources[resource];
    return { resource: name, amount, ...(isConstraint && { isConstraint }) };
  });
}

function routingOf({ stages, starts, chances, junctions }: Process): Partial<ProcessOutline> {
  const named = (own: number[]) => own.map((stage) => stages[stage].name);
  return {
    ...(starts && { starts: named(starts) }),
    ...(chances && {
      chances: chances.map(({ stage, outcomes }) => ({
        stage: stages[stage].name,
        outcomes: outcomes.map(({ odds, stages: next }) => ({ odds, stages: named(next) })),
      })),
    }),
    ...(junctions && { junctions: junctions.map(({ from, to }) => ({ from: named(from), to: named(to) })) }),
  };
}

function generatedOf(process: Process, resources: ExpandedResource[]): Partial<ProcessOutline> {
  if (!process.carried && !process.chances) return {};
  const generated = expandProcess(process, process.inService, resources)
    .stages.filter((stage) => isGenerated(stage) && !stage.isToCome && !stage.leg)
    .map(({ name, needs, local, transfer }) => ({
      name,
      stage: process.stages[local].name,
      ...(transfer && { transfer: { step: transfer.step, carrier: resources[transfer.carrier].name } }),
      needs: namedNeeds(needs, resources),
    }));
  return { generated };
}

function timeText(time: Time, unit: System['unit']): string {
  const duration = (value: number) => durationText(value, unit);
  switch (time.kind) {
    case 'instant':
      return 'waiting place';
    case 'exponential':
      return `time ${duration(time.mean)}`;
    case 'erlang':
      return `erlang(${time.shape}, ${duration(time.mean)})`;
    case 'gamma':
    case 'lognormal':
      return `${time.kind}(${duration(time.mean)}, ${figure(time.cv, 3)})`;
    case 'uniform':
      return `uniform(${duration(time.low)}, ${duration(time.high)})`;
    case 'triangular':
      return `triangular(${[time.low, time.mode, time.high].map(duration).join(', ')})`;
    case 'fixed':
      return `fixed(${duration(time.value)})`;
  }
}
