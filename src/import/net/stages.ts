import { MOST_EDGES } from '../../language/limits.js';
import { Adjacency } from '../../model/graph.js';
import type { Edge } from '../../model/system.js';
import { listed, requireAtMost, type Warnings } from '../source.js';
import { settleHoldings } from './holdings.js';
import { jobPlaces, named, outsideClass, type Net, type NetPlace } from './net.js';
import { isDrawn, isLoad, passagesOf, waysOn, type NetPassage, type NetStage } from './passages.js';

const NEVER_MARKED = 'never gets a token. If it is an idle place or a resource, give it some.';

/**
 * Gives the stages of a net, each after its predecessors unless they lie on a loop. It refuses the net unless three things hold:
 * 1. Each transition moves one job or its parts, every cycle of stages passes through a draw, and good jobs end only at
 *    stages with no other way on.
 * 2. Each stage holds an amount of a marked place r, and each transition takes or returns just the difference. So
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
    else if (place.tokens === 0) stages.set(place, { place, holds: new Map(), entering: [], leaving: [] });
  }
  for (const transition of transitions) {
    const [from, to] = [transition.inputs, transition.outputs].map((arcs) =>
      jobPlaces(arcs).flatMap((place) => stages.get(place) ?? []),
    );
    const passage = { transition, from, to };
    if (transition.inputs.size + transition.outputs.size === 0)
      warnings.add('isolated', `Transition ${named(transition)} has no arcs, and is left out.`, transition.at);
    else requireOneJob(passage);
    for (const stage of from) stage.leaving.push(passage);
    for (const stage of to) stage.entering.push(passage);
  }
  if (stages.size === 0) throw outsideClass('The net has no process: no transition puts a token into an empty place.');
  const ordered = inOrder([...stages.values()]);
  ordered.forEach(requireEnds);
  settleHoldings(ordered);
  return ordered;
}

function requireOneJob({ transition, from, to }: NetPassage): void {
  const { inputs, outputs } = transition;
  const fault = (message: string) => outsideClass(`Transition ${named(transition)} ${message}`, transition.at);
  if (from.length + to.length === 0) {
    const advice =
      'Only idle places and resources may have tokens at the start, and a job needs an empty place to be in.';
    const names = listed([...new Set([...inputs.keys(), ...outputs.keys()])].map(({ name }) => name));
    throw fault(`touches only places that are marked at the start (${names}), so it moves no job. ${advice}`);
  }
  for (const [place, weight] of [...inputs, ...outputs]) {
    if (place.tokens === 0 && weight !== 1)
      throw fault(`has an arc of weight ${weight} at ${named(place)}. Jobs move one at a time.`);
  }
  if (transition.yield !== undefined && (from.length !== 1 || to.length > 0))
    throw fault('has a yield, so it must scrap a job: take it from one place, and put it into none.');
  const tested = [...inputs.keys()].find((place) => place.tokens > 0 && outputs.has(place));
  if (tested) {
    const advice = 'A job keeps a resource by having no arc to it, and cannot test one without holding it.';
    throw fault(`both takes from ${named(tested)} and gives to it. ${advice}`);
  }
}

function inOrder(stages: NetStage[]): NetStage[] {
  const passages = passagesOf(stages);
  const ordered = sortedAlong(passages, stages);
  if (ordered.length === stages.length) return ordered;
  requireNoCycle(
    stages,
    sortedAlong(
      passages.filter((passage) => !isDrawn(passage)),
      stages,
    ),
  );
  const reached = new Set(passages.filter(isLoad).flatMap(({ to }) => to));
  const passed = new Set<NetStage>();
  for (const stage of reached) {
    passed.add(stage);
    for (const { from, to } of stage.leaving)
      if (from.every((own) => passed.has(own))) for (const next of to) reached.add(next);
  }
  const unreached = stages.find((stage) => !reached.has(stage))?.place;
  if (unreached) throw outsideClass(`Place ${named(unreached)} ${NEVER_MARKED}`, unreached.at);
  return [...reached];
}

/** Leaves out the stages that lie on or behind a cycle of these passages. */
function sortedAlong(passages: NetPassage[], stages: NetStage[]): NetStage[] {
  const indexes = new Map(stages.map((stage, index) => [stage, index]));
  const pairs = passages.reduce((sum, { from, to }) => sum + from.length * to.length, 0);
  requireAtMost(MOST_EDGES, pairs, 'edges between stages');
  const edges = passages.flatMap(({ from, to }) =>
    from.flatMap((tail) => to.map((head): Edge => [indexes.get(tail) ?? 0, indexes.get(head) ?? 0])),
  );
  return new Adjacency({ stages: [...stages.keys()], edges }).topologicalOrder().map((index) => stages[index]);
}

function requireNoCycle(stages: NetStage[], ordered: NetStage[]): void {
  if (ordered.length === stages.length) return;
  // Each stage that is left has a predecessor that is left, so going backwards comes round.
  const placed = new Set(ordered);
  const trail = new Set<NetStage>();
  let stage = stages.find((other) => !placed.has(other)) ?? stages[0];
  while (!trail.has(stage)) {
    trail.add(stage);
    const before: NetStage[] = stage.entering.flatMap((passage) => (isDrawn(passage) ? [] : passage.from));
    stage = before.find((other) => !placed.has(other)) ?? stage;
  }
  const cycle = [stage, ...[...trail].slice([...trail].indexOf(stage)).reverse()].map(({ place }) => place.name);
  const advice =
    'A job can come back only by chance, so give the ways out of one of these weights other than 1. If one is an idle place, give it tokens.';
  const message = `Place ${named(stage.place)} is on a cycle within a process: ${listed(cycle, ' -> ')}.`;
  throw outsideClass(`${message} ${advice}`, stage.place.at);
}

function requireEnds(stage: NetStage): void {
  const { place, entering, leaving } = stage;
  const fault = (message: string) => outsideClass(`Place ${named(place)} ${message}`, place.at);
  if (entering.length === 0) throw fault(NEVER_MARKED);
  if (leaving.length === 0)
    throw fault('has no way out. Add a transition by which a finished job returns what it took.');
  const [exit, onward] = [waysOn(stage).find(({ to }) => to.length === 0), leaving.find(({ to }) => to.length > 0)];
  if (exit && onward) {
    const both = `both end, by ${named(exit.transition)}, and go on, by ${named(onward.transition)}`;
    throw fault(`lets a job ${both}. Jobs end only at a last stage: add a place for those that end here.`);
  }
}
