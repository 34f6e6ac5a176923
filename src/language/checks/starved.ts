import { Adjacency } from '../../model/graph.js';
import { isPlainRouting } from '../../model/routing.js';
import { meanOf, type Time } from '../../model/time.js';
import { insert, newlineOf, type Fix } from '../edits.js';
import { shown, writeName } from '../names.js';
import { placeOf } from '../places.js';
import type { ProcessReading, Reading, StageReading } from '../reading.js';
import { totalNeeds } from '../needs.js';
import type { Check } from './check.js';

/** The search gives up after comparing this many pairs of stages. An analysis still reports every starved process. */
const MOST_COMPARISONS = 20_000;
const LONGEST_PLAN = 200;

interface Rival {
  process: ProcessReading;
  graph: Adjacency;
}

export const starved: Check = {
  code: 'starved',
  severity: 'warning',
  explanation:
    'Without a `mix` only the total throughput counts, so a process may never be made. While you type, this is reported ' +
    'if another process could replace every plan of this one, with no more resources and in less time. ' +
    'An analysis reports every process that its policy never makes.',
  examples: ['resource M\nprocess Quick { stage a uses M time 1 }\nprocess Slow { stage a uses M time 2 }'],
  *find(reading) {
    const { model, processes, source } = reading;
    const hasBudget = model.spendings.length > 0 || [model, ...model.processes].some(({ keeps }) => keeps.length > 0);
    const isOptimal = model.supervisors.every(({ kinds }) => kinds.every(({ kind }) => kind === 'optimal'));
    // Thinning, or a cautious supervisor, could take away the plan that the faster process needs.
    if (model.mixes.length > 0 || processes.length < 2 || hasBudget || !isOptimal || !source.isWhole) return;
    if (model.processes.some(({ demands }) => demands.length > 0)) return;
    // The faster process could lose its lead in a changeover, on a carrier, to a wait or in a repair.
    if (reading.settings.size > 0 || processes.some(({ node }) => node.stages.some(({ wait }) => wait))) return;
    if (model.resourceLists.some(({ mtbf }) => mtbf)) return;
    if (new Set(reading.timings.map(({ hasUnit }) => hasUnit)).size > 1) return;
    const rivals = processes.flatMap((process) => {
      const { inService, whole } = process.graph;
      const isKnown = process.stages.every(({ node, needs }) => needs.length === node.needs.length);
      const isSimple = isPlainRouting(process.graph.routing) && process.stages.every((stage) => stage.yield === 1);
      if (!inService?.stages.length || !isKnown || !isSimple) return [];
      return [{ process, graph: inService === whole.graph ? whole : new Adjacency(inService) }];
    });
    const effort = { left: MOST_COMPARISONS };
    for (const slow of rivals) {
      if (effort.left < 0) return;
      const fast = rivals.find((other) => other !== slow && --effort.left > 0 && replaces(other, slow, effort));
      if (!fast) continue;
      const [loser, winner] = [slow, fast].map(({ process }) => shown(process.node.name));
      yield {
        at: placeOf(slow.process.node, 'name'),
        message: `Nothing is gained by making ${loser}: ${winner} is faster on the same resources, and only the total counts. Add a \`mix\` to have both made.`,
        fixes: () => [addingMix(reading)],
      };
    }
  },
};

export function addingMix({ model, source }: Reading): Fix {
  const names = new Set(model.processes.map(({ name }) => writeName(name)));
  const newline = newlineOf(source.text);
  const before = /[\r\n]$/.test(source.text) ? newline : newline + newline;
  const mix = `mix ${[...names].map((name) => `${name} = 1`).join(', ')}`;
  return { title: 'Add a mix with equal weights', edits: [insert(source.text.length, before + mix + newline)] };
}

/**
 * Whether a job of `fast` can run in the place of any job of `slow`. It must move when that job would have moved, hold
 * no more than that job would have held, and always be ready first. Then a policy loses nothing by never making `slow`.
 */
function replaces(fast: Rival, slow: Rival, effort: { left: number }): boolean {
  if (fast.process.node.limits.length > 0) return false;
  const known = new Map<string, boolean>();
  const shadows = (shadow: number, stage: number, depth: number): boolean => {
    if (--effort.left < 0 || depth > LONGEST_PLAN) return false;
    if (!isQuicker(fast.process.stages[shadow], slow.process.stages[stage])) return false;
    const [onward, next] = [fast.graph.successors[shadow], slow.graph.successors[stage]];
    const key = `${shadow} ${stage}`;
    const holds = known.get(key) ?? (onward.length === 0 || (next.length > 0 && follows(onward, next, depth + 1)));
    known.set(key, holds);
    return holds;
  };
  const follows = (choices: number[], stages: number[], depth: number) =>
    stages.every((stage) => choices.some((shadow) => shadows(shadow, stage, depth)));
  // The job of `fast` may start at a later stage of `slow`, as long as every plan of `slow` has such a stage.
  const unshadowed = new Set(slow.graph.sources);
  for (const stage of unshadowed) {
    if (follows(fast.graph.sources, [stage], 0)) continue;
    if (slow.graph.successors[stage].length === 0 || effort.left < 0) return false;
    for (const next of slow.graph.successors[stage]) unshadowed.add(next);
  }
  return true;
}

function isQuicker(a: StageReading, b: StageReading): boolean {
  if (!a.time || !b.time || !isEarlier(a.time, b.time)) return false;
  const held = new Map(totalNeeds(b.needs).map(({ resource, amount }) => [resource, amount]));
  return a.needs.length > 0 && totalNeeds(a.needs).every(({ resource, amount }) => amount <= (held.get(resource) ?? 0));
}

/** A smaller mean proves that `a` ends first only if the two distributions differ in nothing but scale. */
function isEarlier(a: Time, b: Time): boolean {
  if (a.kind === 'instant') return true;
  const shapeOf = (time: Time) => ('shape' in time ? time.shape : 'cv' in time ? time.cv : 0);
  const isScaled = a.kind === b.kind && !('low' in a) && shapeOf(a) === shapeOf(b);
  return isScaled && meanOf(a) < meanOf(b) * (1 - 1e-9);
}
