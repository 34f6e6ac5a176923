import type * as ast from '../../../src/language/generated/ast.js';
import { openPaths } from '../../../src/language/trips.js';
import { Adjacency, cheapestPlan } from '../../../src/model/graph.js';
import { isPlainRouting } from '../../../src/model/routing.js';
import { meanOf } from '../../../src/model/time.js';
import { travelTime } from '../../../src/model/trips.js';
import { counted, figure } from '../../../src/wording/numbers.js';
import { durationText, rateText } from '../../../src/wording/phrases.js';
import type { OpenModel } from '../../open-model.js';
import { firstFew, plain, plansText } from '../phrases.js';

const MOST_STAGES_LISTED = 12;

export function processFacts(node: ast.Process, { reading, system, unit }: OpenModel): string[] {
  const index = reading.model.processes.indexOf(node);
  const { graph, stages, trips, limit } = reading.processes[index];
  const { inService, routing } = graph;
  if (!inService?.stages.length) return [];
  const isPlain = isPlainRouting(routing);
  const facts = [
    `**Routes:** ${plansText(inService, routing)} ${isPlain ? 'through' : 'among'} ${counted(inService.stages.length, 'stage')}`,
  ];
  const means = stages.map(({ time }, stage) => {
    const trip = trips.get(stage);
    return trip ? Math.min(...openPaths(trip).map(travelTime)) : time ? meanOf(time) : NaN;
  });
  const makesGood = (stage: number) => stages[stage].yield !== 0;
  const isKnown = isPlain && inService.stages.every((stage) => means[stage] >= 0);
  const plan =
    isKnown && cheapestPlan(new Adjacency(inService), (stage) => (makesGood(stage) ? means[stage] : Infinity));
  if (plan && plan.every(makesGood)) {
    const time = durationText(
      plan.reduce((sum, stage) => sum + means[stage], 0),
      unit,
    );
    const names = firstFew(
      plan.map((stage) => plain(node.stages[stage].name)),
      MOST_STAGES_LISTED,
    );
    facts.push(
      `**Quickest plan:** ${names.join(' → ')}, with a mean time of ${time} if it never waits${graph.carried.length > 0 ? ', not counting the carriers' : ''}`,
    );
  }
  if (limit !== undefined) facts.push(`**Limit:** ${counted(limit, 'job')} in the system`);
  const demand = system?.processes[index].demand;
  if (demand !== undefined) facts.push(`**Demand:** ${rateText(demand, unit)}`);
  if (system?.mix) facts.push(`**Mix:** ${figure(100 * system.mix[index], 3)}% of the throughput`);
  return facts;
}
