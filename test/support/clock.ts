/** A clock that moves on each time it is read, so that a time limit falls at the same step of the work on any machine. */
export function steppingClock(millisecondsEachLook) {
  let now = 0;
  return () => (now += millisecondsEachLook);
}
