import FlatQueue from 'flatqueue';
import { NO_DEPARTURE } from '../../plant/table.js';
import type { SparseRows } from '../process/explicit-process.js';

/**
 * Orders the nodes so that every move, and as many timed events as possible, lead to an earlier node. Departures may
 * lead anywhere. This is Kahn's topological sort. Where timed events form a cycle, it breaks the cycle at the least
 * likely ones, which become setbacks.
 */
export function orderNodes(rows: SparseRows): Int32Array {
  const size = rows.firstAction.length - 1;
  const { first, source, odds } = arrivalsOf(rows);
  // By node: its entries that lead to nodes which are not yet placed, and the sum of their odds if they are timed.
  const [openMoves, openEvents, openOdds] = [new Int32Array(size), new Int32Array(size), new Float64Array(size)];
  const adjust = (arrival: number, sign: number) => {
    (odds[arrival] === 0 ? openMoves : openEvents)[source[arrival]] += sign;
    openOdds[source[arrival]] += sign * odds[arrival];
  };
  source.forEach((_, arrival) => adjust(arrival, 1));

  const candidates = new FlatQueue<number>();
  const offer = (node: number) => {
    if (openMoves[node] === 0) candidates.push(node, openEvents[node] === 0 ? -1 : openOdds[node]);
  };
  for (let node = 0; node < size; node++) offer(node);
  const order = new Int32Array(size);
  const isPlaced = new Uint8Array(size);
  for (let position = 0; position < size;) {
    const node = candidates.pop();
    if (node === undefined) throw new Error('Moves form a cycle that takes no time.');
    if (isPlaced[node]) continue;
    isPlaced[node] = 1;
    order[position++] = node;
    for (let arrival = first[node]; arrival < first[node + 1]; arrival++) {
      adjust(arrival, -1);
      if (!isPlaced[source[arrival]]) offer(source[arrival]);
    }
  }
  return order;
}

/** The entries without a departure, by the node that they lead to. `odds` is 0 for a move. */
function arrivalsOf({ firstAction, firstEntry, time, target, probability, departure }: SparseRows) {
  const size = firstAction.length - 1;
  const first = new Int32Array(size + 1);
  departure.forEach((process, entry) => process === NO_DEPARTURE && first[target[entry] + 1]++);
  for (let node = 0; node < size; node++) first[node + 1] += first[node];
  const [next, source, odds] = [first.slice(), new Int32Array(first[size]), new Float64Array(first[size])];
  for (let node = 0; node < size; node++) {
    for (let action = firstAction[node]; action < firstAction[node + 1]; action++) {
      for (let entry = firstEntry[action]; entry < firstEntry[action + 1]; entry++) {
        if (departure[entry] !== NO_DEPARTURE) continue;
        const arrival = next[target[entry]]++;
        source[arrival] = node;
        odds[arrival] = time[action] > 0 ? probability[entry] : 0;
      }
    }
  }
  return { first, source, odds };
}
