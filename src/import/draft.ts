import { MOST_EDGES } from '../language/limits.js';
import { writeName } from '../language/names.js';
import type { SourceRange } from '../model/system.js';
import { figure } from '../wording/numbers.js';
import { MOST_RESOURCES, MOST_STAGES } from './limits.js';
import { requireAtMost } from './source.js';

const WIDTH = 100;
const LARGEST_DENOMINATOR = 100;

/** A draft is a model as a reader found it. Its places point into the imported file. */
export interface Draft {
  comments: string[];
  /** These are printed as they are, before the resources. */
  paragraphs?: DraftLine[][];
  resources: DraftResource[];
  processes: DraftProcess[];
  /** These further statements are printed as they are. */
  statements?: string[];
}

export interface DraftResource {
  name: string;
  capacity: number;
  /** The times are written as in a model, such as `40 h`. */
  breakdowns?: { mtbf: string; mttr: string };
  cost?: number;
  at: SourceRange;
}

export interface DraftRouting {
  /** Each route is a row of steps, and each step a group of stages of which a job takes one. */
  routes: DraftStage[][][];
  /** Each of these is a fork or a join. */
  junctions?: { from: DraftStage[]; to: DraftStage[] }[];
  chances?: { stage: DraftStage; outcomes: { odds: number; stages: DraftStage[] }[] }[];
  starts?: DraftStage[];
}

export interface DraftProcess extends DraftRouting {
  name: string;
  stages: DraftStage[];
  limit?: number;
  /** This is its weight in the mix. Every process has one, or none has. */
  weight?: number;
  statements?: string[];
  at: SourceRange;
}

export interface DraftStage {
  name: string;
  needs: { resource: string; amount: number }[];
  /** The timing is written as in a model, such as `time 4 min` or `rate 2`. */
  timing?: string;
  yield?: number;
  cost?: number;
  comment?: string;
  at: SourceRange;
}

export interface DraftLine {
  text: string;
  /** This is the place in the imported file that the line comes from. */
  at?: SourceRange;
}

/** Hands out each name once: a second `Saw` becomes `Saw 2`. */
export class UniqueNames {
  private readonly uses = new Map<string, number>();

  take(wanted: string): string {
    let [name, uses] = [wanted, this.uses.get(wanted) ?? 0];
    while (this.uses.has(name)) name = `${wanted} ${++uses}`;
    this.uses.set(wanted, uses).set(name, 1);
    return name;
  }
}

/** Gives paths that together have every edge once. */
export function pathsThrough<Node>(next: Map<Node, Node[]>): Node[][] {
  const unused = new Map([...next].map(([node, onward]) => [node, onward.toReversed()]));
  const paths: Node[][] = [];
  for (const [start, onward] of unused) {
    while (onward.length > 0) {
      const path: Node[] = [];
      for (let node: Node | undefined = start; node; node = unused.get(node)?.pop()) path.push(node);
      paths.push(path);
    }
  }
  return paths;
}

export function printDraft({
  comments,
  paragraphs: given = [],
  resources,
  processes,
  statements = [],
}: Draft): DraftLine[] {
  requireAtMost(MOST_RESOURCES, resources.length, 'resources');
  requireAtMost(MOST_STAGES, processes.flatMap(({ stages }) => stages).length, 'stages');
  requireAtMost(MOST_EDGES, countEdges(processes), 'edges between stages');
  const weights = processes.flatMap(({ name, weight }) =>
    weight === undefined ? [] : `${writeName(name)} = ${weight}`,
  );
  const mix = weights.length > 0 ? [{ text: `mix ${weights.join(', ')}`, at: processes[0].at }] : [];
  const paragraphs: DraftLine[][] = [
    comments.map((comment) => ({ text: `// ${comment}` })),
    ...given,
    resourceLines(resources),
    ...processes.map(processLines),
    [...mix, ...statements.map((text) => ({ text }))],
  ];
  return paragraphs.filter((lines) => lines.length > 0).flatMap((lines) => [...lines, { text: '' }]);
}

function countEdges(processes: DraftProcess[]): number {
  return processes
    .flatMap(({ routes, junctions = [] }) => [...routes, ...junctions.map(({ from, to }) => [from, to])])
    .flatMap((steps) => steps.slice(1).map((step, index) => step.length * steps[index].length))
    .reduce((sum, edges) => sum + edges, 0);
}

