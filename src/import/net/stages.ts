import { Adjacency } from '../../model/graph.js';
import type { Edge } from '../../model/system.js';
import { counted } from '../../wording/numbers.js';
import { MOST_NEEDS } from '../limits.js';
import { listed, requireAtMost, type Warnings } from '../source.js';
import { named, outsideClass, type Net, type NetPlace, type Transition } from './net.js';

/** A job holds tokens of the places that are marked at the start. */
export type HeldResources = Map<NetPlace, number>;

/** A stage is a place that is empty at the start. Each of its tokens is a job. */
export interface NetStage {
  place: NetPlace;
  holds: HeldResources;
  next: Set<NetStage>;
  entering: NetPassage[];
  leaving: NetPassage[];
}

/** A passage is what a transition does to one job. A load has no `from`, and an unloading has no `to`. */
export interface NetPassage {
  transition: Transition;
  from?: NetStage;
  to?: NetStage;
}

/**
 * Gives the stages of a net, each after its predecessors. It refuses the net unless three things hold:
 * 1. Each transition moves one job, and the stages form an acyclic graph, entered at its sources and left at its sinks.
 * 2. Every way to a stage takes the same tokens from a marked place r, and every way out returns them. So
 *    M(r) + Σ holds(s, r) · M(s) = M₀(r) is an invariant, and the jobs alone fix the marking.
 * 3. No transition both takes from r and gives to it, so it is enabled exactly when what the job lacks is free.
 * That is a model's rule for a move, so both have the same reachable markings and the same steps between them.
 */
export function stagesOf({ places, transitions }: Net, warnings: Warnings): NetStage[] {
  const connected = new Set(transitions.flatMap(({ inputs, outputs }) => [...inputs.keys(), ...outputs.keys()]));
  const stages = new Map<NetPlace, NetStage>();
  for (const place of places) {
    const fate = place.tokens > 0 ? 'becomes a resource that nothing uses' : 'is left out';
    if (!connected.has(place)) warnings.add('isolated', `Place ${named(place)} has no arcs, and ${fate}.`, place.at);
    else if (place.tokens === 0)
      stages.set(place, { place, holds: new Map(), next: new Set(), entering: [], leaving: [] });
  }
  for (const passage of transitions.map((transition) => passageOf(transition, stages))) {
    const { transition, from, to } = passage;
    if (transition.inputs.size + transition.outputs.size === 0)
      warnings.add('isolated', `Transition ${named(transition)} has no arcs, and is left out.`, transition.at);
    else requireOneJob(passage);
    if (to) from?.next.add(to);
    from?.leaving.push(passage);
    to?.entering.push(passage);
  }
  if (stages.size === 0) throw outsideClass('The net has no process: no transition puts a token into an empty place.');
  const ordered = inOrder([...stages.values()]);
  ordered.forEach(requireEnds);
  settleHoldings(ordered);
  return ordered;
}

function passageOf(transition: Transition, stages: Map<NetPlace, NetStage>): NetPassage {
  const only = (arcs: Transition['inputs'], fault: string, advice: string) => {
    const found = [...arcs.keys()].flatMap((place) => stages.get(place) ?? []);
    if (found.length <= 1) return found.at(0);
    const names = listed(
      found.map(({ place }) => place.name),
      ' and ',
    );
    throw outsideClass(`Transition ${named(transition)} is a ${fault} ${names} at once. ${advice}`, transition.at);
  };
  const from = only(
    transition.inputs,
    'join: it takes from',
    'Jobs cannot merge; if one of these is a resource, give it tokens.',
  );
  return { transition, from, to: only(transition.outputs, 'fork: it gives to', 'A job cannot split.') };
}

function requireOneJob({ transition, from, to }: NetPassage): void {
  const { inputs, outputs } = transition;
  const fault = (message: string) => outsideClass(`Transition ${named(transition)} ${message}`, transition.at);
  if (!from && !to) {
    const advice =
      'Only idle places and resources may have tokens at the start, and a job needs an empty place to be in.';
    const names = listed([...new Set([...inputs.keys(), ...outputs.keys()])].map(({ name }) => name));
    throw fault(`touches only places that are marked at the start (${names}), so it moves no job. ${advice}`);
  }
  for (const [place, weight] of [...inputs, ...outputs]) {
    if (place.tokens === 0 && weight !== 1)
      throw fault(`has an arc of weight ${weight} at ${named(place)}. Jobs move one at a time.`);
  }
  const tested = [...inputs.keys()].find((place) => place.tokens > 0 && outputs.has(place));
  if (tested) {
    const advice = 'A job keeps a resource by having no arc to it, and cannot test one without holding it.';
    throw fault(`both takes from ${named(tested)} and gives to it. ${advice}`);
  }
}

