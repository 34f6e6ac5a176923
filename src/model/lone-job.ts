import { GOAL, type Game } from './almost-sure.js';
import type { ExpandedProcess } from './expand/expanded.js';
import type { Need } from './system.js';

const MOST_POSITIONS = 100_000;

/** All that one job can do in an empty plant of any size. A position lists the stages of its parts, in rising order. */
export interface LoneJob {
  /** Numbered breadth first, so the first `loaded` are those that a load leads to. */
  positions: number[][];
  loaded: number;
  /** A position from which a part has reached a last stage while others remain has no action. */
  game: Game;
  /** By position: the one from which it was first reached, or −1. */
  parents: number[];
  /** False if there are too many positions to list. */
  isComplete: boolean;
}

/**
 * @param isReduced Moves a part that needs no other first, and leaves out the other orders. That is enough to tell
 *   whether the job can always finish, as long as resources do not matter.
 */
export function loneJobOf({ stages, ways }: ExpandedProcess, isReduced = false): LoneJob {
  const waysOut = stages.map(() => [] as typeof ways);
  for (const way of ways) for (const stage of way.from) waysOut[stage].push(way);
  const [positions, parents, game]: [number[][], number[], Game] = [[], [], []];
  const numbers = new Map<string, number>();
  const numberOf = (parts: number[], parent: number) => {
    const key = parts.sort((a, b) => a - b).join();
    const known = numbers.get(key);
    if (known !== undefined) return known;
    numbers.set(key, positions.length);
    parents.push(parent);
    return positions.push(parts) - 1;
  };
  for (const { from, to } of ways) if (from.length === 0) numberOf([...to], -1);
  const loaded = positions.length;

  while (game.length < positions.length && positions.length <= MOST_POSITIONS) {
    const [position, parts] = [game.length, positions[game.length]];
    const after = (from: number[], to: number[]) => {
      const left = [...parts];
      for (const stage of from) left.splice(left.indexOf(stage), 1);
      return numberOf([...left, ...to], position);
    };
    if (parts.some((stage) => waysOut[stage].length === 0 && !stages[stage].draws))
      game.push(parts.length === 1 ? [[GOAL]] : []);
    // A fork in a loop could make ever more parts.
    else if (parts.length > stages.length) game.push([]);
    else {
      const free = isReduced ? parts.find((stage) => waysOut[stage].every(({ from }) => from.length === 1)) : undefined;
      const moving = free === undefined ? parts : [free];
      const open = [...new Set(moving.flatMap((stage) => waysOut[stage]))].filter(({ from }) =>
        from.every((stage) => parts.includes(stage)),
      );
      const draws = moving.map((from) => (stages[from].draws ?? []).map(({ stage }) => after([from], [stage])));
      game.push([...draws.filter((targets) => targets.length > 0), ...open.map(({ from, to }) => [after(from, to)])]);
    }
  }
  return { positions, loaded, game, parents, isComplete: game.length === positions.length };
}

/** What the parts at these stages hold together. */
export function needsOfParts({ stages }: ExpandedProcess, parts: number[]): Need[] {
  const totals = new Map<number, number>();
  for (const { resource, amount } of parts.flatMap((stage) => stages[stage].needs))
    totals.set(resource, amount + (totals.get(resource) ?? 0));
  return [...totals].map(([resource, amount]) => ({ resource, amount }));
}
