import type { SameStepMeaning } from '../../report/import.js';
import { groupBy } from '../group.js';
import type { Remedy } from '../question.js';
import { listed, placeAt, quoted, type Warnings } from '../source.js';
import { rowFault } from './grid.js';
import type { RoutingOperation } from './operations.js';

/** A job takes one of a step's operations. */
export interface RoutingStep {
  label: string;
  operations: RoutingOperation[];
}

/** Makes tiers of steps from the rows that share a step number. The rows of one operation stay alternatives in any case. */
const ARRANGEMENTS: Record<SameStepMeaning, (shared: RoutingStep) => RoutingStep[][]> = {
  alternatives: (shared) => [[shared]],
  sequence: ({ label, operations }) => byOperation(operations).map((own) => [{ label, operations: own }]),
  parallel: ({ label, operations }) => [
    groupBy(operations, (operation) => operation.name?.toLowerCase() ?? operation).map((own) => ({
      label,
      operations: own,
    })),
  ],
};

export const WHAT_SHARED_STEPS_MEAN: Remedy = {
  question: {
    text: 'What do rows that share a step mean?',
    answers: [
      { label: 'Alternatives: a part takes one of them', options: { sameStep: 'alternatives' } },
      { label: 'A sequence: a part takes each of them, in the order of the rows', options: { sameStep: 'sequence' } },
      { label: 'In parallel: they run at once, and the next step needs them all', options: { sameStep: 'parallel' } },
    ],
  },
  flagAdvice: 'Say which with --same-step alternatives, --same-step sequence or --same-step parallel.',
};

/** Puts the operations of one part in order. The steps of one tier run at once. */
export function tiersOf(
  operations: RoutingOperation[],
  meaning: SameStepMeaning | undefined,
  warnings: Warnings,
): RoutingStep[][] {
  if (!operations[0].step) return stepsByRow(operations, meaning, warnings);
  warnOfOutlineNumbers(operations, warnings);
  const shared = groupBy(operations, orderOf)
    .sort(([a], [b]) => orderOf(a) - orderOf(b))
    .map((own) => ({ label: labelOf(own[0]), operations: own }));
  for (const step of shared) {
    requireOneSpelling(step.operations);
    if (!meaning) warnOfSameStep(step, shared.length === 1, warnings);
  }
  return shared.flatMap(ARRANGEMENTS[meaning ?? 'alternatives']);
}

function orderOf({ step }: RoutingOperation): number {
  return step?.order ?? 0;
}

function labelOf({ step }: RoutingOperation): string {
  return step?.label ?? '';
}

/** Groups neighbouring rows that name the same operation. A row that names none is an operation of its own. */
function byOperation(operations: RoutingOperation[]): RoutingOperation[][] {
  const groups: RoutingOperation[][] = [];
  for (const operation of operations) {
    const last = groups.at(-1);
    if (last && operation.name && last[0].name?.toLowerCase() === operation.name.toLowerCase()) last.push(operation);
    else groups.push([operation]);
  }
  return groups;
}

function warnOfSameStep({ label, operations }: RoutingStep, isOnlyStep: boolean, warnings: Warnings): void {
  const named = groupBy(
    operations.filter(({ name }) => name),
    ({ name }) => name?.toLowerCase(),
  ).map(([first]) => first);
  // Business software leaves a sequence that nobody filled in at 0 or 100.
  const looksUnfilled = isOnlyStep && named.length === 0 && [0, 100].includes(orderOf(operations[0]));
  const [first, second] = looksUnfilled ? operations : named;
  if (!second) return;
  const doubt = looksUnfilled
    ? `all rows of ${quoted(first.process)} have the step ${quoted(label)}`
    : `the operations ${listed(
        named.map(({ name = '' }) => name),
        ' and ',
      )} share the step ${quoted(label)}`;
  const message = `Row ${second.row.number}: ${doubt}. They are taken to be alternatives, of which a part needs only one. If it needs each, the throughput comes out too high.`;
  warnings.add('same-step', message, placeAt(second.row.number), WHAT_SHARED_STEPS_MEAN);
}

/** Without step numbers, each row is a step. Only neighbours that name one operation can be alternatives, or run at once. */
function stepsByRow(
  operations: RoutingOperation[],
  meaning: SameStepMeaning | undefined,
  warnings: Warnings,
): RoutingStep[][] {
  const groups = byOperation(operations);
  for (const [first, second] of meaning ? [] : groups.filter((group) => group.length > 1)) {
    const message = `Row ${second.row.number} names the operation ${quoted(second.name ?? '')}, as row ${first.row.number} does. They are taken to be a sequence, though they may be alternatives.`;
    warnings.add('same-step', message, placeAt(second.row.number), WHAT_SHARED_STEPS_MEAN);
  }
  const apart =
    meaning === 'alternatives' || meaning === 'parallel' ? groups : operations.map((operation) => [operation]);
  return apart.map((group, index) =>
    (meaning === 'parallel' ? group.map((operation) => [operation]) : [group]).map((own) => ({
      label: String(index + 1),
      operations: own,
    })),
  );
}

/** Without step numbers, a second routing for a part would silently be added to the end of its first. */
export function warnOfSecondRoutings(operations: RoutingOperation[], warnings: Warnings): void {
  const namesEachRow = operations.every(({ namesProcess }) => namesProcess);
  const seen = new Set<string>();
  operations.forEach(({ process, namesProcess, row }, index) => {
    const isNewStart = namesEachRow ? operations[index - 1]?.process !== process : namesProcess;
    if (isNewStart && seen.has(process)) {
      const message = `Row ${row.number} names ${quoted(process)} again, and is taken to continue its route. If it begins another routing, give that a name of its own.`;
      warnings.add('row-order', message, placeAt(row.number));
    }
    seen.add(process);
  });
}

/** An outline counts 1.9, 1.10, 1.11, which is not their order as numbers. */
function warnOfOutlineNumbers(operations: RoutingOperation[], warnings: Warnings): void {
  const level = (operation: RoutingOperation) => Number(/\.(\d+)$/.exec(labelOf(operation))?.[1]);
  operations.slice(1).forEach((operation, index) => {
    const before = operations[index];
    const isSameWhole = Math.floor(orderOf(operation)) === Math.floor(orderOf(before));
    if (!(isSameWhole && orderOf(operation) < orderOf(before) && level(operation) > level(before))) return;
    const { number } = operation.row;
    const message = `Row ${number}: step ${quoted(labelOf(operation))} is put before ${quoted(labelOf(before))}, as the smaller number. If it comes after, number them 10, 20 and so on.`;
    warnings.add('step-order', message, placeAt(number));
  });
}

/** In an outline, 1.1 and 1.10 are different steps. */
function requireOneSpelling(operations: RoutingOperation[]): void {
  const fraction = (operation: RoutingOperation) => /[.,](\d*[1-9]\d*)$/.exec(labelOf(operation))?.[1];
  const other = operations.find((operation) => fraction(operation) !== fraction(operations[0]));
  if (!other) return;
  const labels = listed([operations[0], other].map(labelOf), ' and ');
  throw rowFault(other.row, 0, `the steps ${labels} are the same number. Number them 10, 20 and so on.`, 'ambiguous');
}
