import type { Box } from '../graph/layout.js';

const CELL = 32;

/** Boxes, kept by the cells of a grid that they touch. */
export class Taken {
  private readonly cells = new Map<number, Box[]>();

  add(box: Box): void {
    for (const key of keysOf(box)) {
      const known = this.cells.get(key);
      if (known) known.push(box);
      else this.cells.set(key, [box]);
    }
  }

  isFree(box: Box): boolean {
    return !keysOf(box).some((key) => this.cells.get(key)?.some((other) => overlap(box, other)));
  }

  /** A box counts once for each cell in which it is met. */
  count(box: Box): number {
    return keysOf(box).flatMap((key) => this.cells.get(key)?.filter((other) => overlap(box, other)) ?? []).length;
  }
}

function overlap(a: Box, b: Box): boolean {
  return 2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height;
}

function keysOf({ x, y, width, height }: Box): number[] {
  const keys = [];
  for (let column = Math.floor((x - width / 2) / CELL); column * CELL <= x + width / 2; column++)
    for (let row = Math.floor((y - height / 2) / CELL); row * CELL <= y + height / 2; row++)
      keys.push(column * 2 ** 14 + row);
  return keys;
}
