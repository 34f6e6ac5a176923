import { findHazard } from '../logic/hazard.js';
import { CanDeadlock } from '../logic/supervisors/none.js';
import type { System } from '../model/system.js';
import { producingPlant } from '../plant/plant.js';
import type { ExportFormat } from '../report/export.js';
import type { Diagnostic } from '../report/report.js';
import type { Context } from '../runtime/context.js';
import { diagnostic, type Refusal } from '../runtime/refusal.js';
import { selectionOf } from '../thinning/selections/candidate.js';
import type { SelectionSpace } from '../thinning/selections/space.js';

const UNTIMED_ANALYSES = ['states', 'deadlock'];
/** These write the model down, and run nothing. */
const UNTIMED_EXPORTS: string[] = ['types', 'pnml', 'pipe', 'dot'] satisfies ExportFormat[];

const UNPROVED =
  'This model has too many states to prove that it cannot deadlock with `supervisor none`. No deadlock was met in those that were searched, and the figures hold only if there is none.';

export interface Vetted {
  system: System;
  /** What to add to the report, given whether the analysis has itself met every state. */
  diagnostics(hasMetAll: boolean): Diagnostic[];
}

/** Refuses a timed analysis of a system that can deadlock with `supervisor none`, unless it lists other supervisors. */
export function vetUnsupervised(
  analysis: string,
  system: System,
  { to = '', thin }: { to?: string; thin?: boolean },
  context: Context,
): Vetted {
  const others = system.supervisors.filter(({ kind }) => kind !== 'none');
  // The monitors are there to mend such a system.
  const isExempt = analysis === 'export' && (to === 'monitors' || (UNTIMED_EXPORTS.includes(to) && !thin));
  if (others.length === system.supervisors.length || UNTIMED_ANALYSES.includes(analysis) || isExempt)
    return { system, diagnostics: () => [] };
  const plant = producingPlant(system);
  const found = findHazard(plant, context);
  if (found === 'none') return { system, diagnostics: () => [] };
  if (found === 'open')
    return { system, diagnostics: (hasMetAll) => (hasMetAll ? [] : [diagnostic('warning', 'may-deadlock', UNPROVED)]) };
  const refusal = new CanDeadlock(plant, found);
  if (others.length === 0) throw refusal;
  const message = `The supervisor \`none\` was not tried, because with it ${refusal.story}`;
  return {
    system: { ...system, supervisors: others },
    diagnostics: () => [{ ...refusal.diagnostics[0], severity: 'warning', message }],
  };
}

/** Why a thinning has no result, if that is because its selections can deadlock. */
export function hazardOfSelections(space: SelectionSpace, context: Context): Refusal | undefined {
  const { system } = space;
  const [first] = system.supervisors.every(({ kind }) => kind === 'none') ? space.candidates() : [];
  const plant = first && producingPlant(system, selectionOf(first));
  const found = plant && findHazard(plant, context);
  return plant && typeof found === 'object' ? new CanDeadlock(plant, found).inEachSelection() : undefined;
}
