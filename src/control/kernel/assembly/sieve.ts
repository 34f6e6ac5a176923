// AssemblyScript. Value iteration on the part of the whole graph that one selection has, for ../../sieve/refutation.ts.
// Mispredicted branches would take most of the time. So lists are filled without branches, the nodes of a level are
// grouped by their number of completions, and the level's moves follow in one loop.
import * as S from '../sieve-layout';

const UNSEEN: u32 = 0;
const REACHED: u32 = 1;
const SAFE: u32 = 2;

/** Lists the states that the kept moves reach and from which they can empty the plant, with their nodes and moves. */
export function restrictSieve(): void {
  const marks = load<u32>(S.MARKS);
  const found = load<u32>(S.FOUND_STATES);
  const states = load<u32>(S.STATES);
  memory.fill(marks, <u8>UNSEEN, states);
  spread(S.FORWARD, UNSEEN);
  spread(S.BACKWARD, REACHED);
  // In rising order, the lists read the graph from one end to the other.
  let count: u32 = 0;
  for (let state: u32 = 0; state < states; state++) {
    setWord(found, count, state);
    count += <u32>(load<u8>(marks + state) === SAFE);
  }
  listNodes(found, count);
  listMoves(found, count);
  listLandings(found, count);
}

/** Gives the selection's landings their start values, or else zero. */
export function startSieve(isWarm: bool): void {
  const values = load<u32>(S.VALUES);
  const start = load<u32>(S.START_VALUES);
  const runs = load<u32>(S.LANDING_RUNS);
  for (let run = runs, end = runs + 4 * S.RUN_WORDS * load<u32>(S.RUNS_KEPT); run < end; run += 4 * S.RUN_WORDS) {
    for (let at = 8 * word(run, 0), last = at + 8 * word(run, 2); at < last; at += 8)
      store<f64>(values + at, isWarm ? load<f64>(start + at) : 0);
  }
}

/** Makes a pass, notes the landings' gains, and moves their values on by this share of the gains. */
export function stepSieve(damping: f64): void {
  pass();
  const values = load<u32>(S.VALUES);
  const rewards = load<u32>(S.REWARDS);
  const runs = load<u32>(S.LANDING_RUNS);
  let least = f64x2.splat(Infinity);
  let largest = f64x2.splat(0);
  let sum: f64 = 0;
  let landings: u32 = 0;
  for (let run = runs, end = runs + 4 * S.RUN_WORDS * load<u32>(S.RUNS_KEPT); run < end; run += 4 * S.RUN_WORDS) {
    const reward = load<f64>(rewards + 8 * word(run, 3));
    const toNode = 8 * (word(run, 1) - word(run, 0));
    landings += word(run, 2);
    for (let at = values + 8 * word(run, 0), last = at + 8 * word(run, 2); at < last; at += 8) {
      const value = load<f64>(at);
      const gain = load<f64>(at + toNode) - reward - value;
      least = f64x2.pmin(least, f64x2.splat(gain));
      largest = f64x2.pmax(largest, f64x2.splat(abs(value)));
      sum += gain;
      store<f64>(at, value + damping * gain);
    }
  }
  store<f64>(S.LEAST_GAIN, f64x2.extract_lane(least, 0));
  store<f64>(S.LARGEST_VALUE, f64x2.extract_lane(largest, 0));
  store<f64>(S.MEAN_GAIN, sum / <f64>landings);
}

/** Gives each node the least expected time to the next landing, plus the value of that landing. */
function pass(): void {
  const values = load<u32>(S.VALUES);
  const groupsPerLevel = load<u32>(S.GROUPS_PER_LEVEL);
  const moves = load<u32>(S.LEVEL_MOVES);
  for (let level: u32 = 0, levels = load<u32>(S.LEVELS); level < levels; level++) {
    for (let width: u32 = 0; width < groupsPerLevel; width++) wait(level * groupsPerLevel + width, width);
    const end = moves + 8 * word(load<u32>(S.LEVEL_ENDS), level);
    for (let move = moves + 8 * word(load<u32>(S.FIRST_LEVEL_MOVE), level); move < end; move += 8) {
      const node = values + 8 * word(move, 0);
      const best = f64x2.pmin(v128.load64_zero(node), v128.load64_zero(values + 8 * word(move, 1)));
      store<f64>(node, f64x2.extract_lane(best, 0));
    }
  }
}

function wait(group: u32, width: u32): void {
  const values = load<u32>(S.VALUES);
  const time = load<u32>(S.TIME);
  const first = load<u32>(S.COMPLETIONS);
  const targets = load<u32>(S.COMPLETIONS + 4);
  const odds = load<u32>(S.ODDS);
  const members = load<u32>(S.GROUP_MEMBERS);
  const end = members + 4 * word(load<u32>(S.GROUP_ENDS), group);
  for (let member = members + 4 * word(load<u32>(S.FIRST_GROUP_MEMBER), group); member < end; member += 4) {
    const node = load<u32>(member);
    let sum = load<f64>(time + 8 * node);
    for (let entry = word(first, node), last = entry + width; entry < last; entry++)
      sum += load<f64>(odds + 8 * entry) * load<f64>(values + 8 * word(targets, entry));
    store<f64>(values + 8 * node, sum);
  }
}

