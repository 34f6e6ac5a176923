import { misspelt } from '../language/nearest.js';
import type { ExportOptions } from '../report/export.js';
import type { ImportOptions } from '../report/import.js';
import type { ThinOptions } from '../report/options.js';
import type { BatchOptions } from '../report/schedule.js';
import type { SimulateOptions } from '../report/simulate.js';
import type { SweepOptions } from '../report/studies.js';
import { badOption } from '../runtime/settings.js';
import { RasError } from './error.js';

// Callers in plain JavaScript have no types to catch these mistakes.

type Name = keyof ThinOptions | keyof BatchOptions | keyof SimulateOptions | keyof SweepOptions | keyof ExportOptions;

export const ANALYSIS_OPTIONS = Object.keys({
  set: true,
  supervisor: true,
  maxMemory: true,
  tolerance: true,
  timeLimit: true,
  seed: true,
  threads: true,
  estimate: true,
  queue: true,
  rules: true,
  method: true,
  curve: true,
  meetDemand: true,
  jobs: true,
  policy: true,
  precision: true,
  compare: true,
  campaign: true,
  trace: true,
  spread: true,
  saturated: true,
  vary: true,
  analysis: true,
  pointTimeLimit: true,
  journal: true,
  fresh: true,
  to: true,
  thin: true,
  onProgress: true,
  signal: true,
} satisfies Record<Name | 'onProgress' | 'signal', true>);

export const IMPORT_OPTIONS = Object.keys({
  name: true,
  from: true,
  columns: true,
  decimal: true,
  sameStep: true,
  direction: true,
  encoding: true,
  select: true,
} satisfies Record<keyof ImportOptions, true>);

export function requireText(text: unknown): void {
  if (typeof text !== 'string')
    throw new TypeError("A model is given as a string, such as readFileSync(file, 'utf8') returns.");
}

export function requireKnown(options: object, known: string[]): void {
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown === undefined) return;
  const meant = misspelt(unknown, known);
  const advice = meant ? `Did you mean \`${meant}\`?` : `The options are: ${known.join(', ')}.`;
  throw new RasError(badOption(`There is no option \`${unknown}\`. ${advice}`).diagnostics);
}
