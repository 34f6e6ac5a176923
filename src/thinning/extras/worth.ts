import type { System } from '../../model/system.js';
import type { Figure, Worth } from '../../report/thin.js';
import { figureOf } from '../evaluation/figure.js';
import type { Entry } from '../evaluation/standings.js';
import type { Search } from '../search.js';
import { difference, routesOf } from '../selections/naming.js';
import { Subnetwork } from '../selections/network.js';

const BATCH = 8;
/** A difference is wanted to a few digits only, and the last ones cost the most. */
const LEAST_TOLERANCE_WHEN_LARGE = 1e-4;
const SMALL_NODES = 500;

interface Variation {
  process: number;
  part: number;
  choice: Subnetwork;
}

/**
 * Finds what each kept part of the winner saves and what each dropped part would add, within the search's limits on
 * effort and nodes. Kept parts are evaluated first, and then the dropped ones that add the fewest stages.
 */
export async function worthOfParts(
  search: Search,
  { candidate: winner, answer: result }: Entry,
): Promise<{ worth: Worth[]; parts: number }> {
  const { space, tools, standings } = search;
  const { evaluator, context } = tools;
  const parts = space.produced.flatMap((process) => partsToWeigh(search, process).map((part) => ({ process, part })));
  const isSmall = result.nodes <= SMALL_NODES;
  const tolerance = isSmall ? standings.solveTolerance : Math.max(standings.solveTolerance, LEAST_TOLERANCE_WHEN_LARGE);
  const variations = parts.map(({ process, part }) => ({ process, part, choice: varied(winner[process], part) }));
  const growth = ({ process, choice }: Variation) => choice.size.stages - winner[process].size.stages;
  const candidateOf = ({ process, choice }: Variation) => winner.with(process, choice);

  const pending = variations.filter(hasPlan).sort((a, b) => growth(a) - growth(b));
  const asked = new Set<Variation>();
  while (pending.length > 0 && !search.isSpent && !context.monitor.interruption()) {
    const batch = pending.splice(0, isSmall ? BATCH : BATCH / 4);
    await evaluator.evaluate(
      batch.map((variation) => ({ ...search.requestFor(candidateOf(variation)), tolerance, cutoff: undefined })),
    );
    for (const variation of batch) asked.add(variation);
  }

  const worth = variations.flatMap((variation): Worth[] => {
    const base = winner[variation.process];
    if (!hasPlan(variation)) return [describe(space.system, base, variation, null, null)];
    const answer = asked.has(variation) ? evaluator.known({ candidate: candidateOf(variation) }) : undefined;
    const figure = answer && figureOf(answer, tools.tolerance);
    if (!figure) return [];
    const isSame = figure.lower <= result.upper && result.lower <= figure.upper;
    return [describe(space.system, base, variation, figure, isSame ? 0 : figure.total - result.lower)];
  });
  return { worth, parts: parts.length };
}

function hasPlan({ choice }: Variation): boolean {
  return choice.size.stages > 0 && choice.isSound;
}

/**
 * Lists the stages if a budget counts stages, and the edges unless the budgets count only stages. A stage that is a
 * plan by itself is always listed.
 */
function partsToWeigh({ space }: Search, process: number): number[] {
  const network = space.networks[process];
  const measures = [...space.system.budgets, ...network.process.budgets].map(({ measure }) => measure);
  const countsStages = measures.includes('stages');
  const countsOnlyStages = countsStages && measures.every((measure) => measure === 'stages');
  const stages = network.process.inService.stages.filter(
    (stage) => countsStages || network.into[stage].length + network.outOf[stage].length === 0,
  );
  return [...stages.map((stage) => network.partOf(stage)), ...(countsOnlyStages ? [] : network.edges.keys())];
}

/** Removes a kept part, or adds a dropped one along with the fewest other parts that put it on a plan. */
function varied(choice: Subnetwork, part: number): Subnetwork {
  const { network, parts } = choice;
  if (parts[part]) return choice.without(part);
  const larger = choice.through(part, new Uint8Array(parts.length).fill(1));
  if (network.isEdge(part)) return larger;
  // A stage comes with all of its edges to the stages that are there.
  const stage = part - network.edges.length;
  const joins = (edge: number) => network.edges[edge].every((end) => larger.parts[network.partOf(end)]);
  const joined = larger.with([...network.into[stage], ...network.outOf[stage]].filter(joins)).trimmed();
  return joined.isSound ? joined : larger;
}

function describe(
  system: System,
  base: Subnetwork,
  { part, choice }: Variation,
  throughput: Figure | null,
  change: number | null,
): Worth {
  const { network } = base;
  const { process } = network;
  const nameOf = (stage: number) => process.stages[stage].name;
  const changed = difference(base, choice);
  const { stages, edges } = routesOf(process, new Subnetwork(network, changed.parts.with(part, 0)).subgraph, system);
  return {
    process: process.name,
    part: network.isEdge(part)
      ? [nameOf(network.edges[part][0]), nameOf(network.edges[part][1])]
      : nameOf(part - network.edges.length),
    kept: base.parts[part] === 1,
    throughput,
    change,
    // The part itself may be an edge of an outcome or a junction, which its text must show.
    along: { ...routesOf(process, changed.subgraph, system), stages, edges },
  };
}
