import { parse, withoutByteOrderMark } from '../../language/compile.js';
import { quantityOf, type Quantity } from './grid.js';

export interface Parameter {
  name: string;
  /** What stands after the equals sign. */
  written: string;
  /** Where that is a plain number, with or without a unit. */
  quantity?: Quantity;
}

export function parametersOf(text: string): Parameter[] {
  return parse(withoutByteOrderMark(text))
    .value.params.filter(({ name }) => name !== undefined)
    .map(({ name, value }) => {
      const written = value?.$cstNode?.text ?? '';
      return { name, written, quantity: quantityOf(written) };
    });
}
