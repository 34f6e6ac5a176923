// AssemblyScript. This does the arithmetic of ../plain.ts in the same order, but on one row of up to four blocks at a
// time. Each block has a lane with its own scratch rows, in which its links are processed. The race within a row is
// serial, so it is vectorised across the lanes instead.
import * as C from '../control';
import * as L from '../layout';

// Globals belong to the instance, and so to one thread.
let blocks: usize, links: usize, tables: usize, rates: usize, multipliers: usize, values: usize, updated: usize;
let rowBytes: usize;
// Each has one row for each lane. Between the rows of a block they are reset to infinity, one and zero respectively.
let bestMoves: usize, sums: usize, partialRates: usize;
// These interleave the four lanes. They are indexed by column, for the whole row, and by term respectively.
let results: usize, rowRates: usize, termRates: usize;

let least: f64, greatest: f64, magnitude: f64, leastIn: usize;
/** Whether some exit applies to only part of the present row. */
let hasPartialRates = false;

function word(address: usize, index: i32): usize {
  return load<u32>(address + ((<usize>index) << 2));
}

function tableAt(position: usize): usize {
  return tables + (position << 2);
}

function rateAt(index: usize): f64 {
  return load<f64>(rates + (index << 3));
}

/** Reads where the arrays are, and prepares this thread's scratch. */
export function attach(thread: u32): void {
  blocks = load<u32>(C.BLOCKS);
  links = load<u32>(C.LINKS);
  tables = load<u32>(C.TABLES);
  rates = load<u32>(C.RATES);
  multipliers = load<u32>(C.MULTIPLIERS);
  values = load<u32>(C.VALUES);
  updated = load<u32>(C.UPDATED);
  rowBytes = load<u32>(C.ROW_BYTES);
  const laneBytes = rowBytes * C.LANES;
  bestMoves = load<u32>(C.SCRATCH) + thread * load<u32>(C.SCRATCH_BYTES);
  sums = bestMoves + laneBytes;
  partialRates = sums + laneBytes;
  results = partialRates + laneBytes;
  rowRates = results + laneBytes;
  termRates = rowRates + 8 * C.LANES;
  for (let i: usize = 0; i < laneBytes; i += 8) {
    store<f64>(bestMoves + i, Infinity);
    store<f64>(sums + i, 1);
    store<f64>(partialRates + i, 0);
  }
}

export function passOverUnit(unit: usize, result: usize): void {
  const blockBytes: usize = 4 * L.BLOCK_WORDS;
  const end = blocks + word(unit, 1) * blockBytes;
  least = Infinity;
  greatest = -Infinity;
  magnitude = 0;
  leastIn = blocks;
  for (let first = blocks + word(unit, 0) * blockBytes; first < end;) {
    let last = first + blockBytes;
    const limit = min(end, first + blockBytes * C.LANES);
    while (last < limit && word(last, L.BLOCK_COLUMN_RACE) === word(first, L.BLOCK_COLUMN_RACE)) last += blockBytes;
    passSideBySide(first, (last - first) / blockBytes);
    first = last;
  }
  store<f64>(result, least);
  store<f64>(result, greatest, 8);
  store<f64>(result, magnitude, 16);
  store<f64>(result, <f64>((leastIn - blocks) >> 2), 24);
}

/** The blocks have the same columns, and none has more rows than the one before it. */
function passSideBySide(first: usize, lanes: usize): void {
  const blockBytes: usize = 4 * L.BLOCK_WORDS;
  const race = tableAt(word(first, L.BLOCK_COLUMN_RACE));
  const program = race + (word(race, L.RACE_PROGRAM) << 2);
  const columns = word(first, L.BLOCK_COLUMNS);
  for (let lane: usize = 0; lane < lanes; lane++) {
    const firstRate = word(first + lane * blockBytes, L.BLOCK_COLUMN_RATES);
    let into = termRates + 8 * lane;
    for (let term = race + (word(race, L.RACE_TERMS) << 2); term < program; term += 8, into += 8 * C.LANES)
      store<f64>(into, rateAt(firstRate + word(term, 0)) * <f64>(<i32>word(term, 1)));
  }
  for (let row: usize = 0, rows = word(first, L.BLOCK_ROWS); row < rows; row++) {
    while (word(first + (lanes - 1) * blockBytes, L.BLOCK_ROWS) <= row) lanes--;
    hasPartialRates = false;
    for (let lane: usize = 0; lane < lanes; lane++) followLinks(first + lane * blockBytes, row, lane);
    if (hasPartialRates) {
      inline.always(raceColumns(program, columns, true, true));
      for (let lane: usize = 0; lane < lanes; lane++) fill(partialRates + lane * rowBytes, 8 * columns, 0);
    } else if (lanes > 2) raceFourLanes(program, columns);
    else raceTwoLanes(program, columns);
    for (let lane: usize = 0; lane < lanes; lane++) finishRow(first + lane * blockBytes, row, lane);
  }
}

