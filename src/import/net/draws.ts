import { groupBy } from '../group.js';
import { listed, type Warnings } from '../source.js';
import { hasTimes, INSTANT, jobPlaces, named, type Net, type NetPlace, type Transition } from './net.js';

/** People round a third to 0.33. */
const ROUNDING = 0.02;
const TOO_HIGH = 'In the model the controller chooses, so the throughput may come out too high.';

/**
 * Gives the odds of each transition that is drawn: the ways out of a place are drawn if they have weights or
 * probabilities. It warns of all others that have them, so that no draw becomes a free choice unnoticed.
 */
export function oddsIn(net: Net, warnings: Warnings): Map<Transition, number> {
  const takers = new Map(net.places.map((place) => [place, [] as Transition[]]));
  for (const transition of net.transitions.filter((own) => own.yield === undefined))
    for (const place of transition.inputs.keys()) takers.get(place)?.push(transition);
  const isTimed = hasTimes(net.transitions);
  const odds = new Map<Transition, number>();
  const settled = new Set<Transition>();
  for (const [place, ways] of takers) {
    if (place.tokens > 0 || ways.length === 0) continue;
    const shares = sharesOf(ways);
    const isChoice = groupBy(ways, targetOf).length > 1;
    if (shares && (isChoice || ways.length === 1) && ways.every(({ inputs }) => jobPlaces(inputs).length === 1)) {
      ways.forEach((way, index) => odds.set(way, shares[index]));
      warnOfClosedWays(place, ways, warnings);
    } else if (isChoice && (shares ?? (isTimed && ways.every(isWeighted)))) {
      const advice = shares
        ? 'A join cannot be drawn: put a place between the draw and the join.'
        : 'All are 1, which PIPE gives every transition. If chance is meant, make them 0.5 each.';
      warnings.add(
        'weights',
        `The net draws the way out of place ${named(place)} by weights. ${TOO_HIGH} ${advice}`,
        place.at,
      );
    } else if (!shares) continue;
    for (const way of ways) settled.add(way);
  }
  warnOfOtherWeights(takers, settled, warnings);
  const odd = net.transitions.find((transition) => transition.probability !== undefined && !settled.has(transition));
  if (odd) {
    const cause = 'they are not those of all ways out of one place, adding up to 1';
    warnings.add(
      'weights',
      `The probabilities, such as that at transition ${named(odd)}, are left out: ${cause}. ${TOO_HIGH}`,
      odd.at,
    );
  }
  return odds;
}

function isWeighted({ timing, weight }: Transition): boolean {
  return timing === INSTANT && weight !== undefined;
}

function targetOf({ outputs }: Transition): string {
  return JSON.stringify(
    jobPlaces(outputs)
      .map(({ id }) => id)
      .sort(),
  );
}

function sharesOf(ways: Transition[]): number[] | undefined {
  const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
  const stated = ways.flatMap(({ probability }) => probability ?? []);
  const weights = ways.map(({ weight = 0 }) => weight);
  const areStated = stated.length === ways.length && Math.abs(sum(stated) - 1) <= ROUNDING;
  // Every transition weighs 1 until the author changes it, so such weights do not show that chance is meant.
  const areMeant = ways.length > 1 && ways.every(isWeighted) && weights.some((weight) => weight !== 1);
  const values = areStated ? stated : areMeant ? weights : [];
  const total = sum(values);
  if (total === 0) return undefined;
  return Math.abs(total - 1) < 1e-12 ? values : values.map((value) => value / total);
}

/** PIPE draws only among the transitions that can fire. */
function warnOfClosedWays(place: NetPlace, ways: Transition[], warnings: Warnings): void {
  for (const way of ways.filter(isWeighted)) {
    const awaited =
      [...way.inputs.keys()].find(({ tokens }) => tokens > 0) ??
      jobPlaces(way.outputs).find(({ capacity }) => capacity);
    if (!awaited) continue;
    const message = `In the net, transition ${named(way)} is drawn only while ${named(awaited)} is free. In the model the way out of place ${named(place)} is always drawn by the weights, and the job waits for what it needs.`;
    return warnings.add('weights', message, way.at);
  }
}

/** Weights also decide which job starts, or which gets a resource. */
function warnOfOtherWeights(takers: Map<NetPlace, Transition[]>, settled: Set<Transition>, warnings: Warnings): void {
  for (const [place, ways] of takers) {
    const rivals = ways.filter((way) => isWeighted(way) && !settled.has(way));
    if (new Set(rivals.map(({ weight }) => weight)).size < 2) continue;
    for (const rival of rivals) settled.add(rival);
    const names = listed(
      rivals.map(({ name }) => name),
      ' and ',
    );
    const advice = rivals.every(({ inputs }) => jobPlaces(inputs).length === 0)
      ? ' To keep the proportions, let one transition start the job, and draw from the place that it fills.'
      : '';
    const message = `The weights by which the transitions ${names} compete for place ${named(place)} are left out. ${TOO_HIGH}${advice}`;
    warnings.add('weights', message, place.at);
  }
}
