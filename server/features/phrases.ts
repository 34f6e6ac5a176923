import type { Quantity } from '../../src/language/values.js';
import { countPlans } from '../../src/model/graph.js';
import { isPlainRouting, junctionsIn, type Routing } from '../../src/model/routing.js';
import type { Subgraph, System } from '../../src/model/system.js';
import { count, counted, figure } from '../../src/wording/numbers.js';
import { durationText, perTime } from '../../src/wording/phrases.js';

export function firstFew(items: string[], most: number): string[] {
  return items.length <= most ? items : [...items.slice(0, most - 1), `and ${count(items.length - most + 1)} more`];
}

/** Writes the quantity as it could stand in a model. */
export function quantityText({ amount, dimension }: Quantity): string {
  if (dimension === 0) return figure(amount);
  if (dimension === 1) return `${amount < 0 ? '-' : ''}${durationText(Math.abs(amount), 'h')}`;
  return dimension === -1 ? `${figure(amount)}/h` : `${figure(amount)} h^${dimension}`;
}

/** The number of plans or, where a job does not simply follow a path, what it meets instead. */
export function plansText(graph: Subgraph, routing: Routing): string {
  if (!isPlainRouting(routing)) {
    const [stages, junctions] = [new Set(graph.stages), junctionsIn(routing, graph)];
    const counts = {
      start: routing.starts?.filter((stage) => stages.has(stage)).length ?? 0,
      chance: routing.chances?.filter(({ stage }) => stages.has(stage)).length ?? 0,
      fork: junctions.filter(({ to }) => to.length > 1).length,
      join: junctions.filter(({ from }) => from.length > 1).length,
    };
    const met = Object.entries(counts).flatMap(([noun, number]) => (number > 0 ? counted(number, noun) : []));
    if (met.length > 0) return met.join(', ');
  }
  const plans = countPlans(graph);
  if (plans === Infinity) return 'more than 1e308 plans';
  return `${plans < 1e15 ? '' : 'about '}${counted(plans, 'plan')}`;
}

/** Escapes a user's text, so that Markdown shows it as it is. */
export function plain(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, '\\$&').replace(/\s+/g, ' ');
}

export function codeBlock(code: string): string {
  const longestRun = (code.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 2);
  const fence = '`'.repeat(longestRun + 1);
  return `${fence}ras\n${code}\n${fence}`;
}

export function shareText(share: number): string {
  return `${figure(100 * share)}%`;
}

export function flowText(jobs: number, unit: System['unit']): string {
  return `${figure(jobs)} ${perTime(unit)}`;
}
