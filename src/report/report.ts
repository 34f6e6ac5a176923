import type { NamedLane } from './figures.js';

/** The version of every report's JSON. Fields are only ever added to it. */
export const FORMAT = 1;

export type Severity = 'error' | 'warning' | 'info';

/** Lines and columns count from 1. A message about the model as a whole stands at 1:1. */
export interface Diagnostic {
  code: string;
  severity: Severity;
  message: string;
  line: number;
  column: number;
  endLine?: number;
  endColumn?: number;
  /** Set by `ras check`, which reads several files, and for a message about a rule set's file. */
  file?: string;
}

/** What every report has. A refused analysis reports nothing else. */
export interface Report {
  format: typeof FORMAT;
  diagnostics: Diagnostic[];
}

export function reportOf(diagnostics: Diagnostic[] = []): Report {
  return { format: FORMAT, diagnostics };
}

export function hasErrors(report: Pick<Report, 'diagnostics'>): boolean {
  return report.diagnostics.some(({ severity }) => severity === 'error');
}

export interface SupervisorUsed {
  supervisor: 'optimal' | 'banker' | 'run' | 'none';
  /** For `run`: groups of equally ranked resources, lowest first. */
  ranking?: string[][];
}

/** A load (`from` is null), an advance, or an unloading (`to` is null). A fork or a join has its stages as `a & b`. */
export interface Step {
  process: string;
  from: string | null;
  to: string | null;
  /** If it enters a leg of a trip: the lane. */
  lane?: NamedLane;
  /** For a draw, which the plant makes by itself: the stages of the outcome. */
  drawn?: string;
  /** The load of a further part of a job that is begun. `from` is where that part was awaited, or null in a schedule. */
  isFeed?: true;
  /** The job leaves as scrap. */
  isScrapped?: true;
}

/** A changeover from one setting to another, or a carrier's travel between two positions. */
export interface NamedChange {
  resource: string;
  isTravel: boolean;
  from: string;
  to: string;
}