/** Goes from the empty state through those with this mark, and gives them the next mark. */
function spread(rows: u32, mark: u32): void {
  const marks = load<u32>(S.MARKS);
  const found = load<u32>(S.FOUND_STATES);
  const isKept = load<u32>(S.IS_KEPT);
  setWord(found, 0, load<u32>(S.EMPTY_STATE));
  store<u8>(marks + word(found, 0), mark + 1);
  for (let i: u32 = 0, count: u32 = 1; i < count; i++) {
    const end = rowAt(rows, word(found, i) + 1, S.EDGE_WORDS);
    for (let edge = rowAt(rows, word(found, i), S.EDGE_WORDS); edge < end; edge += 4 * S.EDGE_WORDS) {
      const state = word(edge, S.EDGE_STATE);
      const own = <u32>load<u8>(marks + state);
      const isNew = (<u32>load<u8>(isKept + word(edge, S.EDGE_MOVE))) & (<u32>(own === mark));
      store<u8>(marks + state, own + isNew);
      setWord(found, count, state);
      count += isNew;
    }
  }
}

function listNodes(states: u32, count: u32): void {
  const firstNode = load<u32>(S.FIRST_NODE);
  const groupOf = load<u32>(S.GROUP_OF_NODE);
  const members = load<u32>(S.GROUP_MEMBERS);
  const ends = load<u32>(S.GROUP_ENDS);
  memory.copy(ends, load<u32>(S.FIRST_GROUP_MEMBER), 4 * load<u32>(S.LEVELS) * load<u32>(S.GROUPS_PER_LEVEL));
  let nodes: u32 = 0;
  for (let i: u32 = 0; i < count; i++) {
    for (
      let node = word(firstNode, word(states, i)), last = word(firstNode, word(states, i) + 1);
      node < last;
      node++
    ) {
      const group = word(groupOf, node);
      const at = word(ends, group);
      setWord(members, at, node);
      setWord(ends, group, at + 1);
      nodes++;
    }
  }
  store<u32>(S.NODES_KEPT, nodes);
}

/** A completion never leads out of the safe states, but a move may. */
function listMoves(states: u32, count: u32): void {
  const marks = load<u32>(S.MARKS);
  const isKept = load<u32>(S.IS_KEPT);
  const listed = load<u32>(S.LEVEL_MOVES);
  const ends = load<u32>(S.LEVEL_ENDS);
  memory.copy(ends, load<u32>(S.FIRST_LEVEL_MOVE), 4 * load<u32>(S.LEVELS));
  for (let i: u32 = 0; i < count; i++) {
    const end = rowAt(S.MOVES, word(states, i) + 1, S.MOVE_WORDS);
    for (let move = rowAt(S.MOVES, word(states, i), S.MOVE_WORDS); move < end; move += 4 * S.MOVE_WORDS) {
      const level = word(move, S.MOVE_LEVEL);
      const at = word(ends, level);
      setWord(listed, 2 * at, word(move, S.MOVE_NODE));
      setWord(listed, 2 * at + 1, word(move, S.MOVE_TARGET));
      setWord(ends, level, at + isOpen(move, isKept, marks));
    }
  }
}

function listLandings(states: u32, count: u32): void {
  const marks = load<u32>(S.MARKS);
  const isKept = load<u32>(S.IS_KEPT);
  const isListed = load<u32>(S.IS_LANDING_LISTED);
  const firstNode = load<u32>(S.FIRST_NODE);
  const runs = load<u32>(S.LANDING_RUNS);
  let run = runs;
  for (let i: u32 = 0; i < count; i++) {
    const end = rowAt(S.DEPARTURES, word(states, i) + 1, S.DEPARTURE_WORDS);
    for (
      let edge = rowAt(S.DEPARTURES, word(states, i), S.DEPARTURE_WORDS);
      edge < end;
      edge += 4 * S.DEPARTURE_WORDS
    ) {
      const state = word(edge, S.EDGE_STATE);
      const landing = word(edge, S.DEPARTURE_LANDING);
      if (!isOpen(edge, isKept, marks) || load<u8>(isListed + landing)) continue;
      store<u8>(isListed + landing, 1);
      setWord(run, 0, landing);
      setWord(run, 1, word(firstNode, state));
      setWord(run, 2, word(firstNode, state + 1) - word(firstNode, state));
      setWord(run, 3, word(edge, S.DEPARTURE_PROCESS));
      run += 4 * S.RUN_WORDS;
    }
  }
  store<u32>(S.RUNS_KEPT, (run - runs) / (4 * S.RUN_WORDS));
  for (let listed = runs; listed < run; listed += 4 * S.RUN_WORDS) store<u8>(isListed + word(listed, 0), 0);
}

/** 1 if the selection has the edge's move, and its state is safe. */
function isOpen(edge: u32, isKept: u32, marks: u32): u32 {
  return (
    (<u32>load<u8>(isKept + word(edge, S.EDGE_MOVE))) & (<u32>(load<u8>(marks + word(edge, S.EDGE_STATE)) === SAFE))
  );
}

function rowAt(rows: u32, row: u32, words: u32): u32 {
  return load<u32>(rows + 4) + 4 * words * word(load<u32>(rows), row);
}

function word(array: u32, index: u32): u32 {
  return load<u32>(array + 4 * index);
}

function setWord(array: u32, index: u32, value: u32): void {
  store<u32>(array + 4 * index, value);
}
