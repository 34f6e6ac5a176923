// AssemblyScript. BiCGSTAB (van der Vorst, 1992) on a policy's chain, for ../../chain/compiled-equations.ts, which lays it out.

let rows: usize, ends: usize, targets: usize, probabilities: usize;
/** Two adjacent vectors: the result of a pass at each row, and the values that apply after a departure. */
let within: usize, beyond: usize;
/** Vectors are padded with a zero to a whole number of pairs. */
let bytes: usize;
let x: usize, rhs: usize, residual: usize, shadow: usize, direction: usize, image: usize, correction: usize;
let isTransposed = false;
let rho: f64, squaredResult: f64;
/** The vector that the next pass reads, which holds the operand times `operandFactor`. */
let operand: usize, operandFactor: f64, operandMean: f64;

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
export function startSolving(transposed: bool, discount: f64): f64 {
  isTransposed = transposed;
  operand = transposed ? within : beyond;
  operandFactor = transposed ? 1 : discount;
  setOperand(x, x, 0, x, 0, x);
  apply(x, residual, x);
  for (let i: usize = 0, end = bytes; i < end; i += 16) {
    const pair = f64x2.sub(v128.load(rhs + i), v128.load(residual + i));
    v128.store(residual + i, pair);
    v128.store(shadow + i, pair);
  }
  return sqrt((rho = setOperand(direction, residual, 0, residual, 0, residual)));
}

/**
 * Makes one step, which takes two passes over the chain. Returns the recurrence's residual norm, or NaN after a
 * breakdown. The vectors of a long chain do not stay in the cache, so each loop over them does as much as it can.
 */
export function stepSolving(enough: f64): f64 {
  const alpha = rho / apply(direction, image, shadow);
  const half = sqrt(setOperand(residual, residual, -alpha, image, 0, image));
  if (!(half > enough)) {
    setOperand(x, x, alpha, direction, 0, direction);
    return half;
  }
  const omega = apply(residual, correction, residual) / squaredResult;
  const before = rho;
  const norm = sqrt(advance(alpha, omega));
  const beta = (rho / before) * (alpha / omega);
  setOperand(direction, residual, beta, direction, -beta * omega, image);
  return norm;
}

/** result = a + factorOfB × b + factorOfC × c, which also becomes the operand of `apply`. Returns its squared norm. */
function setOperand(result: usize, a: usize, factorOfB: f64, b: usize, factorOfC: f64, c: usize): f64 {
  const ofB = f64x2.splat(factorOfB);
  const ofC = f64x2.splat(factorOfC);
  const factor = f64x2.splat(operandFactor);
  let sum = f64x2.splat(0);
  let squares = sum;
  for (let i: usize = 0, end = bytes, copy = operand; i < end; i += 16) {
    const added = f64x2.add(f64x2.mul(ofB, v128.load(b + i)), f64x2.mul(ofC, v128.load(c + i)));
    const pair = f64x2.add(v128.load(a + i), added);
    v128.store(result + i, pair);
    v128.store(copy + i, f64x2.mul(factor, pair));
    sum = f64x2.add(sum, pair);
    squares = f64x2.add(squares, f64x2.mul(pair, pair));
  }
  operandMean = total(sum) / <f64>rows;
  return total(squares);
}

/**
 * Computes result = vector − pass(vector) + mean(vector) for the operand. Returns the result's product with `other`,
 * and leaves its squared norm in `squaredResult`.
 */
function apply(vector: usize, result: usize, other: usize): f64 {
  if (isTransposed) push();
  else pull();
  const updated = isTransposed ? beyond : within;
  const mean = f64x2.splat(operandMean);
  // This makes the padding of the result zero.
  if (rows & 1) store<f64>(updated + bytes - 8, operandMean);
  let product = f64x2.splat(0);
  let squares = product;
  for (let i: usize = 0, end = bytes; i < end; i += 16) {
    const pair = f64x2.add(f64x2.sub(v128.load(vector + i), v128.load(updated + i)), mean);
    v128.store(result + i, pair);
    product = f64x2.add(product, f64x2.mul(pair, v128.load(other + i)));
    squares = f64x2.add(squares, f64x2.mul(pair, pair));
  }
  squaredResult = total(squares);
  return total(product);
}

/** Updates the solution, its residual and `rho`. Returns the residual's squared norm. */
function advance(alpha: f64, omega: f64): f64 {
  const alphas = f64x2.splat(alpha);
  const omegas = f64x2.splat(omega);
  let product = f64x2.splat(0);
  let squares = product;
  for (let i: usize = 0, end = bytes; i < end; i += 16) {
    const half = v128.load(residual + i);
    const change = f64x2.add(f64x2.mul(alphas, v128.load(direction + i)), f64x2.mul(omegas, half));
    v128.store(x + i, f64x2.add(v128.load(x + i), change));
    const pair = f64x2.sub(half, f64x2.mul(omegas, v128.load(correction + i)));
    v128.store(residual + i, pair);
    product = f64x2.add(product, f64x2.mul(pair, v128.load(shadow + i)));
    squares = f64x2.add(squares, f64x2.mul(pair, pair));
  }
  rho = total(product);
  return total(squares);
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
