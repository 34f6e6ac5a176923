import type { Plant } from '../../plant/plant.js';
import type { PlantStage } from '../../plant/stages.js';

/** With more sums than this, a sample is too small to tell what each is worth. */
const MOST_SUMS = 40;
export const NO_SOURCE = -1;

/** Numbers the sources of chance in a plant. Stages that hold the same resources share theirs. */
export interface Sources {
  count: number;
  /** By stage: the source of its times, of its breakdowns and of its draws, or `NO_SOURCE`. */
  times: number[];
  breakdowns: number[];
  draws: number[];
  arrivals: number;
}

function sourcesOf({ stages, immediates }: Plant, hasOrders: boolean): Sources {
  const numbered = (groupOf: (stage: PlantStage) => string): Sources => {
    const numbers = new Map<string, number>();
    const numberOf = (name: string) => numbers.get(name) ?? numbers.set(name, numbers.size).size - 1;
    const ofKind = (kind: string, isRandom: (stage: PlantStage) => boolean) =>
      stages.map((stage) => (isRandom(stage) ? numberOf(`${kind} ${groupOf(stage)}`) : NO_SOURCE));
    return {
      times: ofKind('time', ({ time }) => time?.kind !== 'fixed' && time?.kind !== 'instant'),
      breakdowns: ofKind('breakdown', ({ downs }) => downs.length > 0),
      draws: ofKind('draw', ({ done }) => (immediates[done]?.event.outcomes.length ?? 0) > 1),
      arrivals: hasOrders ? numberOf('arrival') : NO_SOURCE,
      count: numbers.size,
    };
  };
  const byResources = numbered(({ needs }) => needs.map(({ resource }) => resource).join());
  return byResources.count * (hasOrders ? 2 : 1) <= MOST_SUMS ? byResources : numbered(() => '');
}

const known = [new WeakMap<Plant, Sources>(), new WeakMap<Plant, Sources>()];

/**
 * Sums, for each source of chance, how far a run's draws lie above their known means. Each sum has the mean 0 under any
 * policy, so it can serve as a control variate.
 */
export class Luck {
  readonly sources: Sources;
  /** The orders of the run. A slow job delays all that are open, so each draw is summed a second time, by their number. */
  orders: { readonly open: number } | undefined = undefined;
  private readonly sums: Float64Array;

  constructor(plant: Plant, hasOrders: boolean) {
    const byPlant = known[Number(hasOrders)];
    this.sources = byPlant.get(plant) ?? sourcesOf(plant, hasOrders);
    byPlant.set(plant, this.sources);
    this.sums = new Float64Array(this.sources.count * (hasOrders ? 2 : 1));
  }

  add(source: number, deviation: number): void {
    if (source === NO_SOURCE) return;
    this.sums[source] += deviation;
    if (this.orders) this.sums[this.sources.count + source] += deviation * this.orders.open;
  }

  /** Returns the sums since the last call. */
  take(): number[] {
    const sums = [...this.sums];
    this.sums.fill(0);
    return sums;
  }
}
