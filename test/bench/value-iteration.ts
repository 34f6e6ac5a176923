import { Transitions, WAIT } from '../../src/control/process/decision-process.js';
import { NO_DEPARTURE } from '../../src/plant/table.js';
import { IntList } from '../../src/runtime/int-list.js';

/** A little above the greatest rate, so that every node may stay where it is and the chain is not periodic. */
const HEADROOM = 1.01;

/**
 * The textbook baseline: uniformised value iteration on sparse rows in typed arrays. Moves take no time, so they read
 * the values of the same pass. The model must have no instant exits.
 */
export function valueIteration(process, tolerance) {
  const table = tabulate(process);
  let [values, next] = [new Float64Array(process.size), new Float64Array(process.size)];
  for (let passes = 1; ; passes++) {
    const { least, greatest } = pass(table, values, next);
    if (greatest - least <= tolerance * least) return { throughput: least * table.uniformRate, passes };
    [values, next] = [next, values];
  }
}

function pass({ firstRace, targets, chances, stays, rewards, firstMove, moves }, values, next) {
  let least = Infinity;
  let greatest = -Infinity;
  for (let node = 0, entry = 0, move = 0; node < values.length; node++) {
    let best = rewards[node] + stays[node] * values[node];
    for (const end = firstRace[node + 1]; entry < end; entry++) best += chances[entry] * values[targets[entry]];
    for (const end = firstMove[node + 1]; move < end; move++) if (next[moves[move]] > best) best = next[moves[move]];
    next[node] = best;
    const gain = best - values[node];
    if (gain < least) least = gain;
    if (gain > greatest) greatest = gain;
  }
  return { least, greatest };
}

function tabulate(process) {
  const { size } = process;
  const [firstRace, firstMove] = [new Int32Array(size + 1), new Int32Array(size + 1)];
  const [targets, moves, rates] = [new IntList(), new IntList(), []];
  const [totals, departures] = [new Float64Array(size), new Float64Array(size)];
  const outcomes = new Transitions();
  for (let node = 0; node < size; node++) {
    if (process.transitions(node, WAIT, outcomes)) totals[node] = 1 / outcomes.time;
    for (let i = 0; i < outcomes.count; i++) {
      targets.push(outcomes.target[i]);
      rates.push(outcomes.probability[i] * totals[node]);
      if (outcomes.departure[i] !== NO_DEPARTURE) departures[node] += rates.at(-1);
    }
    for (let action = WAIT + 1, limit = process.actionLimit(node); action < limit; action++)
      if (process.transitions(node, action, outcomes)) moves.push(outcomes.target[0]);
    [firstRace[node + 1], firstMove[node + 1]] = [targets.length, moves.length];
  }
  const uniformRate = HEADROOM * totals.reduce((most, total) => Math.max(most, total));
  return {
    firstRace,
    targets: targets.view(),
    chances: new Float64Array(rates).map((rate) => rate / uniformRate),
    stays: totals.map((total) => 1 - total / uniformRate),
    rewards: departures.map((rate, node) => (totals[node] > 0 ? rate / uniformRate : -Infinity)),
    firstMove,
    moves: moves.view(),
    uniformRate,
  };
}
