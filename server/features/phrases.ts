import type { Quantity } from '../../src/language/values.js';
import { countPlans } from '../../src/model/graph.js';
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

export function plansText(graph: Subgraph): string {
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

export function flowText(jobs: number, unit: System['unit']): string {
  return `${figure(jobs)} ${perTime(unit)}`;
}
