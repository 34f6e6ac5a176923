import type * as ast from '../../../src/language/generated/ast.js';
import { totalNeeds } from '../../../src/language/statements/stage.js';
import type { ProcessReading, StageReading } from '../../../src/language/reading.js';
import { Adjacency } from '../../../src/model/graph.js';
import type { System } from '../../../src/model/system.js';
import { meanOf, varianceOf } from '../../../src/model/time.js';
import { count, figure } from '../../../src/wording/numbers.js';
import { durationText, listed } from '../../../src/wording/phrases.js';
import type { OpenModel } from '../../open-model.js';
import { firstFew, plain } from '../phrases.js';

const MOST_NEIGHBOURS = 8;

export function stageFacts(node: ast.Stage, { reading, unit }: OpenModel): string[] {
  const process = reading.processes[reading.model.processes.indexOf(node.$container)];
  const index = node.$container.stages.indexOf(node);
  const stage = process.stages[index];
  const needs = totalNeeds(stage.needs).map(({ resource, amount }) => {
    const [name, capacity] = [plain(reading.declarations.resources.all[resource].name), reading.capacities[resource]];
    const { from, to } = stage.needs.find((need) => need.resource === resource)?.node ?? {};
    if (from) return `${name} in ${plain(from.label)}${to ? `, which it leaves in ${plain(to.label)}` : ''}`;
    return capacity === undefined || (capacity === 1 && amount === 1)
      ? name
      : `${count(amount)} of the ${count(capacity)} units of ${name}`;
  });
  const areNeedsKnown = stage.needs.length === node.needs.length;
  return [
    timeFact(stage, unit),
    waitFact(stage, unit),
    areNeedsKnown ? `**Needs:** ${listed(needs) || 'nothing'}` : '',
    placeFact(index, process),
  ];
}

function timeFact({ time }: StageReading, unit: System['unit']): string {
  if (time === undefined) return '';
  if (time === null) return 'It has no time yet, so states can be counted, but not throughput.';
  if (time.kind === 'instant') return '**Waiting place:** a job is finished on arrival.';
  const mean = meanOf(time);
  const isSpreadEvident = time.kind === 'exponential' || time.kind === 'fixed';
  const spread = isSpreadEvident ? '' : `, cv ${figure(Math.sqrt(varianceOf(time)) / mean, 3)}`;
  return `**Mean time:** ${durationText(mean, unit)} (${time.kind}${spread})`;
}

function waitFact({ wait }: StageReading, unit: System['unit']): string {
  if (wait === undefined) return '';
  return `**Longest wait:** ${wait === 0 ? 'none, so a finished job moves on at once' : `${durationText(wait, unit)} after it is finished`}`;
}

function placeFact(index: number, { node, graph: { whole, inService } }: ProcessReading): string {
  if (!inService || !whole.successors[index]) return '';
  if (!inService.stages.includes(index)) return '**Out of service**, because of `drop`.';
  const { predecessors, successors } = new Adjacency(inService);
  const names = (stages: number[]) =>
    firstFew(
      stages.map((stage) => plain(node.stages[stage].name)),
      MOST_NEIGHBOURS,
    ).join(', ');
  const dropped = names(whole.successors[index].filter((next) => !successors[index].includes(next)));
  const [from, to] = [names(predecessors[index]), names(successors[index])];
  const parts = [from ? `come from ${from}` : 'are loaded here', to ? `go on to ${to}` : 'leave from here'];
  return `**Jobs** ${parts.join(', and ')}${dropped && ` (out of service: the way to ${dropped})`}`;
}
