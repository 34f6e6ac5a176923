import { LARGEST_COUNT } from '../language/limits.js';
import { isProduced, type Path, type Process, type Resource, type Stage, type System } from '../model/system.js';
import { meanOf, type Time } from '../model/time.js';
import { pathsIn } from '../model/trips.js';
import type { Change } from '../report/studies.js';
import { reworkOutcomes } from './rework.js';

const SHORTER = 0.9;

export interface Variant {
  change: Change;
  system: System;
}

/**
 * One more unit of each resource, a shorter time wherever one is taken, a longer wait wherever there is one, and less
 * scrap and rework. Zones and lanes that no job can come to are left out, since a layout may have thousands.
 */
export function variantsOf(system: System): Variant[] {
  const { resources, processes } = system;
  const produced = processes.filter((_, index) => isProduced(system, index));
  const legs = produced.flatMap((own) =>
    own.inService.stages.flatMap((stage) => pathsIn(own, own.inService, stage).flat()),
  );
  const idleZones = new Set(system.layout?.zones.map(({ resource }) => resource));
  const stages = produced.flatMap((own) => own.inService.stages.map((stage) => own.stages[stage]));
  for (const { resource } of [...stages, ...legs].flatMap(({ needs }) => needs)) idleZones.delete(resource);
  for (const { to } of legs) idleZones.delete(to);
  const ofResources = (changesOf: (resource: Resource) => [Change, Partial<Resource>][]) =>
    resources.flatMap((resource, index) =>
      (idleZones.has(index) ? [] : changesOf(resource)).map(([change, fields]) => ({
        change,
        system: { ...system, resources: resources.with(index, { ...resource, ...fields }) },
      })),
    );
  const ofProcesses = (changesOf: (process: Process) => [Change, Partial<Process>][]) =>
    processes.flatMap((process, index) =>
      (isProduced(system, index) ? changesOf(process) : []).map(([change, fields]) => ({
        change,
        system: { ...system, processes: processes.with(index, { ...process, ...fields }) },
      })),
    );
  const lanes = [...new Set(legs.map(({ lane }) => lane))].sort((a, b) => a - b);
  return [
    ...ofResources(larger),
    ...ofProcesses(betterStages),
    ...lanes.flatMap((lane) => quickerLane(system, lane)),
    ...ofProcesses(lessRework),
    ...ofResources(quicker),
  ];
}

/** The trips keep their candidates, so that pins and drops keep their meaning. */
function quickerLane(system: System, index: number): Variant[] {
  const { layout, resources } = system;
  const lane = layout?.lanes[index];
  if (!layout || !lane || meanOf(lane.time) === 0) return [];
  const time = scaled(lane.time, SHORTER);
  const onPath = (path: Path) => path.map((leg) => (leg.lane === index ? { ...leg, time } : leg));
  const atStage = (stage: Stage) =>
    stage.trip ? { ...stage, trip: { ...stage.trip, paths: stage.trip.paths.map(onPath) } } : stage;
  const processes = system.processes.map((process) => ({ ...process, stages: process.stages.map(atStage) }));
  const ends = { from: resources[lane.from].name, to: resources[lane.to].name };
  return [
    {
      change: {
        kind: 'lane',
        lane: ends,
        isTwoWay: lane.directions !== 'one',
        from: meanOf(lane.time),
        to: meanOf(time),
      },
      system: { ...system, processes, layout: { ...layout, lanes: layout.lanes.with(index, { ...lane, time }) } },
    },
  ];
}

function betterStages({ name, stages, inService }: Process): [Change, Partial<Process>][] {
  return inService.stages.flatMap((index) =>
    stageChanges(stages[index], name).map(([change, fields]): [Change, Partial<Process>] => [
      change,
      { stages: stages.with(index, { ...stages[index], ...fields }) },
    ]),
  );
}

