import type { Leg } from '../../model/system.js';
import { legNeeds } from '../../model/trips.js';
import { itemsOf, type Candidate } from '../selections/candidate.js';
import type { Network, Subnetwork } from '../selections/network.js';

// The small changes to a selection whose worth is reported. The budgets play no part in them.

type PartTest = (network: Network, part: number) => boolean;

/** Removes a kept part, or adds a dropped one along with the cheapest and fewest other parts that put it on a plan. */
export function varied(choice: Subnetwork, part: number): Subnetwork {
  const { network, parts } = choice;
  if (parts[part]) return choice.without(part);
  const larger = choice.through(
    part,
    network.weights.cost.map((cost) => 1 + cost),
  );
  if (!network.isStage(part)) return larger;
  // A stage comes with all of its edges to the stages that are there.
  const stage = part - network.edges.length;
  const joins = (edge: number) => network.edges[edge].every((end) => larger.parts[network.partOf(end)]);
  const joined = larger.with([...network.into[stage], ...network.outOf[stage]].filter(joins)).trimmed();
  return joined.isSound ? joined : larger;
}

export function takesLeg(isMeant: (leg: Leg) => boolean): PartTest {
  return (network, part) => network.isPath(part) && network.legsOf(part).some(isMeant);
}

export function holdsResource(resource: number): PartTest {
  return (network, part) => {
    if (network.isEdge(part)) return false;
    const { stages } = network.process;
    const needs = network.isPath(part)
      ? network.legsOf(part).flatMap((leg) => legNeeds(stages[network.pathAt(part)[0]], leg))
      : stages[part - network.edges.length].needs;
    return needs.some((need) => need.resource === resource);
  };
}

/** Removes these parts. A trip that loses all its paths takes the quickest other one that keeps to the one-way lanes. */
export function without(candidate: Candidate, isBarred: PartTest): Candidate {
  let left = candidate.map(({ network, parts }) =>
    network.choiceWith(parts.map((isKept, part) => Number(isKept && !isBarred(network, part)))),
  );
  left.forEach(({ network, parts }, process) => {
    for (const trip of network.trips) {
      const paths = network.pathsOf[trip];
      if (!parts[network.partOf(trip)] || paths.some((path) => parts[path])) continue;
      const other = paths.find((path) => !isBarred(network, path) && goesWithTraffic(left, network, path));
      if (other !== undefined) left = left.with(process, left[process].with([other]));
    }
  });
  return left.map((choice) => choice.trimmed());
}

/** Adds each of these parts in service, with what puts it on a plan. */
export function withAll(candidate: Candidate, isWanted: PartTest): Candidate {
  return candidate.map((choice) =>
    choice.network.whole.list
      .filter((part) => isWanted(choice.network, part))
      .reduce((larger, part) => (larger.parts[part] ? larger : varied(larger, part)), choice),
  );
}

/**
 * Adds the paths of kept trips that this test names, that keep to the one-way lanes, and that take no lane but those in
 * `open`. If there is none, it adds the one that takes the fewest other lanes.
 */
export function withPaths(candidate: Candidate, isWanted: PartTest, open: Set<number>): Candidate {
  const offered = candidate.flatMap(({ network, parts }, process) =>
    network.trips
      .flatMap((trip) => (parts[network.partOf(trip)] ? network.pathsOf[trip] : []))
      .filter((path) => isWanted(network, path) && goesWithTraffic(candidate, network, path))
      .map((path) => ({ process, path, lacking: network.legsOf(path).filter(({ lane }) => !open.has(lane)).length })),
  );
  const ready = offered.filter(({ lacking }) => lacking === 0);
  return (ready.length > 0 ? ready : offered.sort((a, b) => a.lacking - b.lacking).slice(0, 1)).reduce(
    (larger, { process, path }) =>
      goesWithTraffic(larger, larger[process].network, path)
        ? larger.with(process, larger[process].with([path]))
        : larger,
    candidate,
  );
}

function goesWithTraffic(candidate: Candidate, { shared, items }: Network, path: number): boolean {
  return !shared.oppose(items[path], itemsOf(candidate));
}
