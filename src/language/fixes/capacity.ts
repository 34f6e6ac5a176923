import type { Fix } from '../edits.js';
import type * as ast from '../generated/ast.js';
import { LARGEST_COUNT } from '../limits.js';
import { shown } from '../names.js';
import type { Reading } from '../reading.js';
import { changeValue, titleOf, withValue } from './new-value.js';
import { ownStatement } from './own-statement.js';

/** There is no such fix for a carrier, which is a single unit. */
export function raiseCapacity(index: number, units: number, reading: Reading): Fix[] {
  const { source, declarations } = reading;
  // The constraints follow the declared resources.
  const constraint: ast.Require | undefined = reading.model.requires[index - declarations.resources.all.length];
  if (constraint) return raiseBound(constraint, units, reading);
  const resource = declarations.resources.all.at(index);
  const list = resource?.$container;
  if (!resource || list?.$type !== 'ResourceList' || units > LARGEST_COUNT) return [];
  const title = `Raise the capacity of ${shown(resource.name)} to ${units}`;
  if (list.resources.length > 1) {
    const capacity = list.capacity ? withValue(list.capacity, units, reading) : `${units}`;
    return [{ title, edits: ownStatement(resource, list.keyword, capacity, source) }];
  }
  if (!list.capacity) return [{ title, edits: [source.append(resource, ` capacity ${units}`)] }];
  const change = changeValue(list.capacity, units, reading);
  return [{ title: titleOf(title, change), edits: [change.edit] }];
}

export function raiseBound({ most }: ast.Require, bound: number, reading: Reading): Fix[] {
  const change = changeValue(most, bound, reading);
  return bound > LARGEST_COUNT ? [] : [{ title: titleOf(`Raise the bound to ${bound}`, change), edits: [change.edit] }];
}
