import { groupBy } from '../group.js';
import { OpenQuestion } from '../question.js';
import { listed, placeAt, quoted, requireAtMost, type Warnings } from '../source.js';
import { rowFault } from './grid.js';
import type { RoutingOperation } from './operations.js';
import { WHAT_SHARED_STEPS_MEAN, type RoutingStep } from './steps.js';
import { STEP_NUMBER } from './vocabulary.js';

const MOST_BRANCHING_STEPS = 1000;

/** For each step, this has the steps that must be finished before it. Each step stands after these. */
export type Predecessors = Map<RoutingStep, RoutingStep[]>;

/**
 * Gives the order of a part's steps, or undefined if they simply follow one another.
 * @param tiers The steps of one tier run at once.
 * @param column This is the index of the column of predecessors.
 */
export function precedenceOf(tiers: RoutingStep[][], column: number, warnings: Warnings): Predecessors | undefined {
  const steps = tiers.flat();
  const isStated = steps.some(({ operations }) => operations.some(({ predecessors }) => predecessors.length > 0));
  if (!isStated && steps.length === tiers.length) return undefined;
  const [{ process, row }] = steps[0].operations;
  requireAtMost(
    MOST_BRANCHING_STEPS,
    steps.length,
    `steps in ${quoted(process)}, which has predecessors or parallel steps`,
    placeAt(row.number),
  );
  if (!isStated) return new Map(tiers.flatMap((tier, index) => tier.map((step) => [step, tiers[index - 1] ?? []])));
  const precedence = sorted(statedPrecedence(tiers, column), column);
  const followed = new Set([...precedence.values()].flat());
  const ends = groupBy(
    steps.filter((step) => !followed.has(step)),
    ({ label }) => label,
  ).map(([first]) => first);
  if (ends.length > 1) {
    const { number } = ends[0].operations[0].row;
    const message = `Row ${number}: no step of ${quoted(process)} comes after ${listed(
      ends.map(({ label }) => label),
      ' or ',
    )}. They are taken to run side by side, and the part is finished when all are. If one comes before another, name it as a predecessor there.`;
    warnings.add('step-order', message, placeAt(number, column + 1));
  }
  return precedence;
}

function statedPrecedence(tiers: RoutingStep[][], column: number): Predecessors {
  const steps = tiers.flat();
  const finder = new StepFinder(steps, column);
  const precedence: Predecessors = new Map(steps.map((step) => [step, finder.predecessorsOf(step)]));
  const tierOf = new Map(tiers.flatMap((tier) => tier.map((step) => [step, tier])));
  // Rows that share a step number begin after the same steps, unless they say otherwise.
  for (const shared of groupBy(steps, (step) => step.operations[0].step?.order ?? tierOf.get(step))) {
    const stated = shared.map((step) => precedence.get(step) ?? []);
    const common = stated.flat().some((step) => shared.includes(step))
      ? []
      : (stated.find((own) => own.length > 0) ?? []);
    shared.forEach((step, index) => {
      const follows = index > 0 && tierOf.get(shared[index - 1]) !== tierOf.get(step);
      precedence.set(step, [
        ...(stated[index].length > 0 ? stated[index] : common),
        ...(follows ? [shared[index - 1]] : []),
      ]);
    });
  }
  return precedence;
}

/** Finds the steps that a cell names, by their numbers or by their operations. */
class StepFinder {
  private readonly byKey = new Map<string | number, RoutingStep[]>();
  private readonly areNumbered: boolean;

  constructor(
    private readonly steps: RoutingStep[],
    private readonly column: number,
  ) {
    this.areNumbered = steps[0].operations[0].step !== undefined;
    for (const step of steps) {
      const keys = step.operations.flatMap(({ step: own, name }) =>
        [own?.order ?? [], name?.toLowerCase() ?? []].flat(),
      );
      for (const key of new Set(keys)) this.byKey.set(key, [...(this.byKey.get(key) ?? []), step]);
    }
  }

  predecessorsOf(step: RoutingStep): RoutingStep[] {
    const stating = step.operations.filter(({ predecessors }) => predecessors.length > 0);
    const found = stating.map(
      (operation) => new Set(operation.predecessors.flatMap((cell) => this.namedIn(cell, operation))),
    );
    const [first = new Set<RoutingStep>()] = found;
    const odd = found.findIndex((own) => own.size !== first.size || [...own].some((other) => !first.has(other)));
    if (odd >= 0 || (first.has(step) && step.operations.length > 1)) {
      const { row } = stating[Math.max(0, odd)];
      const message = `Row ${row.number}: the rows of step ${quoted(step.label)} are taken to be alternatives, but they differ in their predecessors.`;
      throw new OpenQuestion('same-step', message, WHAT_SHARED_STEPS_MEAN, placeAt(row.number, this.column + 1));
    }
    return [...first];
  }

  /** A name may have a comma or a space in it, so the cell is cut only as far as it must be. */
  private namedIn(
    text: string,
    operation: RoutingOperation,
    separators = [/[;|]/, /,/, /[+&/]| (?:and|und|et|y) /i, / /],
  ): RoutingStep[] {
    const found = this.find(text, operation);
    if (found) return found;
    const [separator, ...finer] = separators;
    const isList = separators.length > 1 || (separators.length === 1 && /^[\d. ]+$/.test(text));
    const pieces = isList ? text.split(separator).map((piece) => piece.trim()) : [];
    if (isList) return pieces.filter(Boolean).flatMap((piece) => this.namedIn(piece, operation, finer));
    const advice = this.areNumbered
      ? `Its steps are ${listed([...new Set(this.steps.map(({ label }) => label))])}.`
      : 'Name its operation, or number the steps in a column `Step`.';
    throw rowFault(
      operation.row,
      this.column,
      `the predecessor ${quoted(text)} is no step of ${quoted(operation.process)}. ${advice}`,
    );
  }

  private find(text: string, { row }: RoutingOperation): RoutingStep[] | undefined {
    // Project planners write `10FS` for a step that starts when 10 has finished.
    const digits = STEP_NUMBER.exec(text.replace(/(?<=\d) ?FS$/i, ''))?.[1];
    const number = digits === undefined ? undefined : Number(digits.replace(',', '.'));
    const numbered = number === undefined ? undefined : this.byKey.get(number);
    if (numbered ?? number === 0) return numbered ?? [];
    const named = this.byKey.get(text.toLowerCase());
    if (!named || named.length === 1) return named;
    const rows = named.map(({ operations }) => operations[0].row.number).slice(0, 2);
    throw rowFault(
      row,
      this.column,
      `the predecessor ${quoted(text)} could be row ${rows.join(' or row ')}. Name its step by number.`,
      'ambiguous',
    );
  }
}

/** Puts each step after its predecessors, and otherwise keeps their order. */
function sorted(precedence: Predecessors, column: number): Predecessors {
  const ordered: Predecessors = new Map();
  const visit = (step: RoutingStep, trail: RoutingStep[]) => {
    if (ordered.has(step)) return;
    if (trail.includes(step)) {
      const circle = [...trail.slice(trail.indexOf(step)), step].reverse().map(({ label }) => label);
      const message = `the predecessors go round in a circle: ${listed(circle, ' -> ')}. For rework, import the table without the way back, and add a \`chance\` to the model.`;
      throw rowFault(step.operations[0].row, column, message);
    }
    const before = precedence.get(step) ?? [];
    for (const other of before) visit(other, [...trail, step]);
    ordered.set(step, before);
  };
  for (const step of precedence.keys()) visit(step, []);
  return ordered;
}
