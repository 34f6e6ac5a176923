import type * as ast from '../../../src/language/generated/ast.js';
import type { ProcessReading, StageReading } from '../../../src/language/reading.js';
import { resourceStatement } from '../../../src/language/statements/resource.js';
import { Adjacency, cheapestPlan } from '../../../src/model/graph.js';
import { isPlainRouting } from '../../../src/model/routing.js';
import { meanOf } from '../../../src/model/time.js';
import { counted, figure } from '../../../src/wording/numbers.js';
import { durationText } from '../../../src/wording/phrases.js';
import type { OpenModel } from '../../open-model.js';
import { firstFew, flowText, plain } from '../phrases.js';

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
  if (users.length === 0) return [size, breakdowns, settings, carries || 'No stage uses it.'];
  const usage = users.map(({ node: process, stages }) => {
    const names = stages.filter((stage) => unitsOf(resource, stage) > 0).map((stage) => plain(stage.node.name));
    return `${plain(process.name)} at ${firstFew(names, MOST_LISTED).join(', ')}`;
  });
  return [
    size,
    breakdowns,
    settings,
    carries,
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

function unitsOf(resource: number, { needs }: StageReading): number {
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
function leastWork(resource: number, { graph: { inService, routing }, stages }: ProcessReading): number | undefined {
  if (!inService?.stages.length || !isPlainRouting(routing)) return undefined;
  if (inService.stages.some((index) => !stages[index].time && unitsOf(resource, stages[index]) > 0)) return undefined;
  const workAt = stages.map((stage) =>
    stage.yield === 0 ? Infinity : stage.time ? unitsOf(resource, stage) * meanOf(stage.time) : 0,
  );
  const plan = cheapestPlan(new Adjacency(inService), (stage) => workAt[stage]);
  const work = plan.reduce((sum, stage) => sum + workAt[stage], 0);
  return work < Infinity ? work : undefined;
}
