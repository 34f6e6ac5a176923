import { edgeKey } from '../graph.js';
import type { Edge, Need, Process, Resource, Stage, Subgraph, System } from '../system.js';

/** A declared resource, or the hands of a carrier. */
export interface ExpandedResource extends Resource {
  /** For a carrier's hands: the index of that carrier. */
  handsOf?: number;
}

/** One of the three stages that a carried edge stands for. */
export interface Transfer {
  step: 'pick' | 'hold' | 'place';
  /** The carrier's index among the resources. */
  carrier: number;
}

export interface ExpandedStage extends Stage {
  /**
   * The index, within its process, of the stage that the user wrote. For a pick or a hold that is the stage which the
   * job leaves, and for a place the one that it enters.
   */
  local: number;
  /** Present only if the stage is generated. */
  transfer?: Transfer;
}

/** The declared resources under their own indexes, and then the hands of each carrier. */
export function expandResources({ resources }: System): ExpandedResource[] {
  const hands = resources.flatMap(({ name, carrier, at }, handsOf) =>
    carrier ? { name: `hands of ${name}`, capacity: carrier.hands, handsOf, at } : [],
  );
  return [...resources, ...hands];
}

/**
 * The selected stages of a process, with each carried edge as a pick, a hold and a place. The edges that leave a stage
 * by one carrier share their pick and hold, so the next stage is still open. Those that enter a stage share their place.
 * The returned edges join indexes in the returned list.
 */
export function expandProcess(
  process: Process,
  selected: Subgraph,
  resources: ExpandedResource[],
): { stages: ExpandedStage[]; edges: Edge[] } {
  const keys = new Set(process.carried && selected.edges.map(edgeKey));
  const carried = (process.carried ?? []).filter(({ edge }) => keys.has(edgeKey(edge)));
  const [leaving, entering] = [0, 1].map((end) => grouped(carried, ({ edge }) => edge[end]));
  const stages: ExpandedStage[] = [];
  const edges: Edge[] = [];
  const numbers: number[] = [];
  const [holds, places] = [new Map<string, number>(), new Map<string, number>()];

  for (const local of selected.stages) {
    const stage = process.stages[local];
    const add = (transfer: Transfer, needs: Need[]) =>
      stages.push({ ...transferStage(stage, transfer, needs, resources), local, transfer }) - 1;
    const arrivals = [...new Set(entering.get(local)?.map(({ carrier }) => carrier))].map((carrier) => {
      places.set(`${local} ${carrier}`, stages.length);
      return add({ step: 'place', carrier }, stage.needs);
    });
    numbers[local] = stages.push({ ...stage, local }) - 1;
    for (const place of arrivals) edges.push([place, numbers[local]]);
    for (const [carrier, onward] of grouped(leaving.get(local) ?? [], ({ carrier }) => carrier)) {
      const kept = onward.reduce((needs, { edge }) => inCommon(needs, process.stages[edge[1]].needs), stage.needs);
      const [pick, hold] = [add({ step: 'pick', carrier }, stage.needs), add({ step: 'hold', carrier }, kept)];
      holds.set(`${local} ${carrier}`, hold);
      edges.push([numbers[local], pick], [pick, hold]);
    }
  }
  const byEdge = grouped(carried, ({ edge }) => edgeKey(edge));
  for (const [from, to] of selected.edges) {
    const ways = byEdge.get(edgeKey([from, to]));
    if (!ways) edges.push([numbers[from], numbers[to]]);
    for (const { carrier } of ways ?? [])
      edges.push([holds.get(`${from} ${carrier}`), places.get(`${to} ${carrier}`)] as Edge);
  }
  return { stages, edges };
}

/** `held` is what the job holds besides the carrier and its hand. */
function transferStage(stage: Stage, { step, carrier }: Transfer, held: Need[], resources: ExpandedResource[]): Stage {
  const { name, settings = [], carrier: times } = resources[carrier];
  const { at } = stage;
  const hand = { resource: resources.findIndex(({ handsOf }) => handsOf === carrier), amount: 1 };
  if (step === 'hold')
    return { name: `on ${name} after ${stage.name}`, needs: [hand, ...held], time: { kind: 'instant' }, at };
  const position = settings.indexOf(resources[stage.needs[0].resource].name);
  // A place is granted the stage's resources, so it is the place that must find them in their settings.
  const found = step === 'place' ? (stage.settings ?? []).map((use) => ({ ...use, leaves: use.needs })) : [];
  return {
    name: `${name} ${step === 'pick' ? 'picks from' : 'places at'} ${stage.name}`,
    needs: [{ resource: carrier, amount: 1 }, hand, ...held],
    time: times?.[step] ?? { kind: 'instant' },
    settings: [{ resource: carrier, needs: position, leaves: position }, ...found],
    at,
  };
}

function inCommon(needs: Need[], others: Need[]): Need[] {
  return needs.flatMap(({ resource, amount }) => {
    const other = others.find((need) => need.resource === resource);
    return other ? { resource, amount: Math.min(amount, other.amount) } : [];
  });
}

function grouped<Item, Key>(items: Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}
