import type { System } from '../../model/system.js';
import { zoneNames } from '../../model/trips.js';
import type { PartEffect, SharedWorth, Worth } from '../../report/thin.js';
import { figureOf } from '../evaluation/figure.js';
import type { Entry } from '../evaluation/standings.js';
import type { Search } from '../search.js';
import { distinct, keyOf, selectionOf, sizeOf, type Candidate } from '../selections/candidate.js';
import { difference, keptBy, routesOf } from '../selections/naming.js';
import type { Subnetwork } from '../selections/network.js';
import { roundedCost } from '../selections/sizes.js';
import type { SelectionSpace } from '../selections/space.js';
import { directionsIn, namedLane } from './lanes.js';
import { hasCosts, resourcesIn } from './outlay.js';
import { holdsResource, takesLeg, varied, withAll, without, withPaths } from './variations.js';

const BATCH = 8;
/** A difference is wanted to a few digits only, and the last ones cost the most. */
const LEAST_TOLERANCE_WHEN_LARGE = 1e-4;
const SMALL_NODES = 500;

/** The winner with one change, and how to report what that does. */
interface Variation<Reported> {
  candidate: Candidate;
  describe(effect: Omit<PartEffect, 'kept'>): Reported;
}

/**
 * Finds what each kept part of the winner saves and what each dropped part would add, within the search's limits on
 * effort and nodes. The smallest selections are evaluated first, so kept parts come before dropped ones.
 */
export async function worthOfParts(
  search: Search,
  { candidate, answer: result }: Entry,
): Promise<{ worth: Worth[]; sharedWorth: SharedWorth[]; parts: number }> {
  const { space, tools, standings } = search;
  const { evaluator, context } = tools;
  const winner = space.completed(candidate);
  const own = partVariations(space, winner);
  const shared = [...resourceVariations(space, winner), ...laneVariations(space, winner)];
  const isSmall = result.nodes <= SMALL_NODES;
  const tolerance = isSmall ? standings.solveTolerance : Math.max(standings.solveTolerance, LEAST_TOLERANCE_WHEN_LARGE);

  const bulk = (other: Candidate) => other.reduce((sum, { size }) => sum + size.stages + size.paths, 0);
  const pending = distinct([...own, ...shared].map((variation) => variation.candidate).filter(hasPlans));
  pending.sort((a, b) => bulk(a) - bulk(b));
  const asked = new Set<string>();
  while (pending.length > 0 && !search.isSpent && !context.monitor.interruption()) {
    const batch = pending.splice(0, isSmall ? BATCH : BATCH / 4);
    await evaluator.evaluate(batch.map((other) => ({ ...search.requestFor(other), tolerance, cutoff: undefined })));
    for (const other of batch) asked.add(keyOf(other));
  }

  const isPriced = hasCosts(space.system);
  const reported = <Reported>(variation: Variation<Reported>): Reported[] => {
    const other = variation.candidate;
    if (!hasPlans(other)) return [variation.describe({ throughput: null, change: null })];
    const answer = asked.has(keyOf(other)) ? evaluator.known({ candidate: other }) : undefined;
    const throughput = answer && figureOf(answer, tools.tolerance);
    if (!throughput) return [];
    const isSame = throughput.lower <= result.upper && result.lower <= throughput.upper;
    const change = isSame ? 0 : throughput.total - result.lower;
    const costChange = roundedCost(sizeOf(other).cost - sizeOf(winner).cost);
    const price = isPriced && { costChange, ...(costChange !== 0 && { perCost: change / costChange || 0 }) };
    return [variation.describe({ throughput, change, ...price })];
  };
  return { worth: own.flatMap(reported), sharedWorth: shared.flatMap(reported), parts: own.length + shared.length };
}

function hasPlans(candidate: Candidate): boolean {
  return candidate.every(({ size, isSound }) => size.stages > 0 && isSound);
}

function partVariations(space: SelectionSpace, winner: Candidate): Variation<Worth>[] {
  return space.produced.flatMap((process) =>
    partsToWeigh(space, process).map((part) => {
      const [base, choice] = [winner[process], varied(winner[process], part)];
      return {
        candidate: winner.with(process, choice),
        describe: (effect) => ({
          ...namedPart(space.system, base, part),
          ...effect,
          along: alongWith(space.system, base, choice, part),
        }),
      };
    }),
  );
}

/**
 * Lists the stages if a budget counts stages, and else those with a cost. It lists the edges unless only stages or money
 * count, and every path. A stage that is a plan by itself is always listed. Where only the paths offer a choice, it lists
 * nothing else.
 */
