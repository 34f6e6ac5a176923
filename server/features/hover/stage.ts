import type * as ast from '../../../src/language/generated/ast.js';
import { totalNeeds } from '../../../src/language/needs.js';
import type { ProcessReading, Reading, StageReading } from '../../../src/language/reading.js';
import { constraintsOn, constraintText } from '../../../src/language/statements/require.js';
import { isTrip } from '../../../src/language/trips.js';
import { Adjacency } from '../../../src/model/graph.js';
import { firstStages, junctionsIn } from '../../../src/model/routing.js';
import type { System } from '../../../src/model/system.js';
import { meanOf, varianceOf } from '../../../src/model/time.js';
import { count, figure } from '../../../src/wording/numbers.js';
import { durationText, listed } from '../../../src/wording/phrases.js';
import type { OpenModel } from '../../open-model.js';
import { firstFew, plain, shareText } from '../phrases.js';
import { candidatesFact } from './layout.js';

const MOST_NEIGHBOURS = 8;
const MOST_CONSTRAINTS = 3;

export function stageFacts(node: ast.Stage, model: OpenModel): string[] {
  const { reading, unit } = model;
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
    candidatesFact(process.trips.get(index), model),
    timeFact(stage, unit),
    waitFact(stage, unit),
    yieldFact(stage),
    !areNeedsKnown
      ? ''
      : isTrip(node)
        ? `**Holds:** ${listed(['the zone that it is in', ...needs])}`
        : `**Needs:** ${listed(needs) || 'nothing'}`,
    stage.cost === undefined ? '' : `**Cost:** ${figure(stage.cost, 12)}, if it is kept`,
    constraintFact(node, reading),
    placeFact(index, process),
  ];
}

function constraintFact(stage: ast.Stage, { model, source }: Reading): string {
  const counting = constraintsOn(stage, model);
  const texts = counting.map((node) => plain(constraintText(node, source)));
  return texts.length > 0 ? `**Counts in:** ${firstFew(texts, MOST_CONSTRAINTS).join('; ')}` : '';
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

function yieldFact({ yield: good = 1 }: StageReading): string {
  if (good === 0 || good === 1) return '';
  return `**Yield:** ${shareText(good)} of the jobs are good, and ${shareText(1 - good)} are scrapped as they finish`;
}

function placeFact(index: number, { node, graph: { whole, inService, routing }, stages }: ProcessReading): string {
  if (!inService || !whole.successors[index]) return '';
  if (!inService.stages.includes(index)) return '**Out of service**, because of `drop`.';
  const { predecessors, successors } = new Adjacency(inService);
  const namesOf = (some: number[]) => some.map((stage) => plain(node.stages[stage].name));
  const few = (items: string[]) => firstFew(items, MOST_NEIGHBOURS).join(', ');
  const junctions = junctionsIn(routing, inService);
  /** The neighbours on one side. Those of a fork or a join are told together, with the parts that move beside this one. */
  const ways = (neighbours: number[], near: 'from' | 'to', far: 'from' | 'to') => {
    const own = junctions.filter((junction) => junction[near].includes(index));
    const together = own.map((junction) => {
      const beside = listed(namesOf(junction[near].filter((stage) => stage !== index)));
      const note = near === 'from' ? `joined with the part at ${beside}` : `as a branch beside ${beside}`;
      return `${namesOf(junction[far]).join(' & ')}${beside && ` (${note})`}`;
    });
    return few([
      ...namesOf(neighbours.filter((stage) => !own.some((other) => other[far].includes(stage)))),
      ...together,
    ]);
  };
  const outcomes = routing.chances
    ?.find(({ stage }) => stage === index)
    ?.outcomes.map(({ odds, stages: open }) => {
      const serving = open.filter((next) => successors[index].includes(next));
      return `${namesOf(serving).join(' or ')} (${shareText(odds)})`;
    });
  const dropped = few(namesOf(whole.successors[index].filter((next) => !successors[index].includes(next))));
  const [from, to] = [ways(predecessors[index], 'to', 'from'), ways(successors[index], 'from', 'to')];
  const arrivals = [
    ...(firstStages(routing, inService).includes(index) ? ['are loaded here'] : []),
    ...(from ? [`come from ${from}`] : []),
  ];
  const leaving = stages[index].yield === 0 ? 'leave from here as scrap' : 'leave from here';
  const onward = outcomes ? `are sent by chance to ${few(outcomes)}` : to ? `go on to ${to}` : leaving;
  return `**Jobs** ${arrivals.join(' or ')}, and ${onward}${dropped && ` (out of service: the way to ${dropped})`}`;
}
