import type { Outlay, Purchase } from '../report/thin.js';

/** Costs have no unit of their own. */
export function money(amount: number): string {
  return amount.toLocaleString('en-US', { maximumSignificantDigits: 13 });
}

export function signedMoney(amount: number): string {
  return `${amount > 0 ? '+' : ''}${money(amount)}`;
}

/** A stage names its process if there are several. */
export function purchaseText(purchase: Purchase, namesProcess: boolean): string {
  if (purchase.kind === 'lane') return `lane ${purchase.from} ${purchase.isTwoWay ? '<->' : '->'} ${purchase.to}`;
  return purchase.kind === 'stage' && namesProcess ? `${purchase.process}.${purchase.name}` : purchase.name;
}

/** What one selection pays for and another does not. */
export function boughtOnlyBy({ bought = [] }: Outlay, { bought: others = [] }: Outlay): Purchase[] {
  const shared = new Set(others.map((purchase) => JSON.stringify(purchase)));
  return bought.filter((purchase) => !shared.has(JSON.stringify(purchase)));
}

/** A round amount of money, by which a change of throughput for each unit of cost reads well. */
export function roundAmount(costs: number[]): number {
  return 1000 ** Math.floor(Math.log10(Math.max(1, ...costs.map(Math.abs))) / 3);
}
