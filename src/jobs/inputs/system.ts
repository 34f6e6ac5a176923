import * as z from 'zod';
import { LARGEST_COUNT, LONGEST_TIME, MOST_PHASES, MOST_SETTINGS } from '../../language/limits.js';
import { expandResources } from '../../model/expand/carriers.js';
import { flawOf } from '../../model/flaws.js';
import { Adjacency, edgeKey } from '../../model/graph.js';
import { planWithoutTime } from '../../model/instant-plan.js';
import { jobsInRound } from '../../model/round.js';
import { isPlainRouting, trimRoutes } from '../../model/routing.js';
import type { Process, Selection, Subgraph, System } from '../../model/system.js';
import { meanOf } from '../../model/time.js';
import { canBeInstant, candidatesOf, tripsOf } from '../../model/trips.js';
import { layoutFault } from './layout.js';
import { routingFault } from './routing.js';
import { settingsFault } from './settings.js';

// A system that comes from another machine is checked again for everything that `compile` guarantees.

const index = z.int().min(0);
const count = z.int().min(1).max(LARGEST_COUNT);
const phases = z.int().min(1).max(MOST_PHASES);
const span = z.number().min(0).max(LONGEST_TIME);
const cv = z.number().min(0);
const at = z.object({ line: index, column: index, endLine: index, endColumn: index });
const edges = z.array(z.tuple([index, index]));
const subgraph = z.object({ stages: z.array(index), edges, paths: edges.optional() });
const cost = z.number().min(0).optional();
const budgets = z.array(
  z.union([
    z.object({ measure: z.enum(['edges', 'stages', 'routes', 'paths', 'lanes']), most: index, at }),
    z.object({ measure: z.literal('cost'), most: z.number().min(0), at }),
  ]),
);

const time = z
  .discriminatedUnion('kind', [
    z.object({ kind: z.literal('instant') }),
    z.object({ kind: z.literal('exponential'), mean: span }),
    z.object({ kind: z.literal('erlang'), shape: phases, mean: span }),
    z.object({ kind: z.enum(['gamma', 'lognormal']), mean: span, cv }),
    z.object({ kind: z.literal('uniform'), low: span, high: span }).refine(({ low, high }) => low <= high),
    z
      .object({ kind: z.literal('triangular'), low: span, mode: span, high: span })
      .refine(({ low, mode, high }) => low <= mode && mode <= high),
    z.object({ kind: z.literal('fixed'), value: span }),
  ])
  .refine((given) => given.kind === 'instant' || meanOf(given) > 0, 'A time must have a mean above zero');

const needs = z.array(z.object({ resource: index, amount: count }));

const settings = z.array(z.object({ resource: index, needs: index, leaves: index })).optional();

const resource = z.object({
  name: z.string(),
  capacity: count,
  settings: z.array(z.string()).max(MOST_SETTINGS).optional(),
  changeovers: z.array(z.object({ from: index, to: index, time })).optional(),
  carrier: z.object({ hands: count, pick: time, place: time }).optional(),
  breakdowns: z.object({ mtbf: span.positive(), mttr: span.positive() }).optional(),
  isConstraint: z.literal(true).optional(),
  cost,
  at,
});

const way = { from: index, to: index, time, needs };

const layout = z.object({
  zones: z.array(z.object({ resource: index, position: z.tuple([z.number(), z.number()]).optional() })),
  lanes: z.array(z.object({ ...way, directions: z.enum(['one', 'both', 'either']), cost, at })),
});

const trip = z.object({
  uses: needs,
  paths: z.array(z.array(z.object({ ...way, lane: index })).min(1)).min(1),
  hasMore: z.literal(true).optional(),
});

const stage = z.object({
  name: z.string(),
  needs,
  time: time.nullable(),
  wait: span.optional(),
  yield: z.number().min(0).lt(1).optional(),
  settings,
  cost,
  trip: trip.optional(),
  at,
});

const someStages = z.array(index).min(1);
const outcomes = z.array(z.object({ odds: z.number().min(0), stages: someStages })).min(1);

const process = z.object({
  name: z.string(),
  stages: z.array(stage).min(1),
  edges,
  starts: someStages.optional(),
  chances: z
    .array(z.object({ stage: index, outcomes, at }))
    .min(1)
    .optional(),
  junctions: z
    .array(z.object({ from: someStages, to: someStages, at }))
    .min(1)
    .optional(),
  inService: subgraph,
  pins: subgraph,
  carried: z.array(z.object({ edge: z.tuple([index, index]), carrier: index })).optional(),
  limit: count.nullable(),
  demand: z.number().min(0).optional(),
  budgets,
  at,
});

export const supervisorSchema = z.object({
  kind: z.enum(['optimal', 'banker', 'run', 'none']),
  ranks: z.array(index).optional(),
});

export const systemSchema: z.ZodType<System> = z
  .object({
    resources: z.array(resource),
    processes: z.array(process).min(1),
    budgets,
    mix: z.array(z.number().min(0).max(1)).nullable(),
    supervisors: z.array(supervisorSchema).min(1),
    phases,
    unit: z.literal('h').nullable(),
    round: count.optional(),
    roundAt: at.optional(),
    layout: layout.optional(),
  })
  .superRefine((system, context) => {
    const fault = faultOf(system);
    if (fault) context.addIssue(fault);
  });

