import { parse, withoutByteOrderMark } from '../language/compile.js';
import { figure } from '../wording/numbers.js';
import { quantityOf, type WrittenQuantity } from './grid.js';

export interface DeclaredParameter {
  name: string;
  /** What stands after the equals sign. */
  written: string;
  /** Present if that is a plain number, with or without a unit. */
  quantity?: WrittenQuantity;
}

export function parametersOf(text: string): DeclaredParameter[] {
  return parse(withoutByteOrderMark(text))
    .value.params.filter(({ name }) => name !== undefined)
    .map(({ name, value }) => {
      const written = value?.$cstNode?.text ?? '';
      return { name, written, quantity: quantityOf(written) };
    });
}

/** Whole numbers stay whole, since they may be capacities. */
export function suggestedValues({ amount, unit }: WrittenQuantity): string {
  if (amount === 0) return '0:4:1';
  if (!unit && Number.isInteger(amount) && amount > 0) {
    const step = Math.ceil(amount / 10);
    return `${amount - step * Math.min(4, Math.floor((amount - 1) / step))}:${amount + 4 * step}:${step}`;
  }
  return [0.5, 1.5, 0.1].map((factor) => figure(factor * amount)).join(':');
}
