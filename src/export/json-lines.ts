import { literal } from './text.js';

/**
 * JSON with a line for each entry of a list, so that two files can be compared and one can be edited. The fields in
 * `opened` have their entries spread over lines in the same way, at any depth.
 */
export function jsonLines(value: object, opened: string[] = []): string {
  const written = (item: unknown, depth: number, levels: number): string => {
    if (levels === 0 || typeof item !== 'object' || item === null || Object.keys(item).length === 0)
      return literal(item);
    const indent = '  '.repeat(depth);
    const lines = Array.isArray(item)
      ? item.map((entry) => written(entry, depth + 1, levels - 1))
      : Object.entries(item).map(([name, entry]) => {
          const inner = Number(Array.isArray(entry) && depth === 0) + Number(opened.includes(name));
          return `${literal(name)}: ${written(entry, depth + 1, inner)}`;
        });
    const [open, close] = Array.isArray(item) ? '[]' : '{}';
    return `${open}\n${indent}  ${lines.join(`,\n${indent}  `)}\n${indent}${close}`;
  };
  return written(value, 0, 1);
}
