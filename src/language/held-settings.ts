import { Adjacency, edgeKey } from '../model/graph.js';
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
  const isKept = (from: number, to: number) => !!useAt(from) && !!useAt(to) && !loose.has(edgeKey([from, to]));

  const held = new Map<number, HeldSetting>();
  for (const stage of routes.topologicalOrder()) {
    const use = useAt(stage);
    if (!use) continue;
    const [before, after] = [routes.predecessors[stage], routes.successors[stage]];
    const isGranted = before.length === 0 || before.some((from) => !isKept(from, stage));
    const isFreed = after.length === 0 || after.some((to) => !isKept(stage, to));
    // A loose edge counts too, because thinning may take away the other stages that made it loose.
    const brought = oneForEachSetting(before.flatMap((from) => held.get(from)?.left ?? []));
    const left = use.from ? [use] : oneForEachSetting([...brought, ...(isGranted ? [use] : [])]);
    held.set(stage, { stage: stages[stage].node, use, isGranted, isFreed, brought, left });
  }
  return [...held.values()];
}

function oneForEachSetting(uses: ast.Need[]): ast.Need[] {
  return [...new Map(uses.map((use) => [settingLeftBy(use), use])).values()];
}