/** The odds that one rework outcome loses go to the outcomes that are no rework, in proportion. */
function lessRework(process: Process): [Change, Partial<Process>][] {
  const { chances = [], inService } = process;
  const nameOf = (stage: number) => process.stages[stage].name;
  return chances.flatMap((chance, index) => {
    const rework = inService.stages.includes(chance.stage) ? reworkOutcomes(process, chance) : [];
    const onward = chance.outcomes.reduce((sum, own) => (rework.includes(own) ? sum : sum + own.odds), 0);
    return (onward > 0 ? rework.filter(({ odds }) => odds > 0) : []).map((lowered): [Change, Partial<Process>] => {
      const [from, to] = [lowered.odds, lowered.odds * SHORTER];
      const outcomes = chance.outcomes.map((own) => ({
        ...own,
        odds: own === lowered ? to : rework.includes(own) ? own.odds : own.odds * (1 + (from - to) / onward),
      }));
      const outcome = lowered.stages.filter((stage) => inService.stages.includes(stage)).map(nameOf);
      return [
        { kind: 'rework', process: process.name, stage: nameOf(chance.stage), outcome, from, to },
        { chances: chances.with(index, { ...chance, outcomes }) },
      ];
    });
  });
}

/** A resource with settings must stay a single unit. A carrier gets one more hand instead. */
function larger({
  name: resource,
  capacity,
  settings,
  carrier,
  isConstraint,
}: Resource): [Change, Partial<Resource>][] {
  const from = carrier?.hands ?? capacity;
  const to = from + 1;
  if (to > LARGEST_COUNT || isConstraint) return [];
  if (carrier) return [[{ kind: 'hands', resource, from, to }, { carrier: { ...carrier, hands: to } }]];
  return settings ? [] : [[{ kind: 'capacity', resource, from, to }, { capacity: to }]];
}

function quicker({ name: resource, changeovers = [], carrier, breakdowns }: Resource): [Change, Partial<Resource>][] {
  const changes: [Change, Partial<Resource>][] = [];
  const add = (
    kind: 'pick' | 'place' | 'travel' | 'changeover' | 'repair',
    from: number,
    fields: Partial<Resource>,
  ) => {
    if (from > 0) changes.push([{ kind, resource, from, to: from * SHORTER }, fields]);
  };
  for (const step of ['pick', 'place'] as const)
    if (carrier) add(step, meanOf(carrier[step]), { carrier: { ...carrier, [step]: scaled(carrier[step], SHORTER) } });
  const longest = changeovers.reduce((most, { time }) => Math.max(most, meanOf(time)), 0);
  add(carrier ? 'travel' : 'changeover', longest, {
    changeovers: changeovers.map((own) => ({ ...own, time: scaled(own.time, SHORTER) })),
  });
  if (breakdowns) add('repair', breakdowns.mttr, { breakdowns: { ...breakdowns, mttr: breakdowns.mttr * SHORTER } });
  return changes;
}

function stageChanges({ name: stage, time, wait, yield: good }: Stage, process: string): [Change, Partial<Stage>][] {
  const changes: [Change, Partial<Stage>][] = [];
  const mean = time ? meanOf(time) : 0;
  if (time && mean > 0) {
    const shorter = scaled(time, SHORTER);
    changes.push([{ kind: 'time', process, stage, from: mean, to: meanOf(shorter) }, { time: shorter }]);
  }
  // A wait of 0 has no tenth, so it gets a tenth of its stage's time.
  const longer = wait === undefined ? 0 : wait + (wait || mean) / 10;
  if (wait !== undefined && longer > 0)
    changes.push([{ kind: 'wait', process, stage, from: wait, to: longer }, { wait: longer }]);
  // A `yield 0` only carries scrap out.
  if (good) {
    const better = 1 - (1 - good) * SHORTER;
    changes.push([{ kind: 'yield', process, stage, from: good, to: better }, { yield: better }]);
  }
  return changes;
}

/** Multiplies a time by a factor, keeping the shape of its distribution. */
function scaled(time: Time, factor: number): Time {
  switch (time.kind) {
    case 'instant':
      return time;
    case 'fixed':
      return { ...time, value: time.value * factor };
    case 'uniform':
      return { ...time, low: time.low * factor, high: time.high * factor };
    case 'triangular':
      return { ...time, low: time.low * factor, mode: time.mode * factor, high: time.high * factor };
    default:
      return { ...time, mean: time.mean * factor };
  }
}