/** This checks only the shape of a selection. Use `isSelectionOf` to check that it belongs to the system. */
export const selectionSchema: z.ZodType<Selection> = z.array(subgraph);

/** Whether each process keeps at least one whole route, and only stages and edges in service that lie on one, and is sound. */
export function isSelectionOf(system: System, selection: Selection): boolean {
  const resources = expandResources(system);
  const isSound = (own: Process, part: Subgraph) =>
    isPartOf(part, own.inService) && isTrimmed(part, own) && !flawOf(own, part, resources);
  return (
    selection.length === system.processes.length &&
    system.processes.every((own, which) => isSound(own, selection[which]))
  );
}

function faultOf(system: System): string | undefined {
  const { resources, processes, mix, supervisors } = system;
  if (mix && (mix.length !== processes.length || Math.abs(mix.reduce((sum, share) => sum + share) - 1) > 1e-9))
    return 'The mix must have a share for each process, and add up to 1';
  if (supervisors.some(({ ranks }) => ranks && ranks.length !== resources.length))
    return 'A ranking must rank every resource';
  if (system.round !== undefined && !(mix && jobsInRound(mix, system.round))) return 'The mix must divide the round';
  const countsRoutes = (own: Process) =>
    [...system.budgets, ...own.budgets].some(({ measure }) => measure === 'routes');
  if (processes.some((own) => countsRoutes(own) && !isPlainRouting(own))) return 'Only plain routes can be counted';
  return (
    layoutFault(system) ??
    processes.map((own) => graphFault(own) ?? stageFault(own, system)).find(Boolean) ??
    settingsFault(system) ??
    soundnessFault(system)
  );
}

function soundnessFault(system: System): string | undefined {
  const resources = expandResources(system);
  const flaw = system.processes.map((own) => flawOf(own, own.inService, resources)).find(Boolean);
  return flaw && `A job that is alone must be able to finish (${flaw.kind})`;
}

function graphFault(own: Process): string | undefined {
  const whole = wholeOf(own);
  if (!isPartOf(whole, whole) || !isPartOf(own.inService, whole))
    return 'Stages and edges must exist, and be listed once';
  const fault = routingFault(own);
  if (fault) return fault;
  if (![...own.pins.stages, ...own.pins.edges.flat()].every((stage) => stage < own.stages.length))
    return 'Pinned stages must exist';
  return isTrimmed(own.inService, own) ? undefined : 'What is in service must be trimmed, and hold a plan';
}

function stageFault(own: Process, { resources }: System): string | undefined {
  const { stages, inService, limit } = own;
  const isSound = ({ needs }: Process['stages'][number]) =>
    areDistinct(needs.map(({ resource }) => resource)) && needs.every(({ resource }) => resource < resources.length);
  if (!stages.every(isSound)) return 'A stage must use resources that exist, each once';
  const used = inService.stages.map((stage) => stages[stage]);
  if (used.some(({ needs }) => needs.some(({ resource, amount }) => amount > resources[resource].capacity)))
    return 'A stage must not need more than there is';
  if (limit === null && used.some(({ needs }) => needs.length === 0)) return 'A stage that holds nothing needs a limit';
  const isInstant = (stage: number) => canBeInstant(own, inService, stage);
  const plan = planWithoutTime(own, inService, isInstant, (carrier) => resources[carrier]?.carrier);
  return plan && 'Every plan must take time';
}

function wholeOf({ stages, edges }: Process): Subgraph {
  const paths = candidatesOf(stages);
  return { stages: stages.map((_, stage) => stage), edges, ...(paths.length > 0 && { paths }) };
}

function isPartOf(part: Subgraph, whole: Subgraph): boolean {
  const [own, stages, keys] = [new Set(part.stages), new Set(whole.stages), new Set(whole.edges.map(edgeKey))];
  const [paths, known] = [part.paths?.map(edgeKey) ?? [], new Set(whole.paths?.map(edgeKey))];
  return (
    !part.paths === !whole.paths &&
    areDistinct(paths) &&
    paths.every((path) => known.has(path)) &&
    areDistinct(part.stages) &&
    areDistinct(part.edges.map(edgeKey)) &&
    part.stages.every((stage) => stages.has(stage)) &&
    part.edges.every((edge) => keys.has(edgeKey(edge)) && edge.every((stage) => own.has(stage)))
  );
}

function isTrimmed(part: Subgraph, own: Process): boolean {
  const whole = wholeOf(own);
  if (!isPartOf(whole, whole) || !isPartOf(part, whole)) return false;
  const { stages, edges, paths } = trimRoutes(part, own, new Adjacency(whole), tripsOf(own.stages));
  return (
    stages.length > 0 &&
    stages.length === part.stages.length &&
    edges.length === part.edges.length &&
    paths?.length === part.paths?.length
  );
}

function areDistinct(items: unknown[]): boolean {
  return new Set(items).size === items.length;
}
