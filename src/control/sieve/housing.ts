import { Machine } from '../kernel/machine.js';
import * as S from '../kernel/sieve-layout.js';
import { startsOfLists, type Rows } from './rows.js';
import type { WholeGraph } from './whole-graph.js';

/** An array to copy in, or the bytes of one that starts as zeros. */
type Content = [address: number, content: Int32Array | Float64Array | number];

/**
 * Lays the whole graph out in a memory of its own, with room for the lists of any selection.
 * Throws a `RangeError` if the memory cannot be had.
 */
export function housed(whole: WholeGraph, kernel: WebAssembly.Module, moves: number, processes: number): Machine {
  const { targets, firstNode, level, completions } = whole;
  const states = firstNode.length - 1;
  const { levels, groupsPerLevel, groupOf } = groupsOf(level, completions.first);
  const rows = (address: number, { first, entries }: Rows): Content[] => [
    [address, first],
    [address + 4, entries],
  ];
  const contents: Content[] = [
    [S.FIRST_NODE, firstNode],
    [S.TIME, whole.time],
    [S.GROUP_OF_NODE, groupOf],
    [S.FIRST_GROUP_MEMBER, startsOfLists(groupOf, levels * groupsPerLevel)],
    [S.FIRST_LEVEL_MOVE, startsOfLists(whole.moves.entries, levels, S.MOVE_LEVEL, S.MOVE_WORDS)],
    ...rows(S.FORWARD, whole.forward),
    ...rows(S.BACKWARD, whole.backward),
    ...rows(S.DEPARTURES, whole.departures),
    ...rows(S.MOVES, whole.moves),
    ...rows(S.COMPLETIONS, completions),
    [S.ODDS, whole.odds],
    [S.IS_KEPT, moves + 1],
    [S.REWARDS, 8 * (processes + 1)],
    [S.VALUES, 8 * targets],
    [S.START_VALUES, 8 * targets],
    [S.MARKS, states],
    [S.FOUND_STATES, 4 * (states + 1)],
    [S.IS_LANDING_LISTED, targets],
    [S.GROUP_MEMBERS, 4 * level.length],
    [S.GROUP_ENDS, 4 * levels * groupsPerLevel],
    [S.LEVEL_MOVES, 8 * whole.moves.first[states]],
    [S.LEVEL_ENDS, 4 * levels],
    [S.LANDING_RUNS, 4 * S.RUN_WORDS * whole.departures.first[states]],
  ];
  const sizes = contents.map(([, own]) => 8 * Math.ceil((typeof own === 'number' ? own : own.byteLength) / 8));
  const machine = new Machine(
    kernel,
    sizes.reduce((sum, size) => sum + size, S.HEADER_BYTES),
  );
  const { words, numbers } = machine;
  let start = S.HEADER_BYTES;
  contents.forEach(([address, content], index) => {
    words[address / 4] = start;
    if (content instanceof Float64Array) numbers.set(content, start / 8);
    if (content instanceof Int32Array) new Int32Array(numbers.buffer).set(content, start / 4);
    start += sizes[index];
  });
  words[S.STATES / 4] = states;
  words[S.EMPTY_STATE / 4] = whole.emptyState;
  words[S.LEVELS / 4] = levels;
  words[S.GROUPS_PER_LEVEL / 4] = groupsPerLevel;
  return machine;
}

/** A group has the nodes of one level with the same number of completions. */
function groupsOf(level: Int32Array, firstCompletion: Int32Array) {
  let [levels, groupsPerLevel] = [1, 1];
  for (let node = 0; node < level.length; node++) {
    levels = Math.max(levels, level[node] + 1);
    groupsPerLevel = Math.max(groupsPerLevel, firstCompletion[node + 1] - firstCompletion[node] + 1);
  }
  const groupOf = level.map((own, node) => own * groupsPerLevel + firstCompletion[node + 1] - firstCompletion[node]);
  return { levels, groupsPerLevel, groupOf };
}