function partsToWeigh({ networks, system }: SelectionSpace, process: number): number[] {
  const network = networks[process];
  const { stages: written, inService, budgets } = network.process;
  const paths = network.pathsOf.flat();
  const hasOnePlan = network.whole.size.routes === 1;
  if (paths.length > 0 && hasOnePlan) return paths;
  const measures = [...system.budgets, ...budgets].map(({ measure }) => measure);
  const hasPricedStages = inService.stages.some((stage) => written[stage].cost);
  const countsStages = measures.includes('stages');
  const weighsOnlyStages =
    (countsStages || hasPricedStages) && !measures.includes('edges') && !measures.includes('routes');
  const stages = inService.stages.filter(
    (stage) =>
      countsStages ||
      weighsOnlyStages ||
      written[stage].cost ||
      network.into[stage].length + network.outOf[stage].length === 0,
  );
  return [...stages.map((stage) => network.partOf(stage)), ...(weighsOnlyStages ? [] : network.edges.keys()), ...paths];
}

function namedPart(
  system: System,
  { network, parts }: Subnetwork,
  part: number,
): Omit<Worth, keyof PartEffect | 'along'> & Pick<Worth, 'kept'> {
  const { name: process, stages } = network.process;
  const kept = parts[part] === 1;
  if (network.isStage(part)) return { process, part: stages[part - network.edges.length].name, kept };
  if (network.isPath(part))
    return { process, part: stages[network.pathAt(part)[0]].name, path: zoneNames(system, network.legsOf(part)), kept };
  const [from, to] = network.edges[part];
  return { process, part: [stages[from].name, stages[to].name], kept };
}

function alongWith(system: System, base: Subnetwork, choice: Subnetwork, part: number): Worth['along'] {
  const { network } = base;
  const changed = difference(base, choice);
  const { stages, edges, trips } = routesOf(
    network.process,
    network.choiceWith(changed.parts.with(part, 0)).subgraph,
    system,
  );
  // The part itself may be an edge of an outcome or a junction, which its text must show.
  return { ...routesOf(network.process, changed.subgraph, system), stages, edges, ...(trips && { trips }) };
}

function resourceVariations({ system, whole }: SelectionSpace, winner: Candidate): Variation<SharedWorth>[] {
  const [offered, held] = [whole, winner].map((own) => resourcesIn(system, selectionOf(own)));
  return system.resources.flatMap(({ name, cost }, resource) => {
    if (!cost || !offered.has(resource)) return [];
    const kept = held.has(resource);
    const candidate = (kept ? without : withAll)(winner, holdsResource(resource));
    return sharedVariation(system, candidate, { kind: 'resource', name, kept });
  });
}

function laneVariations({ system, whole }: SelectionSpace, winner: Candidate): Variation<SharedWorth>[] {
  const lanes = system.layout?.lanes ?? [];
  const taken = directionsIn(system, selectionOf(winner));
  return [...directionsIn(system, selectionOf(whole))].flatMap(([lane, offered]) => {
    const [legs, onLane] = [taken.get(lane), takesLeg((leg) => leg.lane === lane)];
    const open = new Set([...taken.keys(), lane]);
    const named = { kind: 'lane' as const, ...namedLane(system, lanes[lane]), kept: !!legs };
    if (!legs) {
      const opened = withPaths(winner, onLane, open);
      return keyOf(opened) === keyOf(winner) ? [] : sharedVariation(system, opened, named);
    }
    const closed = sharedVariation(system, without(winner, onLane), named);
    if (lanes[lane].directions !== 'either' || offered.length < 2) return closed;
    const [{ from, to }] = legs;
    const cleared = without(
      winner,
      takesLeg((leg) => leg.from === from && leg.to === to),
    );
    const inUse = new Set([...directionsIn(system, selectionOf(cleared)).keys(), ...open]);
    const turned = withPaths(
      cleared,
      takesLeg((leg) => leg.from === to && leg.to === from),
      inUse,
    );
    return [closed, sharedVariation(system, turned, { kind: 'direction', ...namedLane(system, legs[0]), kept: true })];
  });
}

type Subject<Own = SharedWorth> = Own extends unknown ? Omit<Own, Exclude<keyof PartEffect, 'kept'>> : never;

function sharedVariation(system: System, candidate: Candidate, subject: Subject): Variation<SharedWorth> {
  return {
    candidate,
    describe: (effect) => ({ ...subject, ...effect, ...(effect.throughput && { routes: keptBy(candidate, system) }) }),
  };
}
