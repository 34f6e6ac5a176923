import { emptyMarking } from '../../plant/markings.js';
import { isControlled, type Move } from '../../plant/moves.js';
import { mixToKeep, type Plant, type PlantAction } from '../../plant/plant.js';
import type { Marking } from '../../plant/table.js';
import { DEFAULT_ROUND } from '../../report/policy.js';
import type { Floor, Policy } from '../policy.js';
import { MISSED, StateCache } from '../state-cache.js';
import { fifoWithoutMix, loadingOnly } from './catching-up.js';
import { drawFrom } from './lots.js';
import type { Choice, PolicyTable } from './policy-table.js';
import { TableRun, type PlannedRegime } from './table-run.js';
import type { PlantChange } from '../../plant/constructs/construct.js';

export interface TableOptions {
  /** It matters only if the table has several regimes. */
  campaignLength?: number;
  /** The nodes that have a row, if the table is to run as exported. */
  rows?: Set<number>;
  /** Set if the table was solved with one phase for each time, while the plant that it runs may have more. */
  ignoresPhases?: boolean;
}

/** By regime: how many of the `length` loads in one round of campaigns are its own. */
export function campaignLoads({ regimes, shares }: PolicyTable, length: number): number[] {
  const outputs = regimes.map(({ throughputs }, regime) => shares[regime] * throughputs.reduce((a, b) => a + b));
  const total = outputs.reduce((a, b) => a + b);
  return outputs.map((output) => (length * output) / total);
}

export function plannedRegimes(table: PolicyTable, length: number): PlannedRegime[] {
  return campaignLoads(table, length).map((loads, regime) => {
    const { throughputs } = table.regimes[regime];
    const total = throughputs.reduce((a, b) => a + b);
    return { loads, shares: throughputs.map((own) => own / total) };
  });
}

/** What the runs of one plant have looked up in a table. Finding a marking's node takes longer than the rest of an event. */
interface Lookups {
  nodes: StateCache;
  /** By regime and node. */
  choices: Map<number, Choice[]>[];
}

const MOST_CHOICES_KEPT = 2 ** 16;
const lookupsByTable = new WeakMap<PolicyTable, WeakMap<Plant, Lookups>>();

function lookupsOf(table: PolicyTable, { plant, marking }: Floor): Lookups {
  const byPlant = lookupsByTable.get(table) ?? new WeakMap<Plant, Lookups>();
  const lookups = byPlant.get(plant) ?? { nodes: new StateCache(marking), choices: table.regimes.map(() => new Map()) };
  lookupsByTable.set(table, byPlant.set(plant, lookups));
  return lookups;
}

export class TablePolicy implements Policy {
  readonly readsPhases = true;
  private readonly run: TableRun<Move, PlantChange>;
  private readonly marking: Marking;
  private placesWithoutPhases: number[] | undefined;
  private lookups: Lookups | undefined;
  private floor!: Floor;

  /** @param draw Gives numbers from 0 to below 1. */
  constructor(
    private readonly table: PolicyTable,
    private readonly draw: () => number,
    private readonly options: TableOptions = {},
  ) {
    const { plant } = table.graph;
    const fifo = fifoWithoutMix(plant.system.processes.length, plant.moves.filter(isControlled));
    this.marking = emptyMarking(plant);
    this.run = new TableRun<Move, PlantChange>(
      plannedRegimes(table, options.campaignLength ?? DEFAULT_ROUND),
      mixToKeep(plant),
      {
        lookUp: (regime) => this.lookUp(regime),
        fallBack: (mayLoad) => fifo.decide(loadingOnly(mayLoad, this.floor)),
      },
    );
  }

  get rounds(): number | undefined {
    return this.run.rounds;
  }

  decide(floor: Floor): PlantAction | null {
    this.floor = floor;
    return floor.awaitedMoves > 0 ? null : this.run.decide();
  }

  scrapped(process: number): void {
    this.run.countScrap(process);
  }

  private lookUp(regime: number): PlantAction | null | undefined {
    const { table, options } = this;
    const lookups = (this.lookups ??= lookupsOf(table, this.floor));
    const node = this.presentNode(lookups.nodes);
    if (options.rows && !options.rows.has(node)) return undefined;
    const kept = lookups.choices[regime];
    let choices = kept.get(node);
    if (!choices) {
      if (kept.size === MOST_CHOICES_KEPT) kept.clear();
      kept.set(node, (choices = table.regimes[regime].choicesAt(node)));
    }
    return (choices.length > 1 ? drawFrom(choices, ({ probability }) => probability, this.draw()) : choices[0]).move;
  }

  private presentNode(nodes: StateCache): number {
    const { marking } = this.floor;
    const known = nodes.get(marking);
    if (known !== MISSED) return known;
    const node = this.table.graph.nodeOf(this.options.ignoresPhases ? this.markingWithoutPhases() : marking.counts);
    if (node === undefined) throw new Error('The run reached a state that the supervisor does not admit.');
    nodes.set(marking, node);
    return node;
  }

  private markingWithoutPhases(): Marking {
    const { marking, floor } = this;
    const places = (this.placesWithoutPhases ??= placesIn(this.table.graph.plant, floor.plant));
    marking.fill(0);
    for (let place = 0; place < places.length; place++) marking[places[place]] += floor.marking.counts[place];
    return marking;
  }
}

/** By place of a plant: the place that stands for it in the same plant with fewer phases. */
function placesIn(coarse: Plant, { places, stages, changes, settingPlaces, roundPlaces }: Plant): number[] {
  const mapped = places.map(() => 0);
  const mapPhases = (own: number[], others: number[]) =>
    own.forEach((place, phase) => (mapped[place] = others[Math.min(phase, others.length - 1)]));
  stages.forEach(({ phases, downs, finished }, stage) => {
    const other = coarse.stages[stage];
    mapPhases(phases, other.phases);
    for (const { place, resource } of downs)
      mapped[place] = other.downs.find((down) => down.resource === resource)?.place ?? 0;
    mapped[finished] = other.finished;
  });
  changes.forEach(({ phases }, change) => mapPhases(phases, coarse.changes[change].phases));
  settingPlaces.forEach((own, resource) => mapPhases(own ?? [], coarse.settingPlaces[resource] ?? []));
  roundPlaces.forEach((place, process) => place !== undefined && (mapped[place] = coarse.roundPlaces[process] ?? 0));
  return mapped;
}
