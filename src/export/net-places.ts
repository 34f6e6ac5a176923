import { groupBy } from '../import/group.js';
import { Adjacency } from '../model/graph.js';
import { trimRoutes } from '../model/routing.js';
import type { Process, Subgraph } from '../model/system.js';
import type { Plant } from '../plant/plant.js';
import { Refusal } from '../runtime/refusal.js';

const MOST_IDLE_PLACES = 1000;

export const stageId = (stage: number) => `s${stage}`;
/** A resource, or a process's idle place. */
export const capacityId = (capacity: number) => `r${capacity}`;

/** Each job takes one token when it is loaded into one of the `firsts`, and returns it when it leaves. */
export interface IdlePlace {
  id: string;
  name: string;
  tokens: number;
  process: number;
  firsts: Set<number>;
}

/**
 * The places that stand for the limits. A job with feeders counts from the load of its first part, so the jobs are as
 * many as the parts of the feeder that is furthest ahead. An idle place for each feeder bounds just that number. If a
 * process has several sets of feeders, it takes a place for each way to pick one feeder from every set.
 */
export function idlePlacesOf({ system, stages, ways }: Plant): IdlePlace[] {
  const places = system.processes.flatMap(({ name, limit, at }, process) => {
    if (limit === null) return [];
    const loads = ways.filter(({ from, to }) => from.length === 0 && stages[to[0]].process === process);
    const kits = groupBy(loads, ({ to, unless }) => (unless === undefined ? -1 : Math.min(unless, ...to.slice(1))));
    let picks: number[][] = [[]];
    for (const kit of kits) {
      const feeders = groupBy(kit, ({ unless }) => unless).map((own) => own.map(({ to }) => to[0]));
      picks = picks.flatMap((pick) => feeders.map((firsts) => [...pick, ...firsts]));
      if (picks.length > MOST_IDLE_PLACES)
        throw Refusal.because(
          'too-long',
          `The \`limit\` of \`${name}\` would take more than ${MOST_IDLE_PLACES} places in a net.`,
          at,
        );
    }
    return picks.map((firsts) => {
      const fed = picks.length > 1 ? ` (${firsts.map((first) => stages[first].name).join(', ')})` : '';
      return { name: `${name} idle${fed}`, tokens: limit, process, firsts: new Set(firsts) };
    });
  });
  return places.map((place, index) => ({ ...place, id: capacityId(system.resources.length + index) }));
}

/** What is in service, without the outcomes that are never drawn. They would leave places that never get a token. */
export function possibleRoutes(process: Process): Subgraph {
  const { chances = [], inService, stages, edges } = process;
  if (chances.every(({ outcomes }) => outcomes.every(({ odds }) => odds > 0))) return inService;
  const possible = chances.map((chance) => ({ ...chance, outcomes: chance.outcomes.filter(({ odds }) => odds > 0) }));
  const open = new Map(possible.map(({ stage, outcomes }) => [stage, outcomes.flatMap((outcome) => outcome.stages)]));
  const kept = inService.edges.filter(([from, to]) => open.get(from)?.includes(to) ?? true);
  const whole = new Adjacency({ stages: [...stages.keys()], edges });
  return trimRoutes({ ...inService, edges: kept }, { ...process, chances: possible }, whole);
}
