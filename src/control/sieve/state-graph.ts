import { sortedBy } from '../../runtime/counting-sort.js';
import { IntList } from '../../runtime/int-list.js';

export const NO_LANDING = -1;
const [UNSEEN, REACHED, SAFE] = [0, 1, 2];

/** State s has the edges from `first[s]` to before `first[s + 1]`. */
interface StateEdges {
  first: Int32Array;
  other: Int32Array;
  /** The id of the move, or the number of moves for what the plant does by itself. */
  move: Int32Array;
}

/** The logical states of the plant with all routes. Those of a selection are found among them without a supervisor. */
export class StateGraph {
  /** By state: 1 if the last selection has it. */
  readonly isSafe: Uint8Array;
  private readonly marks: Uint8Array;
  private readonly found: Int32Array;

  /**
   * @param backward The reverse of the edges by which the plant can be emptied: neither loads nor setbacks.
   * @param departures The edges that lead to landings, with the first of those and the process that departs.
   */
  constructor(
    private readonly empty: number,
    private readonly forward: StateEdges,
    private readonly backward: StateEdges,
    readonly departures: StateEdges & { landing: Int32Array; process: Int32Array },
  ) {
    const states = forward.first.length - 1;
    this.isSafe = new Uint8Array(states);
    this.marks = new Uint8Array(states);
    this.found = new Int32Array(states + 1);
  }

  /**
   * The states that these moves reach, and from which they can empty the plant. The list lasts until the next call.
   * @param isKept By move, and once more for what the plant does by itself.
   */
  safeUnder(isKept: Uint8Array): Int32Array {
    const { marks, isSafe, found } = this;
    marks.fill(UNSEEN);
    isSafe.fill(0);
    this.spread(this.forward, isKept, UNSEEN);
    const safe = found.subarray(0, this.spread(this.backward, isKept, REACHED)).sort();
    for (let i = 0; i < safe.length; i++) isSafe[safe[i]] = 1;
    return safe;
  }

  /** Goes from the empty state through those with this mark, and gives them the next mark. Returns how many it found. */
  private spread({ first, other, move }: StateEdges, isKept: Uint8Array, mark: number): number {
    const { marks, found } = this;
    marks[(found[0] = this.empty)] = mark === UNSEEN ? REACHED : SAFE;
    let count = 1;
    for (let i = 0; i < count; i++) {
      for (let edge = first[found[i]], end = first[found[i] + 1]; edge < end; edge++) {
        const state = other[edge];
        const isNew = isKept[move[edge]] & +(marks[state] === mark);
        marks[state] += isNew;
        found[count] = state;
        count += isNew;
      }
    }
    return count;
  }
}

/** Takes the edges of one state after another, and keeps each once. */
export class EdgeCollector {
  private readonly from = new IntList();
  private readonly to = new IntList();
  private readonly move = new IntList();
  private readonly empties = new IntList();
  private readonly landing = new IntList();
  private readonly process = new IntList();

  add(source: number, target: number, id: number, empties: boolean, landing: number, process: number): void {
    const { from, to, move } = this;
    for (let edge = from.length - 1; edge >= 0 && from.items[edge] === source; edge--)
      if (to.items[edge] === target && move.items[edge] === id && this.landing.items[edge] === landing) return;
    from.push(source);
    to.push(target);
    move.push(id);
    this.empties.push(Number(empties));
    this.landing.push(landing);
    this.process.push(process);
  }

  finish(states: number, empty: number): StateGraph {
    const { from, to, move, empties, landing, process } = this;
    const picked = (edges: Int32Array, { items }: IntList) => edges.map((edge) => items[edge]);
    const rowsOf = (edges: Int32Array, near: IntList, far: IntList): StateEdges => {
      const first = new Int32Array(states + 1);
      for (let i = 0; i < edges.length; i++) first[near.items[edges[i]] + 1]++;
      for (let state = 0; state < states; state++) first[state + 1] += first[state];
      return { first, other: picked(edges, far), move: picked(edges, move) };
    };
    const all = sortedBy(from.view());
    const emptying = sortedBy(to.view()).filter((edge) => empties.items[edge]);
    const departing = all.filter((edge) => landing.items[edge] !== NO_LANDING);
    return new StateGraph(empty, rowsOf(all, from, to), rowsOf(emptying, to, from), {
      ...rowsOf(departing, from, to),
      landing: picked(departing, landing),
      process: picked(departing, process),
    });
  }
}
