// AssemblyScript. BiCGSTAB (van der Vorst, 1992) on a policy's chain, for ../../chain/compiled-equations.ts, which lays it out.

let rows: usize, ends: usize, targets: usize, probabilities: usize;
/** Two adjacent vectors: the result of a pass at each row, and the values that apply after a departure. */
let within: usize, beyond: usize;
/** Vectors are padded with a zero to a whole number of pairs. */
let bytes: usize;
let x: usize, rhs: usize, residual: usize, shadow: usize, direction: usize, image: usize, correction: usize;
let isTransposed = false;
let discount: f64, rho: f64;

export function setChain(size: usize, firstEnd: usize, firstTarget: usize, firstChance: usize, vectors: usize): void {
  rows = size;
  ends = firstEnd;
  targets = firstTarget;
  probabilities = firstChance;
  bytes = ((size + 1) & ~1) << 3;
  x = vectors;
  rhs = x + bytes;
  within = rhs + bytes;
  beyond = within + bytes;
  residual = beyond + bytes;
  shadow = residual + bytes;
  direction = shadow + bytes;
  image = direction + bytes;
  correction = image + bytes;
}

/** Starts from `x`, and returns the norm of its residual. */
export function startSolving(transposed: bool, kept: f64): f64 {
  isTransposed = transposed;
  discount = kept;
  apply(x, residual);
  combine(residual, rhs, -1, residual);
  copy(shadow, residual, 1);
  copy(direction, residual, 1);
  return sqrt((rho = dot(residual, residual)));
}

/**
 * Makes one step, which takes two passes over the chain. Returns the recurrence's residual norm, or NaN after a
 * breakdown.
 */
export function stepSolving(enough: f64): f64 {
  apply(direction, image);
  const alpha = rho / dot(shadow, image);
  combine(x, x, alpha, direction);
  const half = sqrt(combine(residual, residual, -alpha, image));
  if (!(half > enough)) return half;
  apply(residual, correction);
  const omega = dot(correction, residual) / dot(correction, correction);
  combine(x, x, omega, residual);
  const norm = sqrt(combine(residual, residual, -omega, correction));
  const before = rho;
  rho = dot(shadow, residual);
  combine(direction, direction, -omega, image);
  combine(direction, residual, (rho / before) * (alpha / omega), direction);
  return norm;
}

/** Computes result = vector − pass(vector) + mean(vector). */
function apply(vector: usize, result: usize): void {
  const sum = isTransposed ? copy(within, vector, 1) : copy(beyond, vector, discount) / discount;
  if (isTransposed) push();
  else pull();
  const updated = isTransposed ? beyond : within;
  const mean = f64x2.splat(sum / <f64>rows);
  for (let i: usize = 0, end = bytes; i < end; i += 16)
    v128.store(result + i, f64x2.add(f64x2.sub(v128.load(vector + i), v128.load(updated + i)), mean));
  if (rows & 1) store<f64>(result + bytes - 8, 0);
}

function pull(): void {
  let target = targets;
  let probability = probabilities;
  for (let end = ends, row = within, last = within + (rows << 3); row < last; row += 8, end += 4) {
    let sum: f64 = 0;
    const stop = load<u32>(end, 4);
    do {
      sum += load<f64>(probability) * load<f64>(load<u32>(target));
      probability += 8;
      target += 4;
    } while (target < stop);
    store<f64>(row, sum);
  }
}

function push(): void {
  for (let i = beyond, end = beyond + bytes; i < end; i += 16) v128.store(i, f64x2.splat(0));
  let end = ends + (rows << 2);
  let target: usize = load<u32>(end);
  let probability = probabilities + ((target - targets) << 1);
  for (let row = within + (rows << 3), first = within; row > first;) {
    const flow = load<f64>((row -= 8));
    const stop = load<u32>((end -= 4));
    do {
      const at = load<u32>((target -= 4));
      store<f64>(at, load<f64>(at) + flow * load<f64>((probability -= 8)));
    } while (target > stop);
  }
}

/** Returns the sum of the result. */
function copy(result: usize, vector: usize, factor: f64): f64 {
  const factors = f64x2.splat(factor);
  let sum = f64x2.splat(0);
  for (let i: usize = 0, end = bytes; i < end; i += 16) {
    const pair = f64x2.mul(factors, v128.load(vector + i));
    v128.store(result + i, pair);
    sum = f64x2.add(sum, pair);
  }
  return total(sum);
}

/** result = a + factor × b. Returns its squared norm. */
function combine(result: usize, a: usize, factor: f64, b: usize): f64 {
  const factors = f64x2.splat(factor);
  let sum = f64x2.splat(0);
  for (let i: usize = 0, end = bytes; i < end; i += 16) {
    const pair = f64x2.add(v128.load(a + i), f64x2.mul(factors, v128.load(b + i)));
    v128.store(result + i, pair);
    sum = f64x2.add(sum, f64x2.mul(pair, pair));
  }
  return total(sum);
}

function dot(a: usize, b: usize): f64 {
  let sum = f64x2.splat(0);
  for (let i: usize = 0, end = bytes; i < end; i += 16)
    sum = f64x2.add(sum, f64x2.mul(v128.load(a + i), v128.load(b + i)));
  return total(sum);
}

function total(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** The inner loop of an elimination: adds a multiple of `count` numbers to as many others. */
export function addMultiple(sum: usize, factor: f64, from: usize, count: usize): void {
  const factors = f64x2.splat(factor);
  const end = sum + (count << 3);
  for (; sum + 32 <= end; sum += 32, from += 32) {
    v128.store(sum, f64x2.add(v128.load(sum), f64x2.mul(factors, v128.load(from))));
    v128.store(sum, f64x2.add(v128.load(sum, 16), f64x2.mul(factors, v128.load(from, 16))), 16);
  }
  for (; sum < end; sum += 8, from += 8) store<f64>(sum, load<f64>(sum) + factor * load<f64>(from));
}
