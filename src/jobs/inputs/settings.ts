import { edgeKey } from '../../model/graph.js';
import type { Process, Resource, Stage, System } from '../../model/system.js';

/** What is wrong with the settings and carriers of a system whose stages and routes are sound. */
export function settingsFault({ resources, processes }: System): string | undefined {
  if (!resources.every(hasSoundSettings))
    return 'Only a single unit may have settings, and a changeover must join two of them';
  const namesOwnSettings = ({ needs, settings = [] }: Stage) =>
    settings.every(
      (use) =>
        needs.some(({ resource }) => resource === use.resource) &&
        Math.max(use.needs, use.leaves) < (resources[use.resource].settings?.length ?? 0),
    );
  if (!processes.every(({ stages }) => stages.every(namesOwnSettings)))
    return 'A stage must name settings of the resources that it uses';
  return processes.every((process) => isServed(process, resources))
    ? undefined
    : 'A carried edge must have a carrier that visits both its ends';
}

function hasSoundSettings({ capacity, settings = [], changeovers = [], carrier }: Resource): boolean {
  return (
    (capacity === 1 || (settings.length === 0 && !carrier)) &&
    changeovers.every(({ from, to }) => from !== to && Math.max(from, to) < settings.length)
  );
}

function isServed({ stages, edges, carried = [] }: Process, resources: Resource[]): boolean {
  const keys = new Set(edges.map(edgeKey));
  return carried.every(({ edge, carrier }) => {
    const isVisited = ({ needs }: Stage) =>
      needs.length > 0 &&
      needs.every(({ resource }) => resource !== carrier) &&
      resources[carrier].settings?.includes(resources[needs[0].resource].name);
    return keys.has(edgeKey(edge)) && resources[carrier]?.carrier && edge.every((end) => isVisited(stages[end]));
  });
}