function inOrder(stages: NetStage[]): NetStage[] {
  const indexes = new Map(stages.map((stage, index) => [stage, index]));
  const edges = stages.flatMap(({ next }, from) => [...next].map((to): Edge => [from, indexes.get(to) ?? from]));
  const ordered = new Adjacency({ stages: [...stages.keys()], edges }).topologicalOrder().map((index) => stages[index]);
  if (ordered.length === stages.length) return ordered;

  // Each stage that is left has a predecessor that is left, so going backwards comes round.
  const placed = new Set(ordered);
  const trail = new Set<NetStage>();
  let stage = stages.find((other) => !placed.has(other)) ?? stages[0];
  while (!trail.has(stage)) {
    trail.add(stage);
    stage = stage.entering.find(({ from }) => from && !placed.has(from))?.from ?? stage;
  }
  const cycle = [stage, ...[...trail].slice([...trail].indexOf(stage)).reverse()].map(({ place }) => place.name);
  const advice = 'A job cannot come back to a stage; if one of these is an idle place, give it tokens.';
  const message = `Place ${named(stage.place)} is on a cycle within a process: ${listed(cycle, ' -> ')}.`;
  throw outsideClass(`${message} ${advice}`, stage.place.at);
}

function requireEnds({ place, entering, leaving }: NetStage): void {
  const fault = (message: string) => outsideClass(`Place ${named(place)} ${message}`, place.at);
  if (entering.length === 0) throw fault('never gets a token. If it is an idle place or a resource, give it some.');
  if (leaving.length === 0)
    throw fault('has no way out. Add a transition by which a finished job returns what it took.');
  const [load, arrival] = [entering.find(({ from }) => !from), entering.find(({ from }) => from)];
  if (load && arrival) {
    const both = `both new jobs, by ${named(load.transition)}, and jobs under way, by ${named(arrival.transition)}`;
    throw fault(`takes ${both}. Jobs start only at a first stage: give the new ones a place of their own.`);
  }
  const [exit, onward] = [leaving.find(({ to }) => !to), leaving.find(({ to }) => to)];
  if (exit && onward) {
    const both = `both end, by ${named(exit.transition)}, and go on, by ${named(onward.transition)}`;
    throw fault(`lets a job ${both}. Jobs end only at a last stage: add a place for those that end here.`);
  }
}

function settleHoldings(stages: NetStage[]): void {
  let size = 0;
  const after = (passage: NetPassage) => {
    const holding = holdingAfter(passage);
    size += holding.size + (passage.from?.holds.size ?? 0);
    requireAtMost(MOST_NEEDS, size, 'pairs of a transition and a resource that its job holds');
    return holding;
  };
  for (const stage of stages) {
    const [first, ...others] = stage.entering;
    stage.holds = after(first);
    for (const other of others) {
      const holds = after(other);
      const odd = [...holds.keys(), ...stage.holds.keys()].find((place) => holds.get(place) !== stage.holds.get(place));
      if (!odd) continue;
      const amounts = `${stage.holds.get(odd) ?? 0} of ${named(odd)} after ${named(first.transition)}, but ${holds.get(odd) ?? 0} after ${named(other.transition)}`;
      const message = `A job in place ${named(stage.place)} holds ${amounts}. Every way there must take the same.`;
      throw outsideClass(message, stage.place.at);
    }
    for (const exit of stage.leaving.filter(({ to }) => !to)) {
      const [kept] = after(exit);
      if (!kept) continue;
      const what = `${counted(kept[1], 'token')} of ${named(kept[0])}`;
      const message = `Transition ${named(exit.transition)} ends a job without returning ${what}. Resources must be reusable.`;
      throw outsideClass(message, exit.transition.at);
    }
  }
}

function holdingAfter({ transition, from }: NetPassage): HeldResources {
  const holding: HeldResources = new Map(from?.holds);
  for (const [place, weight] of transition.inputs)
    if (place.tokens > 0) holding.set(place, (holding.get(place) ?? 0) + weight);
  for (const [place, weight] of transition.outputs) {
    if (place.tokens === 0) continue;
    const held = holding.get(place) ?? 0;
    if (weight > held) {
      const what = `${counted(weight, 'token')} to ${named(place)}, but the job holds ${held} of them`;
      throw outsideClass(
        `Transition ${named(transition)} gives ${what}. A job can only return what it took.`,
        transition.at,
      );
    }
    if (weight === held) holding.delete(place);
    else holding.set(place, held - weight);
  }
  return holding;
}
