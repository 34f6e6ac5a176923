import type * as ast from '../../../src/language/generated/ast.js';
import type { ProcessReading } from '../../../src/language/reading.js';
import { resourceStatement } from '../../../src/language/statements/resource.js';
import { openPaths } from '../../../src/language/trips.js';
import { Adjacency, cheapestPlan } from '../../../src/model/graph.js';
import { isPlainRouting } from '../../../src/model/routing.js';
import type { Leg, Need } from '../../../src/model/system.js';
import { meanOf } from '../../../src/model/time.js';
import { counted, figure } from '../../../src/wording/numbers.js';
import { durationText } from '../../../src/wording/phrases.js';
import type { OpenModel } from '../../open-model.js';
import { firstFew, flowText, plain } from '../phrases.js';
import { lanesFact, passingFact } from './layout.js';

const MOST_LISTED = 8;

export function resourceFacts(node: ast.Resource, model: OpenModel): string[] {
  const { declarations, capacities, processes } = model.reading;
  const resource = declarations.resources.all.indexOf(node);
  const capacity = capacities[resource];
  const users = processes.filter(({ stages }) => stages.some((stage) => unitsOf(resource, stage) > 0));
  const isCarrier = node.$container.$type === 'Carrier';
  const size = capacity === undefined || isCarrier ? '' : `**Capacity:** ${counted(capacity, 'unit')}`;
  const names = [...(model.reading.settings.get(resource)?.indexes.keys() ?? [])].map(plain);
  const settings =
    names.length > 0 ? `**${isCarrier ? 'Positions' : 'Settings'}:** ${firstFew(names, MOST_LISTED).join(', ')}` : '';
  const carries = isCarrier ? carrying(resource, processes) : '';
  const breakdowns = breakdownFact(node, model);
  const { cost } =
    (node.$container.$type === 'ResourceList' && model.reading.meaningOf(resourceStatement, node.$container)) || {};
  const price = cost === undefined ? '' : `**Cost:** ${figure(cost, 12)}, paid once if any kept stage or path uses it`;
  const onLayout = [lanesFact(resource, model), passingFact(resource, model)].filter(Boolean);
  if (users.length === 0)
    return [size, price, breakdowns, settings, ...(onLayout.length > 0 ? onLayout : [carries || 'No stage uses it.'])];
  const usage = users.map(({ node: process, stages }) => {
    const names = stages.filter((stage) => unitsOf(resource, stage) > 0).map((stage) => plain(stage.node.name));
    return `${plain(process.name)} at ${firstFew(names, MOST_LISTED).join(', ')}`;
  });
  return [
    size,
    price,
    breakdowns,
    settings,
    carries,
    ...onLayout,
    `**Used by:** ${firstFew(usage, MOST_LISTED).join('; ')}`,
    capacity === undefined || isCarrier ? '' : loadBound(resource, capacity, users, model),
  ];
}

function breakdownFact({ $container: list }: ast.Resource, { reading, unit }: OpenModel): string {
  const { breakdowns } = (list.$type === 'ResourceList' && reading.meaningOf(resourceStatement, list)) || {};
  if (!breakdowns) return '';
  const { mtbf, mttr } = breakdowns;
  const [between, repair] = [mtbf, mttr].map((time) => durationText(time, unit));
  return `**Breakdowns:** a unit fails after a mean of ${between} of work, and its repair takes a mean of ${repair}. That makes work on one unit ${figure((100 * mttr) / mtbf, 3)}% longer.`;
}

function carrying(resource: number, processes: ProcessReading[]): string {
  const served = processes.flatMap(({ node, graph }) => {
    const { length } = graph.carried.filter(({ carrier }) => carrier === resource);
    return length > 0 ? `${plain(node.name)} over ${counted(length, 'edge')}` : [];
  });
  return served.length > 0
    ? `**Carries:** ${firstFew(served, MOST_LISTED).join('; ')}`
    : 'No route names it after `by`.';
}

function unitsOf(resource: number, { needs }: { needs: Need[] }): number {
  return needs.reduce((units, need) => units + (need.resource === resource ? need.amount : 0), 0);
}

/**
 * A resource is never more than fully busy. So throughput is at most its capacity, divided by the least work that a
 * job asks of it.
 */
function loadBound(resource: number, capacity: number, users: ProcessReading[], model: OpenModel): string {
  const { unit, system, reading } = model;
  const works = users.map((process) => leastWork(resource, process));
  if (!works.every((work) => work !== undefined)) return '';
  const bounds = users.map(({ node }, index) => {
    const [name, work] = [plain(node.name), works[index]];
    if (work === 0) return `none on ${name}, which has a plan that spends no time on it`;
    return `${name} at most ${flowText(capacity / work, unit)}, as a job takes at least ${durationText(work, unit)} of it`;
  });
  const shares = system?.mix;
  if (shares && shares.length > 1) {
    const shareOf = (process: ProcessReading) => shares[reading.processes.indexOf(process)];
    const work = users.reduce((sum, process, index) => sum + shareOf(process) * works[index], 0);
    if (work > 0) bounds.unshift(`all processes together at most ${flowText(capacity / work, unit)}, in the mix`);
  }
  const lines = firstFew(bounds, MOST_LISTED);
  return lines.length === 1 ? `**Load bound:** ${lines[0]}` : ['**Load bound:**', ...lines].join('\n- ');
}

/**
 * Work is the number of units held, times the mean time. This gives it for the plan that asks least, or gives nothing
 * while a plan or a time is not known, or if jobs do not simply follow a plan. Scrap and repairs only add to the work.
 */
function leastWork(
  resource: number,
  { graph: { inService, routing }, stages, trips }: ProcessReading,
): number | undefined {
  if (!inService?.stages.length || !isPlainRouting(routing)) return undefined;
  const lacksTime = (index: number) => !stages[index].time && !trips.has(index) && unitsOf(resource, stages[index]) > 0;
  if (inService.stages.some(lacksTime)) return undefined;
  const workAt = stages.map((stage, index) => {
    const [trip, units] = [trips.get(index), unitsOf(resource, stage)];
    if (!trip) return stage.yield === 0 ? Infinity : stage.time ? units * meanOf(stage.time) : 0;
    const workOn = (leg: Leg) => (units + unitsOf(resource, leg) + Number(leg.to === resource)) * meanOf(leg.time);
    return Math.min(...openPaths(trip).map((path) => path.reduce((sum, leg) => sum + workOn(leg), 0)));
  });
  const plan = cheapestPlan(new Adjacency(inService), (stage) => workAt[stage]);
  const work = plan.reduce((sum, stage) => sum + workAt[stage], 0);
  return work < Infinity ? work : undefined;
}
