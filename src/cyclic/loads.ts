import type { Move } from '../plant/moves.js';
import { deepestFirst, OUTSIDE } from '../plant/stages.js';
import { quickestChains } from '../model/changeovers.js';
import type { PlantTiming } from './timing.js';

/** A stay at the stage `from` that `move` ends. A join ends several. */
export interface Sojourn {
  id: number;
  from: number;
  move: Move;
}

export function legsOf({ plant }: PlantTiming): Sojourn[] {
  return plant.moves.flatMap((move) => move.leaves.map((from) => ({ from, move }))).map((leg, id) => ({ id, ...leg }));
}

/** At no moment do the amounts that the jobs tie up exceed the capacity. */
export interface Load {
  capacity: number;
  /** By leg: what a job ties up during it. */
  amounts: number[];
}

/**
 * One load for each capacity, and one more for each way in which a single transporter serves it. A unit is then also
 * tied up while the transporter brings a job to it or takes one away, since no other job can come or go meanwhile.
 */
export function loadsOf(timing: PlantTiming): Load[] {
  const { capacities, stages, moves } = timing.plant;
  const held = Array.from(capacities, () => new Int32Array(stages.length));
  stages.forEach(({ holds }, stage) => holds.forEach(({ resource, amount }) => (held[resource][stage] = amount)));
  const legs = legsOf(timing);
  // What is said here of transfers does not hold for a resource that a fork or a join hands on.
  const junctionStages = moves.flatMap(({ from, leaves, enters }) => {
    if (leaves.length < 2 && enters.length < 2) return [];
    return from === OUTSIDE ? enters.slice(1) : [...leaves, ...enters];
  });
  const isAtJunction = held.map((own) => junctionStages.some((stage) => own[stage] > 0));
  return held.flatMap((own, resource) => {
    if (own.every((amount) => amount === 0)) return [];
    const amountAt = (stage: number) => (stage === OUTSIDE ? 0 : own[stage]);
    const changes = moves.filter(({ from, to }) => amountAt(from) !== amountAt(to));
    const served = held.flatMap((other, transporter) => {
      const isOn = (stage: number) => stage !== OUTSIDE && other[stage] > 0;
      if (transporter === resource || capacities[transporter] !== 1) return [];
      if (isAtJunction[resource] || isAtJunction[transporter]) return [];
      const serves = (sign: number) =>
        changes.every(({ from, to }) => sign * (amountAt(to) - amountAt(from)) < 0 || isOn(from) || isOn(to));
      const [bringsAll, takesAll] = [serves(1), serves(-1)];
      return bringsAll || takesAll ? [withTransfers(timing, legs, amountAt, isOn, bringsAll, takesAll)] : [];
    });
    const plain = legs.map(({ from }) => amountAt(from));
    const larger = served.filter((amounts) => amounts.some((amount, leg) => amount > plain[leg]));
    return (larger.length > 0 ? larger : [plain]).map((amounts) => ({ capacity: capacities[resource], amounts }));
  });
}

/**
 * If the transporter takes every job away, a job that it brings must find its units free all the way there. If it brings
 * every job, the units that a job has left stay free until the transporter has put that job down.
 */
function withTransfers(
  { plant: { stages } }: PlantTiming,
  legs: Sojourn[],
  amountAt: (stage: number) => number,
  isOn: (stage: number) => boolean,
  bringsAll: boolean,
  takesAll: boolean,
): number[] {
  const order = deepestFirst(stages);
  const [ahead, behind] = [stages.map(() => 0), stages.map(({ isSource }) => (isSource ? 0 : Infinity))];
  const awaitedAt = (stage: number) => (stage === OUTSIDE ? 0 : amountAt(stage) || (isOn(stage) ? ahead[stage] : 0));
  for (const stage of order)
    ahead[stage] = stages[stage].isSink ? 0 : Math.min(...stages[stage].successors.map(awaitedAt));
  for (const stage of order.reverse()) {
    const left = amountAt(stage) || (isOn(stage) ? behind[stage] : 0);
    for (const next of stages[stage].successors) behind[next] = Math.min(behind[next], left);
  }
  return legs.map(({ from, move: { to } }) => {
    if (amountAt(from) > 0 || !isOn(from)) return amountAt(from);
    return Math.max(takesAll ? awaitedAt(to) : 0, bringsAll ? behind[from] : 0);
  });
}

/**
 * By leg: its least ticks. That is more than the operation's time if the job has just left a
 * switch in one setting and needs it next in another, as it does on a carrier.
 */
export function leastStays(timing: PlantTiming): number[] {
  const { plant, durations, switches } = timing;
  const { stages, moves } = plant;
  const entries = stages.map((): Move[] => []);
  for (const move of moves) for (const stage of move.enters) entries[stage].push(move);
  const legs = legsOf(timing);
  const stays = legs.map(({ from }) => durations[from]);
  for (const { resource, lags } of switches) {
    const uses = stages.map(({ settings }) => settings?.find((use) => use.resource === resource));
    const useAmong = (own: number[]) => own.map((stage) => uses[stage]).find(Boolean);
    // Another job's use may change the setting sooner than a changeover does.
    const quickest = lags.map((row) => [...row]);
    for (const [stage, use] of uses.entries()) {
      if (use) quickest[use.needs][use.leaves] = Math.min(quickest[use.needs][use.leaves], durations[stage]);
    }
    const changeovers = quickest.flatMap((row, from) =>
      row.map((value, to) => ({ from, to, time: { kind: 'fixed', value } as const })),
    );
    const { times } = quickestChains({ settings: plant.resources[resource].settings, changeovers });
    for (const { id, from, move } of legs) {
      const needed = useAmong(move.enters)?.needs;
      if (needed === undefined || stages[from].needs.some((need) => need.resource === resource)) continue;
      const transits = entries[from].map((entry) => times[useAmong(entry.leaves)?.leaves ?? needed][needed]);
      stays[id] = Math.max(stays[id], Math.min(...transits.map((ticks) => (ticks < Infinity ? ticks : 0))));
    }
  }
  return stays;
}
