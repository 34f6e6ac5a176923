import type { Report } from './report.js';
import type { Operation, Status } from './solve.js';

export interface Routes {
  stages: string[];
  edges: [from: string, to: string][];
}

export type ThinMethod = 'exhaustive' | 'exact' | 'mip' | 'tabu' | 'genetic';

export interface ThinReport extends Report, Operation {
  analysis: 'thin';
  method: ThinMethod;
  /** By process. */
  kept: Record<string, Routes>;
  /** By process: what is in service now and not kept. */
  dropped: Record<string, Routes>;
  /** No selection within the budgets can exceed this. */
  bound: number;
  /** The throughput without thinning, or null where that was too costly to find. */
  full: { status: Status; total: number; lower: number; upper: number } | null;
  search: { evaluated: number };
}
