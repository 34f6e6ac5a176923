import { Adjacency, edgeKey } from '../model/graph.js';
import { edgesOf, firstStages, junctionsIn } from '../model/routing.js';
import type * as ast from './generated/ast.js';
import type { ProcessReading, Reading } from './reading.js';

/** What is known of the setting of one resource while a job is in one stage that uses it. */
export interface HeldSetting {
  stage: ast.Stage;
  use: ast.Need;
  /** Whether a job can be granted the resource here, and whether it can free it after this stage. */
  isGranted: boolean;
  isFreed: boolean;
  /** The uses before this one that decide in which setting a job which keeps the resource brings it here. */
  brought: ast.Need[];
  /** The uses that decide in which setting it is left. One that names no setting stands for any. */
  left: ast.Need[];
}

/** The setting in which a use leaves its resource, if it names one. */
export function settingLeftBy({ from, to }: ast.Need): string | undefined {
  return (to ?? from)?.label;
}

/** Follows a resource along the routes in service, through the stages of every process that use it. */
export function heldSettings({ processes }: Reading, resource: number): HeldSetting[] {
  return processes.flatMap((process) => (process.isIntact ? heldIn(process, resource) : []));
}

function heldIn({ stages, graph }: ProcessReading, resource: number): HeldSetting[] {
  const useAt = (stage: number) => stages[stage].needs.find((need) => need.resource === resource)?.node;
  if (!graph.inService?.stages.some(useAt)) return [];
  const routes = new Adjacency(graph.inService);
  // A carrier holds on to a resource only if every stage to which it may take the job needs it.
  const served = new Set(graph.inService.edges.map(edgeKey));
  const carried = graph.carried.filter(({ edge }) => served.has(edgeKey(edge)));
  const freeing = new Set(carried.flatMap(({ edge, carrier }) => (useAt(edge[1]) ? [] : `${edge[0]} ${carrier}`)));
  const loose = new Set(
    carried.flatMap(({ edge, carrier }) => (freeing.has(`${edge[0]} ${carrier}`) ? edgeKey(edge) : [])),
  );
  // In a fork or a join, the resource stays with the job if any part on each side uses it.
  const joining = new Set(
    junctionsIn(graph.routing, graph.inService)
      .filter(({ from, to }) => from.some(useAt) && to.some(useAt))
      .flatMap(edgesOf)
      .map(edgeKey),
  );
  const isKept = (from: number, to: number) =>
    joining.has(edgeKey([from, to])) || (!!useAt(from) && !!useAt(to) && !loose.has(edgeKey([from, to])));
  const firsts = new Set(firstStages(graph.routing, graph.inService));

  const held = new Map<number, HeldSetting>();
  // A stage on a loop is looked at again whenever more settings can be brought to it.
  const pending = new Set([...routes.topologicalOrder(), ...graph.inService.stages]);
  for (const stage of pending) {
    pending.delete(stage);
    const use = useAt(stage);
    if (!use) continue;
    const [before, after] = [routes.predecessors[stage], routes.successors[stage]];
    const isGranted = firsts.has(stage) || before.some((from) => !isKept(from, stage));
    const isFreed = after.length === 0 || stages[stage].yield !== 1 || after.some((to) => !isKept(stage, to));
    // A loose edge counts too, because thinning may take away the other stages that made it loose.
    const brought = oneForEachSetting(before.flatMap((from) => held.get(from)?.left ?? []));
    const left = use.from ? [use] : oneForEachSetting([...brought, ...(isGranted ? [use] : [])]);
    if (left.length !== held.get(stage)?.left.length) for (const next of after) pending.add(next);
    held.set(stage, { stage: stages[stage].node, use, isGranted, isFreed, brought, left });
  }
  return [...held.values()];
}

function oneForEachSetting(uses: ast.Need[]): ast.Need[] {
  return [...new Map(uses.map((use) => [settingLeftBy(use), use])).values()];
}