/** Processes everything that leaves the row: exits, moves, and the completions that lead to other rows. */
function followLinks(block: usize, row: usize, lane: usize): void {
  const bytes = word(block, L.BLOCK_COLUMNS) << 3;
  const sum = sums + lane * rowBytes;
  const partialRate = partialRates + lane * rowBytes;
  const moves = links + (word(block, L.BLOCK_MOVES) << 2);
  const end = links + (word(block, L.BLOCK_END) << 2);
  // The rate is one number for the row until an exit makes it differ by column.
  let rowRate: f64 = 0;
  let isPartial = false;
  for (let link = links + (word(block, L.BLOCK_EXITS) << 2); link < end; link += 4 * L.LINK_WORDS) {
    const byRow = tableAt(word(link, L.LINK_ROW_MAP) + L.MAP_ENTRIES + 2 * row);
    const jobs = <i32>word(byRow, 1);
    if (jobs === 0) continue;
    const target = (word(link, L.LINK_TARGET) + word(byRow, 0)) << 3;
    const map = tableAt(word(link, L.LINK_COLUMN_MAP));
    const departure = <i32>word(link, L.LINK_DEPARTURE);
    if (departure < 0 && link >= moves) {
      inline.always(move(map, bestMoves + lane * rowBytes, updated + target, 0, false));
      continue;
    }
    const multiplier = departure < 0 ? 0 : load<f64>(multipliers + ((<usize>departure) << 3));
    const ahead = (departure < 0 ? updated : values) + target;
    if (link >= moves) {
      inline.always(move(map, bestMoves + lane * rowBytes, ahead, multiplier, true));
      continue;
    }
    const rate = rateAt(word(link, L.LINK_DETAIL));
    if (!isPartial && word(map, L.MAP_IDENTITY)) {
      inline.always(addWeighted(sum, ahead, bytes, rate * jobs, multiplier));
      rowRate += rate * jobs;
      continue;
    }
    if (!isPartial) fill(partialRate, bytes, rowRate);
    isPartial = hasPartialRates = true;
    rowRate = 0;
    for (let i: usize = 0, entry = map + 4 * L.MAP_ENTRIES; i < bytes; i += 8, entry += 8) {
      const together = rate * <f64>(jobs * <i32>word(entry, 1));
      const cost = load<f64>(ahead + (word(entry, 0) << 3)) - multiplier;
      store<f64>(sum + i, load<f64>(sum + i) + together * cost);
      store<f64>(partialRate + i, load<f64>(partialRate + i) + together);
    }
  }

  const race = tableAt(word(block, L.BLOCK_ROW_RACE));
  const start = race + ((row + L.RACE_STARTS) << 2);
  const base = updated + (word(block, L.BLOCK_BASE) << 3);
  for (let entry = race + (word(start, 0) << 2), last = race + (word(start, 1) << 2); entry < last; entry += 8) {
    const term = race + (word(entry, 1) << 2);
    const rate = rateAt(word(block, L.BLOCK_ROW_RATES) + word(term, 0)) * <f64>(<i32>word(term, 1));
    inline.always(addWeighted(sum, base + word(entry, 0) * bytes, bytes, rate, 0));
    if (!isPartial) rowRate += rate;
    else for (let i: usize = 0; i < bytes; i += 8) store<f64>(partialRate + i, load<f64>(partialRate + i) + rate);
  }
  store<f64>(rowRates + 8 * lane, rowRate);
}

function fill(row: usize, bytes: usize, value: f64): void {
  for (let i: usize = 0; i < bytes; i += 8) store<f64>(row + i, value);
}

/** An odd row is overrun by one number, which is never used. */
function addWeighted(sum: usize, from: usize, bytes: usize, rate: f64, multiplier: f64): void {
  const weight = f64x2.splat(rate);
  const less = f64x2.splat(multiplier);
  const end = sum + bytes;
  do {
    v128.store(sum, f64x2.add(v128.load(sum), f64x2.mul(weight, f64x2.sub(v128.load(from), less))));
    sum += 16;
    from += 16;
  } while (sum < end);
}

function move(map: usize, best: usize, from: usize, multiplier: f64, departs: bool): void {
  const program = map + (word(map, L.MAP_PROGRAM) << 2);
  const less = f64x2.splat(multiplier);
  const singles = program + 8 + (word(program, 0) << 3);
  const end = singles + (word(program, 1) << 3);
  let pair = program + 8;
  for (; pair < singles; pair += 8) {
    const at = best + load<u32>(pair);
    const cost = v128.load(from + load<u32>(pair, 4));
    v128.store(at, f64x2.pmin(v128.load(at), departs ? f64x2.sub(cost, less) : cost));
  }
  for (; pair < end; pair += 8) {
    const at = best + load<u32>(pair);
    const cost = v128.load64_splat(from + load<u32>(pair, 4));
    store<f64>(at, f64x2.extract_lane(f64x2.pmin(v128.load64_splat(at), departs ? f64x2.sub(cost, less) : cost), 0));
  }
}

