const ROUNDS = 60;

/**
 * An order in which the variables of each group stand close together, since a diagram must carry what it knows of a
 * group across every level in between. It is the FORCE method of Aloul, Markov and Sakallah (2003): again and again, each
 * variable moves to the mean of its groups' centres.
 * @param groups The variables that each move changes.
 */
export function orderOf(groups: number[][]): number[] {
  let order = [...new Set(groups.flat())];
  let best = { order, span: Infinity };
  for (let round = 0; round < ROUNDS; round++) {
    const places: number[] = [];
    order.forEach((variable, place) => (places[variable] = place));
    const pulls = places.map(() => ({ sum: 0, groups: 0 }));
    let span = 0;
    for (const group of groups) {
      const own = group.map((variable) => places[variable]);
      const centre = own.reduce((sum, place) => sum + place) / own.length;
      span += Math.max(...own) - Math.min(...own);
      for (const variable of group) {
        pulls[variable].sum += centre;
        pulls[variable].groups++;
      }
    }
    if (span < best.span) best = { order, span };
    order = order.toSorted((a, b) => pulls[a].sum / pulls[a].groups - pulls[b].sum / pulls[b].groups);
  }
  return best.order;
}
