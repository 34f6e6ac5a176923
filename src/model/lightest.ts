import { Adjacency, cheapestPlan, countPlans } from './graph.js';
import { isPlainRouting } from './routing.js';
import { branchingOf } from './smallest.js';
import type { Budget, Measure, Need, Process, Selection, Subgraph, System } from './system.js';
import { pathsIn } from './trips.js';

/** Sharing resources and lanes makes this a covering problem, so the search is cut off rather than let an edit hang. */
const MOST_STEPS = 400_000;

/** A budget, and the process to which it belongs. */
export interface ScopedBudget extends Pick<Budget, 'measure' | 'most'> {
  process?: number;
}

export interface Lightest {
  /** No selection has less. It is infinite if there is no selection at all. */
  least: number;
  /** Whether some selection has just that. */
  isAttained: boolean;
}

export function exceeds(amount: number, most: number): boolean {
  return amount > most * (1 + 1e-9);
}

/**
 * How little of a budget's measure a selection can have that holds the pins, uses no `oneway` both ways, and meets the
 * other budgets. It is undefined as soon as one turns up that meets this budget too.
 */
export function lightestOver(system: System, budget: ScopedBudget, others: ScopedBudget[]): Lightest | undefined {
  const { processes } = system;
  const scale = new Scale(system, budget);
  const limits = others.map((other) => ({ most: other.most, scale: new Scale(system, other) }));
  const branchings = processes.map(extensionsOf);
  const isOpen = (selection: Selection) =>
    isDirected(system, selection) && !limits.some((limit) => exceeds(limit.scale.weightOf(selection), limit.most));
  const pins = processes.map((process) => process.pins);
  const atLeast = scale.boundOf(pins);
  const pending = isOpen(pins) ? [{ selection: pins, process: 0, bound: atLeast }] : [];
  let [least, steps] = [Infinity, 0];
  for (let next = pending.pop(); next && exceeds(least, atLeast); next = pending.pop()) {
    const { selection, process, bound } = next;
    if (!exceeds(least, bound)) continue;
    if (process === processes.length) {
      least = scale.weightOf(selection);
      if (!exceeds(least, budget.most)) return undefined;
      continue;
    }
    const parts = branchings[process](selection[process]);
    if (!parts) pending.push({ ...next, process: process + 1 });
    steps += (parts?.length ?? 0) * scale.size;
    if (steps > MOST_STEPS) return { least: atLeast, isAttained: false };
    const children = (parts ?? []).map((part) => selection.with(process, part)).filter(isOpen);
    const bounded = children.map((child) => ({ selection: child, process, bound: scale.boundOf(child) }));
    pending.push(...bounded.sort((a, b) => b.bound - a.bound));
  }
  // A selection with forks or chances that is whole may still be unsound.
  return { least, isAttained: processes.every(isPlainRouting) };
}

/** The larger parts of which a part must grow into one, or undefined if it is a selection as it stands. */
function extensionsOf(process: Process): (part: Subgraph) => Subgraph[] | undefined {
  const { stages, inService } = process;
  const additionsTo = branchingOf(new Adjacency(inService), process);
  return (part) => {
    const { paths = [] } = part;
    const trip = part.stages.find((stage) => stages[stage].trip && !paths.some(([own]) => own === stage));
    if (trip !== undefined)
      return inService.paths?.filter(([own]) => own === trip).map((path) => ({ ...part, paths: [...paths, path] }));
    return additionsTo(part)?.map((added) => ({
      ...part,
      stages: [...new Set([...part.stages, ...added.stages])],
      edges: [...part.edges, ...added.edges],
    }));
  };
}

function isDirected({ processes, layout }: System, selection: Selection): boolean {
  const entries = new Map<number, number>();
  return selection.every(({ paths = [] }, process) =>
    paths.every(([stage, path]) =>
      processes[process].stages[stage].trip?.paths[path].every(({ lane, from }) => {
        if (layout?.lanes[lane].directions !== 'either') return true;
        return (entries.get(lane) ?? entries.set(lane, from).get(lane)) === from;
      }),
    ),
  );
}

/** Something that is paid for once, however many kept stages and paths need it. */
interface Purchase {
  price: number;
  /** How many stages and trips in service could need it. */
  users: number;
}

/** What a stage needs, and what each of its candidates needs besides. */
interface Purchases {
  own: Purchase[];
  byPath: Purchase[][];
  /** The lists of those candidates that are in service. */
  open: Purchase[][];
}

