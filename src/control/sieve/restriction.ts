import type { WholeGraph } from './whole-graph.js';

/** Lists that share one array. List k stands from `first[k]` to before `end[k]`, and has room up to `first[k + 1]`. */
interface Lists {
  first: Int32Array;
  end: Int32Array;
}

/**
 * The part of the whole graph that one selection can use. The arrays serve one selection after another. Most of a plain
 * pass is lost to mispredicted branches, so the nodes of a level are grouped by their number of completions, and the
 * level's moves follow in one loop.
 */
export class Restriction {
  nodes = 0;
  landings = 0;
  /** For each of the selection's landings: its number as a target, its node, and the process that departs. */
  readonly landing: Int32Array;
  readonly landingNode: Int32Array;
  readonly landingProcess: Int32Array;
  /** By target. */
  readonly values: Float64Array;
  private readonly groupsPerLevel: number;
  private readonly groupOf: Int32Array;
  private readonly groups: Lists;
  private readonly members: Int32Array;
  /** By level. */
  private readonly moves: Lists;
  private readonly moveNode: Int32Array;
  private readonly moveTarget: Int32Array;
  private readonly isLanding: Uint8Array;

  constructor(private readonly whole: WholeGraph) {
    const { nodes, targets, level, completions, moves } = whole;
    const widths = level.map((_, node) => completions.first[node + 1] - completions.first[node]);
    const [levels, groupsPerLevel] = [level, widths].map((own) => 1 + own.reduce((a, b) => Math.max(a, b)));
    this.groupsPerLevel = groupsPerLevel;
    this.groupOf = widths.map((width, node) => level[node] * groupsPerLevel + width);
    this.groups = listsFor(this.groupOf, levels * groupsPerLevel);
    this.members = new Int32Array(nodes);
    this.moves = listsFor(
      moves.node.map((node) => level[node]),
      levels,
    );
    this.moveNode = new Int32Array(moves.node.length);
    this.moveTarget = new Int32Array(moves.node.length);
    this.landing = new Int32Array(targets - nodes);
    this.landingNode = new Int32Array(targets - nodes);
    this.landingProcess = new Int32Array(targets - nodes);
    this.isLanding = new Uint8Array(targets);
    this.values = new Float64Array(targets);
  }

  /** @param isKept By move, and once more for what the plant does by itself. */
  restrictTo(isKept: Uint8Array): void {
    const safe = this.whole.states.safeUnder(isKept);
    this.listNodes(safe);
    this.listMoves(safe, isKept);
    this.listLandings(safe, isKept);
  }

  /** Copies the values of the selection's landings. */
  takeValues(others: Float64Array): void {
    const { values, landing, landings } = this;
    for (let i = 0; i < landings; i++) values[landing[i]] = others[landing[i]];
  }

  /** Gives each node the least expected time to the next landing, plus the value of that landing. */
  pass(): void {
    const { values, members, groupsPerLevel, groups, moves, moveNode, moveTarget } = this;
    const { time } = this.whole;
    const { first, target, odds } = this.whole.completions;
    for (let level = 0, group = 0; level < moves.end.length; level++) {
      for (let width = 0; width < groupsPerLevel; width++, group++) {
        for (let i = groups.first[group], end = groups.end[group]; i < end; i++) {
          const node = members[i];
          let sum = time[node];
          for (let entry = first[node], last = entry + width; entry < last; entry++)
            sum += odds[entry] * values[target[entry]];
          values[node] = sum;
        }
      }
      for (let i = moves.first[level], end = moves.end[level]; i < end; i++) {
        const node = moveNode[i];
        const next = moveTarget[i];
        values[node] = values[node ^ ((node ^ next) & -(values[next] < values[node]))];
      }
    }
  }

  private listNodes(safe: Int32Array): void {
    const { members, groupOf } = this;
    const { firstNode } = this.whole;
    const end = emptied(this.groups);
    let nodes = 0;
    for (let i = 0; i < safe.length; i++) {
      const last = firstNode[safe[i] + 1];
      nodes += last - firstNode[safe[i]];
      for (let node = firstNode[safe[i]]; node < last; node++) members[end[groupOf[node]]++] = node;
    }
    this.nodes = nodes;
  }

  /** A completion never leads out of the safe states, but a move may. */
  private listMoves(safe: Int32Array, isKept: Uint8Array): void {
    const { moveNode, moveTarget } = this;
    const { level, states } = this.whole;
    const { first, node, target, targetState, id } = this.whole.moves;
    const { isSafe } = states;
    const end = emptied(this.moves);
    for (let i = 0; i < safe.length; i++) {
      for (let move = first[safe[i]], last = first[safe[i] + 1]; move < last; move++) {
        const own = level[node[move]];
        const at = end[own];
        moveNode[at] = node[move];
        moveTarget[at] = target[move];
        end[own] = at + (isKept[id[move]] & isSafe[targetState[move]]);
      }
    }
  }

  private listLandings(safe: Int32Array, isKept: Uint8Array): void {
    const { isLanding, landing, landingNode, landingProcess } = this;
    const { firstNode, states } = this.whole;
    const { departures, isSafe } = states;
    isLanding.fill(0);
    let count = 0;
    for (let i = 0; i < safe.length; i++) {
      for (let edge = departures.first[safe[i]]; edge < departures.first[safe[i] + 1]; edge++) {
        const state = departures.other[edge];
        let target = departures.landing[edge];
        if (isLanding[target] || !isKept[departures.move[edge]] || !isSafe[state]) continue;
        isLanding[target] = 1;
        for (let node = firstNode[state], last = firstNode[state + 1]; node < last; node++, count++) {
          landing[count] = target++;
          landingNode[count] = node;
          landingProcess[count] = departures.process[edge];
        }
      }
    }
    this.landings = count;
  }
}

/** Lists with room for all items, given the list of each. */
function listsFor(listOf: Int32Array, lists: number): Lists {
  const first = new Int32Array(lists + 1);
  for (let i = 0; i < listOf.length; i++) first[listOf[i] + 1]++;
  for (let list = 0; list < lists; list++) first[list + 1] += first[list];
  return { first, end: first.slice(0, lists) };
}

function emptied({ first, end }: Lists): Int32Array {
  end.set(first.subarray(0, end.length));
  return end;
}
