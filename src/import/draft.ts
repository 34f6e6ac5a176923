import { MOST_EDGES } from '../language/limits.js';
import { writeName } from '../language/names.js';
import type { SourceRange } from '../model/system.js';
import { MOST_RESOURCES, MOST_STAGES } from './limits.js';
import { requireAtMost } from './source.js';

const WIDTH = 100;

/** A draft is a model as a reader found it. Its places point into the imported file. */
export interface Draft {
  comments: string[];
  resources: DraftResource[];
  processes: DraftProcess[];
  /** These further statements are printed as they are. */
  statements?: string[];
}

export interface DraftResource {
  name: string;
  capacity: number;
  at: SourceRange;
}

export interface DraftProcess {
  name: string;
  stages: DraftStage[];
  /** Each route is a row of steps, and each step a group of stages. */
  routes: DraftStage[][][];
  limit?: number;
  /** The demand is the process's weight in the mix. Every process has one, or none has. */
  demand?: number;
  statements?: string[];
  at: SourceRange;
}

export interface DraftStage {
  name: string;
  needs: { resource: string; amount: number }[];
  /** The timing is written as in a model, such as `time 4 min` or `rate 2`. */
  timing?: string;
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

export function printDraft({ comments, resources, processes, statements = [] }: Draft): DraftLine[] {
  requireAtMost(MOST_RESOURCES, resources.length, 'resources');
  requireAtMost(MOST_STAGES, processes.flatMap(({ stages }) => stages).length, 'stages');
  requireAtMost(MOST_EDGES, countEdges(processes), 'edges between stages');
  const weights = processes.flatMap(({ name, demand }) =>
    demand === undefined ? [] : `${writeName(name)} = ${demand}`,
  );
  const mix = weights.length > 0 ? [{ text: `mix ${weights.join(', ')}`, at: processes[0].at }] : [];
  const paragraphs: DraftLine[][] = [
    comments.map((comment) => ({ text: `// ${comment}` })),
    resourceLines(resources),
    ...processes.map(processLines),
    [...mix, ...statements.map((text) => ({ text }))],
  ];
  return paragraphs.filter((lines) => lines.length > 0).flatMap((lines) => [...lines, { text: '' }]);
}

function countEdges(processes: DraftProcess[]): number {
  return processes
    .flatMap(({ routes }) => routes)
    .flatMap((steps) => steps.slice(1).map((step, index) => step.length * steps[index].length))
    .reduce((sum, edges) => sum + edges, 0);
}

/** Neighbours of one capacity share a line. */
function resourceLines(resources: DraftResource[]): DraftLine[] {
  const lines: { names: string; capacity: number; at: SourceRange }[] = [];
  for (const { name, capacity, at } of resources) {
    const last = lines.at(-1);
    if (last?.capacity === capacity && last.names.length + name.length < WIDTH - 25)
      last.names += `, ${writeName(name)}`;
    else lines.push({ names: writeName(name), capacity, at });
  }
  return lines.map(({ names, capacity, at }) => ({
    text: `resource ${names}${capacity === 1 ? '' : ` capacity ${capacity}`}`,
    at,
  }));
}

function processLines({ name, stages, routes, limit, statements = [], at }: DraftProcess): DraftLine[] {
  const rest = [...routes.flatMap(routeLines), ...(limit === undefined ? [] : [`limit ${limit}`]), ...statements];
  return [
    { text: `process ${writeName(name)} {`, at },
    ...stages.map((stage) => ({ text: `  ${stageLine(stage)}`, at: stage.at })),
    ...rest.map((text) => ({ text: `  ${text}`, at })),
    { text: '}', at },
  ];
}

function stageLine({ name, needs, timing, comment }: DraftStage): string {
  const uses = needs.map(({ resource, amount }) => (amount === 1 ? '' : `${amount} * `) + writeName(resource));
  const parts = [`stage ${writeName(name)}`, uses.length > 0 && `uses ${uses.join(' + ')}`, timing];
  return [...parts, comment && `// ${comment}`].filter(Boolean).join(' ');
}

/** A long route goes on in a new statement, from the step at which the last one ended. */
function routeLines(route: DraftStage[][]): string[] {
  const steps = route.map((step) => {
    const names = step.map(({ name }) => writeName(name)).join(' | ');
    return step.length > 1 ? `(${names})` : names;
  });
  const lines: string[] = [];
  for (let next = 1; next < steps.length; next++) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + steps[next].length < WIDTH) lines[last] += ` -> ${steps[next]}`;
    else lines.push(`route ${steps[next - 1]} -> ${steps[next]}`);
  }
  return lines;
}
