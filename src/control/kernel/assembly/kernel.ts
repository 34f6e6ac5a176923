// AssemblyScript. Threads take units of work in order from one counter. Nobody waits for a thread that holds no unit,
// so helpers may come and go at any moment, and each unit's result has its own place, whoever computes it.
import * as C from '../control';
import { relaxUnit } from './relax';
import { attach, passOverUnit } from './pass';

export { addMultiple, setChain, startSolving, stepSolving } from './chain';
export { restrictSieve, startSieve, stepSieve } from './sieve';
export { attach };

/** Most waits are over in microseconds; a longer one means that the other thread has lost its core. */
const SPINS = 40_000;
const NANOSECONDS_BEFORE_LEAVING: i64 = 1_000_000_000;

/** Runs the task that is described in shared memory, together with any helper threads that are present. */
export function run(units: i32): void {
  const first = atomic.load<i32>(C.OFFERED);
  store<i32>(C.FIRST_UNIT, first);
  atomic.store<i32>(C.OFFERED, first + units);
  wake(C.OFFERED);
  while (takeUnit());
  awaitFinished(first + units);
}

/** Returns when there has been no work for a while, so that an idle helper does not keep the memory alive. */
export function help(thread: u32): void {
  attach(thread);
  for (;;) {
    const offered = atomic.load<i32>(C.OFFERED);
    if (!takeUnit() && !awaitChange(C.OFFERED, offered, NANOSECONDS_BEFORE_LEAVING)) break;
  }
  atomic.store<i32>(C.PRESENT + 4 * thread, 0);
}

function takeUnit(): bool {
  const ticket = atomic.load<i32>(C.TAKEN);
  if (ticket === atomic.load<i32>(C.OFFERED)) return false;
  if (atomic.cmpxchg<i32>(C.TAKEN, ticket, ticket + 1) !== ticket) return true;
  const first = load<i32>(C.FIRST_UNIT);
  const unit = load<u32>(C.UNITS) + 4 * C.UNIT_WORDS * (ticket - first);
  if (load<i32>(C.TASK) === C.PASS) {
    awaitFinished(first + load<i32>(unit, 8));
    passOverUnit(unit, load<u32>(C.RESULTS) + 8 * C.RESULT_NUMBERS * (ticket - first));
  } else relaxUnit(unit, load<i32>(C.TASK) === C.ANDERSON_STEP);
  atomic.add<i32>(C.FINISHED, 1);
  wake(C.FINISHED);
  return true;
}

function awaitFinished(count: i32): void {
  // The counts are compared by their difference, because they may wrap round.
  for (let finished = atomic.load<i32>(C.FINISHED); finished - count < 0; finished = atomic.load<i32>(C.FINISHED))
    awaitChange(C.FINISHED, finished, -1);
}

/** False if the time ran out. */
function awaitChange(counter: usize, seen: i32, nanoseconds: i64): bool {
  for (let spin = 0; spin < SPINS; spin++) if (atomic.load<i32>(counter) !== seen) return true;
  atomic.add<i32>(C.SLEEPERS, 1);
  const outcome = atomic.wait<i32>(counter, seen, nanoseconds);
  atomic.sub<i32>(C.SLEEPERS, 1);
  return outcome !== AtomicWaitResult.TIMED_OUT;
}

function wake(counter: usize): void {
  if (atomic.load<i32>(C.SLEEPERS) > 0) atomic.notify(counter, C.MOST_THREADS);
}
