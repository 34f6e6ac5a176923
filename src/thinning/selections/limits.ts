import type { System } from '../../model/system.js';
import { Allowance } from './allowance.js';
import { itemsOf, sizeOf, type Candidate } from './candidate.js';
import type { Network } from './network.js';
import { fitsIn, leastOf, roomLeft, roomUnder, totalOf, type SelectionSize } from './sizes.js';

/** All the budgets of a system, with the one that each one-way lane puts on its two directions. */
export class BudgetLimits {
  /** By process. */
  readonly own: SelectionSize[];
  readonly shared: SelectionSize;
  /** Whether it matters to a process which items the others use. */
  readonly bindItems: boolean;
  /** Whether what one process keeps limits the others. */
  readonly areShared: boolean;

  constructor(
    system: System,
    readonly networks: Network[],
  ) {
    this.own = system.processes.map(({ budgets }) => roomUnder(budgets));
    this.shared = roomUnder(system.budgets);
    const { list, hasOpposites } = networks[0].shared;
    const isLimited = (measure: 'lanes' | 'cost') =>
      this.shared[measure] < Infinity && list.some((item) => item[measure]);
    this.bindItems = hasOpposites || isLimited('lanes') || isLimited('cost');
    this.areShared = hasOpposites || system.budgets.length > 0;
  }

  hold(candidate: Candidate): boolean {
    if (!candidate.every(({ size }, process) => fitsIn(size, this.own[process]))) return false;
    if (!fitsIn(sizeOf(candidate), this.shared)) return false;
    if (!this.bindItems) return true;
    const inUse = itemsOf(candidate);
    return !candidate.some(({ network, items }) => network.shared.oppose(items, inUse));
  }

  /**
   * What a process may take beside the others.
   * @param others By process. The process's own entry is passed over.
   * @param sizes What the others take apart from their items, if that is not the size of their choices.
   */
  allowanceOf(process: number, others: Candidate, sizes = others.map(({ size }) => size)): Allowance {
    const network = this.networks[process];
    const taken = this.bindItems ? itemsOf(others.with(process, network.empty)) : undefined;
    const used = totalOf(taken ? sizes.with(process, network.shared.sizeOf(taken)) : sizes.toSpliced(process, 1));
    return new Allowance(network, leastOf([this.own[process], roomLeft(this.shared, used)]), taken);
  }
}
