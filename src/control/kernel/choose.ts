import type { Context } from '../../runtime/context.js';
import type { Sweeper } from '../decision-process.js';
import type { Layout } from './layout.js';
import { PlainKernel } from './plain.js';

export function chooseKernel(layout: Layout, _processes: number, _context: Context): Sweeper {
  return new PlainKernel(layout);
}
