import { pathsThrough, type DraftProcess, type DraftStage } from '../draft.js';
import { groupBy } from '../group.js';
import { quoted, requireAtMost } from '../source.js';
import type { Predecessors } from './precedence.js';
import type { RoutingStep } from './steps.js';

const MOST_COMBINATIONS = 1000;

/** A job takes one of a node's stages, when it has finished all the nodes before it. */
interface Node {
  label: string;
  stages: DraftStage[];
  before: Node[];
  after: Node[];
}

/** What the assembly needs from the table's reader. */
export interface Workshop {
  capacities: Map<string, number>;
  stagesOf(step: RoutingStep): DraftStage[];
  /** Makes a stage that takes no time, and has room for one part. It warns of it if there is a cause. */
  waitingStage(name: string, beside: DraftStage, cause?: string): DraftStage;
  /** It is told of each step that runs while the job is in several parts. */
  requireNoScrap(step: RoutingStep): void;
}

/** Makes forks, joins and feeders of steps that do not wait for one another. */
export function assemblyOf(
  precedence: Predecessors,
  workshop: Workshop,
): Pick<DraftProcess, 'stages' | 'routes' | 'junctions'> {
  const steps = [...precedence.keys()];
  const nodes = steps.map((step): Node => ({
    label: step.label,
    stages: workshop.stagesOf(step),
    before: [],
    after: [],
  }));
  const isBefore = linkNodes(nodes, precedence);
  const crowded = new Map<Node, string>();
  nodes.forEach((node, index) => {
    const beside = nodes.filter((_, other) => other !== index && !isBefore(index, other) && !isBefore(other, index));
    if (beside.length > 0) workshop.requireNoScrap(steps[index]);
    const scarce = scarceResource(node, beside, workshop.capacities);
    if (scarce !== undefined) crowded.set(node, scarce);
  });
  const ends = nodes.filter(({ after }) => after.length === 0);
  if (ends.length > 1) {
    const done: Node = {
      label: 'done',
      stages: [workshop.waitingStage('done', ends[0].stages[0])],
      before: [],
      after: [],
    };
    for (const end of ends) link(end, done);
    nodes.push(done);
  }
  const all = withWaitingPlaces(nodes, crowded, workshop);
  const moves = groupBy(
    all.filter(({ after }) => after.length > 0),
    ({ after }) => after[0],
  ).map((from) => [from, from[0].after]);
  const isSingle = (sides: Node[][]) => sides.flat().length === 2;
  return {
    stages: all.flatMap(({ stages }) => stages),
    routes: pathsThrough(new Map(moves.filter(isSingle).map(([[from], to]) => [from, to]))).map((path) =>
      path.map(({ stages }) => stages),
    ),
    junctions: moves
      .filter((move) => !isSingle(move))
      .flatMap(([from, to]) =>
        combinations([...from, ...to]).map((stages) => ({
          from: stages.slice(0, from.length),
          to: stages.slice(from.length),
        })),
      ),
  };
}

function link(from: Node, to: Node): void {
  from.after.push(to);
  to.before.push(from);
}

/** Links each node to those of its predecessors that no other one implies. Gives a test of whether one must precede another. */
function linkNodes(nodes: Node[], precedence: Predecessors): (first: number, second: number) => boolean {
  const indexes = new Map([...precedence.keys()].map((step, index) => [step, index]));
  const ancestors = nodes.map(() => new Uint8Array(nodes.length));
  [...precedence.values()].forEach((steps, index) => {
    const direct: number[] = [];
    for (const other of steps.flatMap((step) => indexes.get(step) ?? []).sort((a, b) => b - a)) {
      if (ancestors[index][other]) continue;
      direct.unshift(other);
      ancestors[index] = ancestors[index].map((is, own) => is | ancestors[other][own] | Number(own === other));
    }
    for (const other of direct) link(nodes[other], nodes[index]);
  });
  return (first, second) => ancestors[second][first] === 1;
}

/** A resource of which this node and those beside it may need more than there is. */
function scarceResource(node: Node, beside: Node[], capacities: Map<string, number>): string | undefined {
  const needsOf = ({ stages }: Node) => stages.flatMap(({ needs }) => needs);
  const mostOf = (own: Node, name: string) =>
    needsOf(own).reduce((most, { resource, amount }) => (resource === name ? Math.max(most, amount) : most), 0);
  return needsOf(node).find(({ resource, amount }) => {
    const others = beside.reduce((sum, other) => sum + mostOf(other, resource), 0);
    return others > 0 && amount + others > (capacities.get(resource) ?? Infinity);
  })?.resource;
}

/**
 * A fork starts its branches together, and a finished part keeps its machine until the join. So a part needs a place to
 * wait where branches take turns on a resource, and where it goes from a fork straight into a join with other parts.
 */
function withWaitingPlaces(nodes: Node[], crowded: Map<Node, string>, workshop: Workshop): Node[] {
  const areSame = (a: Node[], b: Node[]) => a.length === b.length && a.every((node, index) => node === b[index]);
  const areOneMove = ({ after }: Node) => {
    const [{ before }] = after;
    return (
      after.every((next) => areSame(next.before, before) && !crowded.has(next)) &&
      before.every((own) => areSame(own.after, after) && !crowded.has(own))
    );
  };
  const causes = nodes.map((from) => {
    const isFork = from.after.length > 1;
    const isOneMove = isFork && areOneMove(from);
    return from.after.map((to) => {
      const isJoin = to.before.length > 1;
      const scarce = (isFork ? crowded.get(to) : undefined) ?? (isJoin ? crowded.get(from) : undefined);
      if (scarce !== undefined) return `steps that run side by side take turns on ${quoted(scarce)}`;
      return isFork && isJoin && !isOneMove
        ? `step ${quoted(to.label)} may start later than others that follow ${quoted(from.label)}`
        : undefined;
    });
  });
  return nodes.flatMap((from, index) => [
    from,
    ...causes[index].flatMap((cause, branch) => {
      if (!cause) return [];
      const to = from.after[branch];
      const label = `${from.label} to ${to.label}`;
      const wait = {
        label,
        stages: [workshop.waitingStage(label, from.stages[0], cause)],
        before: [from],
        after: [to],
      };
      from.after[branch] = to.before[to.before.indexOf(from)] = wait;
      return wait;
    }),
  ]);
}

/** Each way to pick one stage of every node. */
function combinations(nodes: Node[]): DraftStage[][] {
  const count = nodes.reduce((product, { stages }) => product * stages.length, 1);
  requireAtMost(MOST_COMBINATIONS, count, 'ways to combine the alternatives at a fork or join', nodes[0].stages[0].at);
  return nodes.reduce<DraftStage[][]>(
    (picks, { stages }) => picks.flatMap((pick) => stages.map((stage) => [...pick, stage])),
    [[]],
  );
}
