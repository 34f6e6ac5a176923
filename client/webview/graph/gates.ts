import type { ProcessOutline } from '../../../src/report/page.js';

/**
 * A point between stages at which edges part or meet: a draw, the choice within one of its outcomes, or a fork or join.
 * Edges that leave a stage without one are the controller's choices.
 */
export interface Gate {
  kind: 'chance' | 'choice' | 'junction';
  title: string;
}

export interface DrawnEdge {
  /** The stages are numbered first, and then the gates. */
  from: number;
  to: number;
  isDropped: boolean;
  /** There is no flow before the model is solved. */
  flow?: number;
  /** The carriers that serve it, in words. */
  by?: string;
  /** For an outcome. */
  odds?: number;
  /** It closes a loop, so it runs from right to left. */
  isBack?: boolean;
}

/** Leads the edges of each `chance`, fork and join through a gate. `written` has one edge for each of the process's. */
export function withGates(process: ProcessOutline, written: DrawnEdge[]): { gates: Gate[]; edges: DrawnEdge[] } {
  const { stages, chances = [], junctions = [], starts = [] } = process;
  if (chances.length + junctions.length === 0) return { gates: [], edges: written };
  const numbers = new Map(stages.map(({ name }, index) => [name, index]));
  const numberOf = (name: string) => numbers.get(name) ?? 0;
  const gates: Gate[] = [];
  const addGate = (kind: Gate['kind'], title: string) => stages.length + gates.push({ kind, title }) - 1;
  const replaced = new Set<DrawnEdge>();
  const take = (from: string[], to: string[]) => {
    const own = written.filter((edge) => from.includes(stages[edge.from].name) && to.includes(stages[edge.to].name));
    for (const edge of own) replaced.add(edge);
    return own;
  };
  const added: DrawnEdge[] = [];

  for (const { from, to } of junctions) {
    const own = take(from, to);
    const gate = addGate('junction', `${from.join(' & ')} -> ${to.join(' & ')}, as one move`);
    const shared = { isDropped: own.some(({ isDropped }) => isDropped), flow: own.at(0)?.flow };
    added.push(
      ...from.map((name) => ({ ...shared, from: numberOf(name), to: gate })),
      ...to.map((name) => ({ ...shared, from: gate, to: numberOf(name) })),
    );
  }

  for (const { stage, outcomes } of chances) {
    const all = take(
      [stage],
      outcomes.flatMap((outcome) => outcome.stages),
    );
    const gate = addGate('chance', `Chance after ${stage}`);
    const isSolved = all.some(({ flow }) => flow !== undefined);
    const drawn = all.reduce((sum, { flow = 0 }) => sum + flow, 0);
    const isDropped = all.every((edge) => edge.isDropped);
    added.push({ from: numberOf(stage), to: gate, isDropped, flow: isSolved ? drawn : undefined });
    for (const outcome of outcomes) {
      const { odds } = outcome;
      const [own, flow] = [take([stage], outcome.stages), isSolved ? odds * drawn : undefined];
      if (own.length === 1) {
        added.push({ ...own[0], from: gate, odds, flow });
        continue;
      }
      const choice = addGate('choice', `The controller chooses ${outcome.stages.join(' or ')}`);
      added.push({ from: gate, to: choice, isDropped, odds, flow });
      // A report has one flow for an edge that several outcomes share, which does not tell this outcome's part.
      const isShared = ({ to }: DrawnEdge) =>
        outcomes.some((other) => other !== outcome && other.stages.includes(stages[to].name));
      added.push(...own.map((edge) => ({ ...edge, from: choice, flow: isShared(edge) ? undefined : edge.flow })));
    }
  }
  const edges = [...written.filter((edge) => !replaced.has(edge)), ...added];
  const back = closingLoops(edges, starts.map(numberOf));
  return { gates, edges: edges.map((edge) => (back.has(edge) ? { ...edge, isBack: true } : edge)) };
}

/** A depth-first search from the first stages finds the edges that lead back onto its path. */
function closingLoops(edges: DrawnEdge[], starts: number[]): Set<DrawnEdge> {
  const leaving: (DrawnEdge[] | undefined)[] = [];
  for (const edge of edges) (leaving[edge.from] ??= []).push(edge);
  const entered = new Set(edges.map(({ to }) => to));
  const tails = edges.map(({ from }) => from);
  const [seen, path, back] = [new Set<number>(), new Set<number>(), new Set<DrawnEdge>()];
  function visit(node: number): void {
    if (seen.has(node)) return;
    seen.add(node);
    path.add(node);
    for (const edge of leaving[node] ?? []) {
      if (path.has(edge.to)) back.add(edge);
      else visit(edge.to);
    }
    path.delete(node);
  }
  [...starts, ...tails.filter((node) => !entered.has(node)), ...tails].forEach(visit);
  return back;
}