/** Neighbours that differ only in their names share a line. */
function resourceLines(resources: DraftResource[]): DraftLine[] {
  const lines: { names: string; clauses: string; at: SourceRange }[] = [];
  for (const { name, capacity, breakdowns, cost, at } of resources) {
    const clauses =
      (capacity === 1 ? '' : ` capacity ${capacity}`) +
      (breakdowns ? ` mtbf ${breakdowns.mtbf} mttr ${breakdowns.mttr}` : '') +
      (cost === undefined ? '' : ` cost ${cost}`);
    const last = lines.at(-1);
    if (last?.clauses === clauses && last.names.length + name.length < WIDTH - 25) last.names += `, ${writeName(name)}`;
    else lines.push({ names: writeName(name), clauses, at });
  }
  return lines.map(({ names, clauses, at }) => ({ text: `resource ${names}${clauses}`, at }));
}

function processLines(process: DraftProcess): DraftLine[] {
  const { name, stages, limit, statements = [], at } = process;
  const rest = [...(limit === undefined ? [] : [`limit ${limit}`]), ...statements];
  return [
    { text: `process ${writeName(name)} {`, at },
    ...stages.map((stage) => ({ text: `  ${stageLine(stage)}`, at: stage.at })),
    ...routingLines(process).map((line) => ({ ...line, text: `  ${line.text}` })),
    ...rest.map((text) => ({ text: `  ${text}`, at })),
    { text: '}', at },
  ];
}

/** The ways on stand in the order of the stages that they leave. */
function routingLines({ stages, starts, routes, junctions = [], chances = [], at }: DraftProcess): DraftLine[] {
  const ways = [
    ...routes.flatMap((route) => routeLines(route).map((text) => ({ text, at, after: route[0] }))),
    ...junctions.map(({ from, to }) => ({
      text: `route ${groupText(from, '&')} -> ${groupText(to, '&')}`,
      at: from[0].at,
      after: from,
    })),
    ...chances.map(({ stage, outcomes }) => {
      const odds = outcomes.map((outcome) => `${groupText(outcome.stages, '|')} = ${shareText(outcome.odds)}`);
      return { text: `chance ${writeName(stage.name)} -> ${odds.join(', ')}`, at: stage.at, after: [stage] };
    }),
  ];
  const positions = new Map(stages.map((stage, index) => [stage, index]));
  const positionOf = (group: DraftStage[]) =>
    group.reduce((last, stage) => Math.max(last, positions.get(stage) ?? 0), 0);
  const start = starts ? [{ text: `start ${starts.map(({ name }) => writeName(name)).join(', ')}`, at }] : [];
  return [...start, ...ways.sort((a, b) => positionOf(a.after) - positionOf(b.after))];
}

function groupText(stages: DraftStage[], sign: '|' | '&'): string {
  const names = stages.map(({ name }) => writeName(name)).join(` ${sign} `);
  return stages.length > 1 ? `(${names})` : names;
}

/** Writes a share as a percentage or a small fraction, where that gives the very same number. */
function shareText(share: number): string {
  const percentage = figure(100 * share, 12);
  if (Number(percentage) / 100 === share) return `${percentage}%`;
  for (let whole = 3; whole <= LARGEST_DENOMINATOR; whole++)
    if (Math.round(share * whole) / whole === share) return `${Math.round(share * whole)}/${whole}`;
  return Number(figure(share, 12)) === share ? `${percentage}%` : String(share);
}

function stageLine({ name, needs, timing, yield: good, cost, comment }: DraftStage): string {
  const uses = needs.map(({ resource, amount }) => (amount === 1 ? '' : `${amount} * `) + writeName(resource));
  const parts = [`stage ${writeName(name)}`, uses.length > 0 && `uses ${uses.join(' + ')}`, timing];
  return [
    ...parts,
    good !== undefined && `yield ${shareText(good)}`,
    cost !== undefined && `cost ${cost}`,
    comment && `// ${comment}`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** A long route goes on in a new statement, from the step at which the last one ended. */
function routeLines(route: DraftStage[][]): string[] {
  const steps = route.map((step) => groupText(step, '|'));
  const lines: string[] = [];
  for (let next = 1; next < steps.length; next++) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + steps[next].length < WIDTH) lines[last] += ` -> ${steps[next]}`;
    else lines.push(`route ${steps[next - 1]} -> ${steps[next]}`);
  }
  return lines;
}