function twoLanes(first: usize, apart: usize): v128 {
  return v128.load64_lane(first + apart, v128.load64_splat(first), 1);
}

function raceFourLanes(program: usize, columns: usize): void {
  inline.always(raceColumns(program, columns, true, false));
}

function raceTwoLanes(program: usize, columns: usize): void {
  inline.always(raceColumns(program, columns, false, false));
}

/** Lanes that are not in use compute on stale numbers, and nothing reads their results. */
function raceColumns(program: usize, columns: usize, isWide: bool, isPartial: bool): void {
  const apart = rowBytes;
  const firstBest = bestMoves;
  const result = results;
  const term = termRates;
  const lowRowRate = v128.load(rowRates);
  const highRowRate = v128.load(rowRates, 16);
  do {
    const offset = load<u32>(program);
    const end = program + 8 + (load<u32>(program, 4) << 3);
    const best = firstBest + offset;
    let lowSum = inline.always(twoLanes(best + 4 * apart, apart));
    let highSum = isWide ? inline.always(twoLanes(best + 6 * apart, apart)) : lowSum;
    let lowRate = isPartial ? f64x2.add(lowRowRate, twoLanes(best + 8 * apart, apart)) : lowRowRate;
    let highRate = isPartial ? f64x2.add(highRowRate, twoLanes(best + 10 * apart, apart)) : highRowRate;
    for (program += 8; program < end; program += 8) {
      const ahead = result + load<u32>(program);
      const rate = term + load<u32>(program, 4);
      const low = v128.load(rate);
      lowSum = f64x2.add(lowSum, f64x2.mul(low, v128.load(ahead)));
      lowRate = f64x2.add(lowRate, low);
      if (isWide) {
        const high = v128.load(rate, 16);
        highSum = f64x2.add(highSum, f64x2.mul(high, v128.load(ahead, 16)));
        highRate = f64x2.add(highRate, high);
      }
    }
    const into = result + (offset << 2);
    v128.store(into, f64x2.pmin(inline.always(twoLanes(best, apart)), f64x2.div(lowSum, lowRate)));
    if (isWide)
      v128.store(into, f64x2.pmin(inline.always(twoLanes(best + 2 * apart, apart)), f64x2.div(highSum, highRate)), 16);
  } while (--columns);
}

/** Copies one lane's results to `updated`, takes them into the span bounds, and clears the lane's scratch. */
function finishRow(block: usize, row: usize, lane: usize): void {
  const bytes = word(block, L.BLOCK_COLUMNS) << 3;
  const start = (word(block, L.BLOCK_BASE) << 3) + row * bytes;
  const into = updated + start;
  const isEntered = word(block, L.BLOCK_ENTERED) !== 0;
  // A block that no departure enters has no values. It reads its own results instead, so that their pages stay
  // untouched.
  const before = isEntered ? values + start : into;
  const best = bestMoves + lane * rowBytes;
  const sum = sums + lane * rowBytes;
  const infinity = f64x2.splat(Infinity);
  const one = f64x2.splat(1);
  let result = results + 8 * lane;
  let low = infinity;
  let high = f64x2.neg(infinity);
  let largest = f64x2.splat(magnitude);
  let i: usize = 0;
  for (const even = bytes & ~15; i < even; i += 16, result += 16 * C.LANES) {
    const both = v128.load64_lane(result, v128.load64_splat(result), 1, 8 * C.LANES);
    v128.store(into + i, both);
    v128.store(best + i, infinity);
    v128.store(sum + i, one);
    const gain = f64x2.sub(both, v128.load(before + i));
    low = f64x2.pmin(low, gain);
    high = f64x2.pmax(high, gain);
    largest = f64x2.pmax(largest, f64x2.abs(both));
  }
  if (i < bytes) {
    const last = v128.load64_splat(result);
    store<f64>(into + i, f64x2.extract_lane(last, 0));
    v128.store(best + i, infinity);
    v128.store(sum + i, one);
    const gain = f64x2.sub(last, v128.load64_splat(before + i));
    low = f64x2.pmin(low, gain);
    high = f64x2.pmax(high, gain);
    largest = f64x2.pmax(largest, f64x2.abs(last));
  }
  magnitude = f64x2.extract_lane(f64x2.pmax(largest, swapped(largest)), 0);
  if (!isEntered) return;
  const lowest = f64x2.extract_lane(f64x2.pmin(low, swapped(low)), 0);
  const highest = f64x2.extract_lane(f64x2.pmax(high, swapped(high)), 0);
  if (highest > greatest) greatest = highest;
  if (lowest < least || (lowest === least && block < leastIn)) {
    least = lowest;
    leastIn = block;
  }
}

function swapped(pair: v128): v128 {
  return v128.shuffle<f64>(pair, pair, 1, 0);
}
