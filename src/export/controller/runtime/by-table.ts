import { ANY, type SettingChange } from '../../../plant/settings.js';
import { fifoWithoutMix, loadingOnly } from '../../../policy/table/catching-up.js';
import { drawFrom } from '../../../policy/table/lots.js';
import { TableRun } from '../../../policy/table/table-run.js';
import type { TableData } from './data.js';
import type { Decider } from './decider.js';
import { floorsOf, unlessStuck } from './floor.js';
import { UnknownStateError } from './jobs.js';
import { movesOf, type ListedMove } from './moves.js';
import type { Shop } from './shop.js';
import { tableKey } from './table-key.js';

export function byTable(data: TableData, random: () => number, campaignLength: number): Decider {
  const { processes, regimes, mixKeeping, supervision = mixKeeping, changes = [], switches = [] } = data;
  const moves = movesOf(data);
  const decisions = [...moves, ...changes];
  const keyed = switches.flatMap(({ resource, next, keyed: own }) => (own ? { resource, next, ...own } : []));
  const fifo = fifoWithoutMix(processes.length, moves);
  const floorOf = supervision && floorsOf(data, supervision);
  const planned = regimes.map(({ loadShare }, regime) => ({
    loads: loadShare * campaignLength,
    shares: mixKeeping?.shares[regime] ?? [],
  }));
  let shop: Shop;

  const byFifo = (mayLoad: (process: number) => boolean) => {
    if (!floorOf) throw new UnknownStateError(`The controller does not know the state "${keyOf(data, shop)}".`);
    const floor = floorOf(shop);
    const move = fifo.decide(loadingOnly(mayLoad, floor));
    return shop.jobs.size > 0 ? unlessStuck(move, floor) : move;
  };
  const run = new TableRun<ListedMove, SettingChange>(planned, mixKeeping?.mix ?? null, {
    lookUp(regime) {
      const entry = regimes[regime].table[keyOf(data, shop)];
      const chosen = Array.isArray(entry) ? drawFrom(entry, ([, probability]) => probability, random())[0] : entry;
      return typeof chosen === 'number' ? decisions[chosen] : chosen;
    },
    fallBack: byFifo,
  });

  /** An empty plant may have no row either. It is led to the first settings and to the end of the round. */
  const beginAnew = () => {
    for (const { resource, next, settings, first } of keyed) {
      const from = shop.settingOf(resource);
      if (settings[from] !== first) return { resource, from, to: next[from][first] ?? first };
    }
    return byFifo(() => true);
  };

  return {
    decide(present) {
      shop = present;
      const unset = keyed.find(({ resource }) => shop.settingOf(resource) === ANY && shop.isFree(resource));
      if (unset) return { resource: unset.resource, from: ANY, to: unset.first };
      // The table knows neither of a move that waits, nor of a changeover from a setting that is not known.
      if (shop.awaited().length > 0 || [...shop.changing.values()].some(({ from }) => from === ANY)) return null;
      return run.decide() ?? (shop.jobs.size + shop.changing.size === 0 ? beginAnew() : null);
    },
    requireAdmitted: floorOf,
    scrapped: (process) => run.countScrap(process),
  };
}

function keyOf({ stages, switches = [], changes = [] }: TableData, shop: Shop): string {
  const counts: number[][] = [];
  for (const { stage, phase, down } of shop.jobs.values()) {
    const { phases, failing = [] } = stages[stage];
    counts[stage] ??= new Array<number>(phases * (1 + failing.length) + 1).fill(0);
    counts[stage][down === undefined ? phase : phases * (1 + failing.indexOf(down)) + 1 + phase]++;
  }
  const settings = switches.flatMap(({ resource, keyed }) => {
    if (!keyed) return [];
    const under = shop.changing.get(resource);
    if (!under) return { resource, setting: keyed.settings[shop.settingOf(resource)] ?? ANY };
    const change = changes.findIndex(
      (own) => own.resource === resource && own.from === under.from && own.to === under.to,
    );
    return { resource, change, phase: under.phase };
  });
  return tableKey({ counts, settings, round: shop.round });
}