/** Weighs selections in the measure of one budget. */
class Scale {
  /** About how many steps a bound takes. */
  readonly size: number;
  private readonly purchases: Purchases[][];
  private readonly plans: (Adjacency | undefined)[];

  constructor(
    system: System,
    private readonly budget: ScopedBudget,
  ) {
    this.purchases = purchasesOf(system, budget.measure);
    const serving = system.processes.flatMap(({ inService }, process) =>
      inService.stages.map((stage) => this.purchases[process][stage]),
    );
    for (const { own, open } of serving) for (const purchase of new Set([...own, ...open.flat()])) purchase.users++;
    this.size = serving.reduce((sum, { open }) => sum + 4 + open.flat().length / 4, 0);
    this.plans = system.processes.map((own, process) =>
      this.counts(process) && isPlainRouting(own) ? new Adjacency(own.inService) : undefined,
    );
  }

  /** It never falls as the selection grows. */
  weightOf(selection: Selection): number {
    const { measure } = this.budget;
    const counted = selection.filter((_, process) => this.counts(process));
    if (measure === 'edges') return sumOf(counted, ({ edges }) => edges.length);
    // Loose ends may yet be joined into one plan, so those of an unfinished part do not count.
    if (measure === 'routes')
      return sumOf(selection, (part, process) => (this.isFinished(part, process) ? countPlans(part) : 0));
    return sumOf([...this.paidBy(selection)], ({ price }) => price);
  }

  /** What is paid, and the cheapest plan of each process if every stage paid only its share of the rest. */
  boundOf(selection: Selection): number {
    const paid = this.paidBy(selection);
    const shareOf = (needed: Purchase[]) => sumOf(needed, (own) => (paid.has(own) ? 0 : own.price / own.users));
    const rest = sumOf(this.plans, (plans, process) => {
      const shares = this.purchases[process].map(
        ({ own, open }) => shareOf(own) + (open.length > 0 ? Math.min(...open.map(shareOf)) : 0),
      );
      return plans
        ? sumOf(
            cheapestPlan(plans, (stage) => shares[stage]),
            (stage) => shares[stage],
          )
        : 0;
    });
    return rest + sumOf([...paid], ({ price }) => price);
  }

  private counts(process: number): boolean {
    return (this.budget.process ?? process) === process;
  }

  private isFinished(part: Subgraph, process: number): boolean {
    const [whole, { sources, sinks }] = [this.plans[process], new Adjacency(part)];
    return (
      !!whole && sources.every((own) => whole.sources.includes(own)) && sinks.every((own) => whole.sinks.includes(own))
    );
  }

  private paidBy(selection: Selection): Set<Purchase> {
    const paid = new Set<Purchase>();
    selection.forEach(({ stages, paths = [] }, process) => {
      if (!this.counts(process)) return;
      const purchases = this.purchases[process];
      for (const stage of stages) for (const purchase of purchases[stage].own) paid.add(purchase);
      for (const [stage, path] of paths) for (const purchase of purchases[stage].byPath[path]) paid.add(purchase);
    });
    return paid;
  }
}

function purchasesOf({ processes, resources, layout }: System, measure: Measure): Purchases[][] {
  const priced = (unit: Measure | undefined, cost = 0): Purchase[] => {
    const price = measure === 'cost' ? cost : Number(measure === unit);
    return price > 0 ? [{ price, users: 0 }] : [];
  };
  const ofResources = resources.map(({ cost }) => priced(undefined, cost));
  const ofLanes = layout?.lanes.map(({ cost }) => priced('lanes', cost)) ?? [];
  const ofNeeds = (needs: Pick<Need, 'resource'>[]) => needs.flatMap(({ resource }) => ofResources[resource]);
  return processes.map((process) =>
    process.stages.map(({ needs, cost, trip }, stage) => {
      const own = [...priced('stages', cost), ...ofNeeds(needs)];
      const paths = trip?.paths ?? [];
      const byPath = paths.map((path) => {
        const used = path.flatMap((leg) => [...ofLanes[leg.lane], ...ofNeeds([{ resource: leg.to }, ...leg.needs])]);
        return [...priced('paths'), ...new Set(used)].filter((purchase) => !own.includes(purchase));
      });
      const serving = pathsIn(process, process.inService, stage);
      return { own, byPath, open: byPath.filter((_, path) => serving.includes(paths[path])) };
    }),
  );
}

function sumOf<T>(items: T[], amountOf: (item: T, index: number) => number): number {
  return items.reduce((sum, item, index) => sum + amountOf(item, index), 0);
}
