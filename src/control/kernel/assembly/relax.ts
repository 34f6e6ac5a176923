// AssemblyScript. The arithmetic is that of `relax` in ../plain.ts.
import * as C from '../control';
import * as L from '../layout';

export function relaxUnit(unit: usize, extrapolates: bool): void {
  const blockBytes: u32 = 4 * L.BLOCK_WORDS;
  const last = load<u32>(C.BLOCKS) + load<u32>(unit, 4) * blockBytes;
  for (let block = load<u32>(C.BLOCKS) + load<u32>(unit) * blockBytes; block < last; block += blockBytes) {
    if (!load<u32>(block, 4 * L.BLOCK_ENTERED)) continue;
    const first = load<u32>(block, 4 * L.BLOCK_BASE);
    while (block + blockBytes < last && load<u32>(block + blockBytes, 4 * L.BLOCK_ENTERED)) block += blockBytes;
    const end = load<u32>(block, 4 * L.BLOCK_BASE) + load<u32>(block, 4 * L.BLOCK_SIZE);
    if (extrapolates) inline.always(relaxNodes(first, end, true));
    else inline.always(relaxNodes(first, end, false));
  }
}

function relaxNodes(first: usize, end: usize, extrapolates: bool): void {
  const step = v128.load64_splat(C.STEP);
  const shift = v128.load64_splat(C.SHIFT);
  const newer = v128.load64_splat(C.NEWER);
  const older = v128.load64_splat(C.OLDER);
  const values: usize = load<u32>(C.VALUES);
  const updated: usize = load<u32>(C.UPDATED);
  const history: usize = load<u32>(C.HISTORY);
  const last = (end - 1) << 3;
  for (let at = first << 3; at <= last; at += 16) {
    let value = v128.load(values + at);
    const change = f64x2.mul(step, f64x2.sub(f64x2.sub(v128.load(updated + at), shift), value));
    value = f64x2.add(value, change);
    if (extrapolates) {
      const past = v128.load(history + at);
      const stride = f64x2.add(change, f64x2.promote_low_f32x4(v128.shuffle<f32>(past, past, 0, 2, 0, 2)));
      const before = f64x2.promote_low_f32x4(v128.shuffle<f32>(past, past, 1, 3, 1, 3));
      const further = f64x2.add(f64x2.mul(newer, stride), f64x2.mul(older, before));
      value = f64x2.add(value, further);
      const kept = v128.shuffle<f32>(f32x4.demote_f64x2_zero(further), f32x4.demote_f64x2_zero(stride), 0, 4, 1, 5);
      inline.always(storeUpTo(history + at, kept, at === last));
    }
    inline.always(storeUpTo(values + at, value, at === last));
  }
}

/** The node after the last may belong to another thread. */
function storeUpTo(address: usize, pair: v128, isLast: bool): void {
  if (isLast) v128.store64_lane(address, pair, 0);
  else v128.store(address, pair);
}
