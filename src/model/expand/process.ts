import { edgeKey } from '../graph.js';
import { firstStages, junctionsIn, type Way } from '../routing.js';
import type { Edge, Need, Process, Stage, Subgraph } from '../system.js';
import { pathsIn } from '../trips.js';
import { inCommon, transferStage, type ExpandedResource, type Transfer } from './carriers.js';
import type { ExpandedProcess, ExpandedStage } from './expanded.js';
import { addLoads } from './feeders.js';
import { beginsInPlace, tripStages } from './trips.js';

/**
 * The selected stages of a process, and the generated ones among them. A carried edge is a pick, a hold and a place.
 * The edges that leave a stage by one carrier share their pick and hold, so the next stage is still open. Those that
 * enter a stage share their place. A trip is its beginning, and the legs of its paths.
 */
export function expandProcess(process: Process, selected: Subgraph, resources: ExpandedResource[]): ExpandedProcess {
  const junctions = junctionsIn(process, selected);
  const joined = new Set(
    process.junctions?.flatMap(({ from, to }) => from.flatMap((a) => to.map((b) => edgeKey([a, b])))),
  );
  const single = selected.edges.filter((edge) => !joined.has(edgeKey(edge)));
  const keys = new Set(process.carried && single.map(edgeKey));
  const carried = (process.carried ?? []).filter(({ edge }) => keys.has(edgeKey(edge)));
  const [leaving, entering] = [0, 1].map((end) => grouped(carried, ({ edge }) => edge[end]));
  const stages: ExpandedStage[] = [];
  const ways: Way[] = [];
  const join = (from: number, to: number) => ways.push({ from: [from], to: [to] });
  /** By written stage: its own number, and for a trip that begins in place, the first legs that stand in for it. */
  const [numbers, entries]: [number[], number[][]] = [[], []];
  /** By written stage: where its finished jobs stand, and which stages are open to them if not all are. */
  const exits: { number: number; open?: number[] }[][] = [];
  const [holds, places] = [new Map<string, number>(), new Map<string, number>()];

  for (const local of selected.stages) {
    const stage = process.stages[local];
    const add = (transfer: Transfer, needs: Need[], named = stage) =>
      stages.push({ ...transferStage(named, transfer, needs, resources), local, transfer }) - 1;
    const arrivals = [...new Set(entering.get(local)?.map(({ carrier }) => carrier))].map((carrier) => {
      places.set(`${local} ${carrier}`, stages.length);
      return add({ step: 'place', carrier }, stage.needs);
    });
    const hasOwnStage = !stage.trip || !beginsInPlace(process, selected, local);
    if (hasOwnStage) entries[local] = [(numbers[local] = stages.push({ ...stage, local }) - 1)];
    for (const place of arrivals) join(place, numbers[local]);
    let lasts = [numbers[local]];
    if (stage.trip) {
      const legs = tripStages(stage, local, pathsIn(process, selected, local), resources);
      const offset = stages.length;
      const numbered = (own: number[]) => own.map((leg) => offset + leg);
      stages.push(...legs.stages);
      if (hasOwnStage) for (const first of numbered(legs.firsts)) join(numbers[local], first);
      else entries[local] = numbered(legs.firsts);
      for (const edge of legs.edges) join(...(numbered(edge) as Edge));
      lasts = numbered(legs.lasts);
    }
    exits[local] = lasts.flatMap((number) => addOutcomes(process, stages, number) ?? { number });
    for (const { number, open } of exits[local]) {
      const onward = (leaving.get(local) ?? []).filter(({ edge }) => open?.includes(edge[1]) ?? true);
      for (const [carrier, edges] of grouped(onward, (own) => own.carrier)) {
        const kept = edges.reduce((needs, { edge }) => inCommon(needs, process.stages[edge[1]].needs), stage.needs);
        const pick = add({ step: 'pick', carrier }, stage.needs, stages[number]);
        holds.set(`${number} ${carrier}`, add({ step: 'hold', carrier }, kept, stages[number]));
        join(number, pick);
        join(pick, pick + 1);
      }
    }
  }
  const byEdge = grouped(carried, ({ edge }) => edgeKey(edge));
  for (const [from, to] of single) {
    const carriers = byEdge.get(edgeKey([from, to]));
    for (const { number } of exits[from].filter(({ open }) => open?.includes(to) ?? true)) {
      if (!carriers) for (const entry of entries[to]) join(number, entry);
      for (const { carrier } of carriers ?? [])
        join(...([holds.get(`${number} ${carrier}`), places.get(`${to} ${carrier}`)] as Edge));
    }
  }
  for (const { from, to } of junctions) {
    const ends = from.map((own) => exits[own].map(({ number }) => number));
    for (const leaving of combinationsOf(ends)) ways.push({ from: leaving, to: to.map((own) => numbers[own]) });
  }
  const expanded = { stages, ways };
  addLoads(
    expanded,
    firstStages(process, selected).map((local) => numbers[local]),
  );
  return expanded;
}

/** An outcome is named by the stages that it leads to. */
export function outcomeName(open: number[], written: Stage[]): string {
  return open.map((next) => written[next].name).join(' or ');
}

/** If the stage has a `chance`, adds a stage for each outcome. The job's wait then counts there. */
function addOutcomes({ chances, stages: written }: Process, stages: ExpandedStage[], last: number) {
  const drawing = stages[last];
  const { name, needs, wait, local, at } = drawing;
  const outcomes = chances?.find(({ stage }) => stage === local)?.outcomes.filter(({ odds }) => odds > 0);
  if (!outcomes) return undefined;
  delete drawing.wait;
  const draws: ExpandedStage['draws'] = (drawing.draws = []);
  return outcomes.map(({ odds, stages: open }) => {
    const outcome = outcomeName(open, written);
    const time = { kind: 'instant' } as const;
    const number = stages.push({ name: `${name} (drawn: ${outcome})`, needs, time, wait, at, local, outcome }) - 1;
    draws.push({ odds, stage: number });
    return { number, open };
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

/** Every way to take one from each list. */
function combinationsOf(lists: number[][]): number[][] {
  return lists.reduce<number[][]>((heads, list) => heads.flatMap((head) => list.map((own) => [...head, own])), [[]]);
}
