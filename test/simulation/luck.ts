/**
 * Checks a random sample, whose members `draw` makes from their numbers. A right program fails such a check a few times
 * in a hundred whenever the random numbers change. So a failure counts only if a fresh sample of four times the size
 * fails the same check too. There the limits are twice as many standard errors away, so luck hardly ever does that.
 */
export async function expectBeyondLuck(size, draw, check) {
  async function sample(from, count) {
    const members = [];
    for (let number = from; number < from + count; number++) members.push(await draw(number));
    return members;
  }
  const first = await sample(1, size);
  try {
    check(first);
  } catch {
    check(await sample(1 + size, 4 * size));
  }
}

export const meanOf = (items, valueOf) => items.reduce((sum, item) => sum + valueOf(item), 0) / items.length;

/** Whether the value is in the mean of the intervals, which for one interval is the interval itself. */
export function meanCovers(intervals, value) {
  return meanOf(intervals, ({ lower }) => lower) <= value && value <= meanOf(intervals, ({ upper }) => upper);
}
