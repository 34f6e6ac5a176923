import type { ImportOptions } from '../../report/import.js';
import { figure } from '../../wording/numbers.js';
import { UniqueNames, type Draft, type DraftProcess, type DraftResource, type DraftStage } from '../draft.js';
import { groupBy } from '../group.js';
import { listed, placeAt, quoted, type Warnings } from '../source.js';
import { rowFault, type Grid } from './grid.js';
import { readOperations, type RoutingOperation } from './operations.js';

/** A routing table as a model: steps in numeric order, and the rows of one step as alternatives. */
export function readRouting(grid: Grid, options: ImportOptions, warnings: Warnings): Draft {
  const operations = readOperations(grid, options, warnings);
  requireUnitsThroughout(operations);
  const resources = resourcesOf(operations, warnings);
  const hasMix = operations.some(({ demand }) => demand !== undefined);
  const processes = groupBy(operations, ({ process }) => process).map((own) => processOf(own, hasMix, warnings));
  for (const named of [resources, processes]) warnOfLookalikes(named, warnings);
  return { comments: [], resources, processes };
}

function requireUnitsThroughout(operations: RoutingOperation[]): void {
  const timed = operations.filter(({ time }) => time.amount > 0);
  const [withUnit, without] = [timed.find(({ time }) => time.unit), timed.find(({ time }) => !time.unit)];
  if (!withUnit || !without) return;
  const message = `the time has no unit, but that in row ${withUnit.row.number} has one. Put a unit in the header, or in every cell.`;
  throw rowFault(without.row, 0, message, 'ambiguous');
}

/** A value that any of these rows may give, as long as they agree. */
function agreed(given: { row: RoutingOperation['row']; value?: number }[], what: string): number | undefined {
  const [first, ...rest] = given.filter(({ value }) => value !== undefined);
  const other = rest.find(({ value }) => value !== first.value);
  if (!other) return first?.value;
  throw rowFault(
    other.row,
    0,
    `${what} is ${other.value} here, but ${first.value} in row ${first.row.number}.`,
    'ambiguous',
  );
}

function resourcesOf(operations: RoutingOperation[], warnings: Warnings): DraftResource[] {
  const uses = operations.flatMap(({ row, resources }) =>
    resources.map(({ name, capacity }) => ({ row, name, value: capacity })),
  );
  const names = new Set(uses.map(({ name }) => name));
  return groupBy(uses, ({ name }) => name).map((own) => {
    const [{ name, row }] = own;
    const parts = name.split(/ ?[+/|,;&] ?| or | and /);
    const advice = 'Give each alternative a row, or put what is needed as well in a column `Resource 2`.';
    if (parts.length > 1 && parts.every((part) => names.has(part)))
      throw rowFault(row, 0, `${quoted(name)} names several resources. ${advice}`, 'ambiguous');
    const areAlike = new Set(parts.map((part) => part.replace(/\d+$/, '#'))).size === 1;
    if (parts.length > 1 && (areAlike || / (or|\+) /.test(name) || parts.some((part) => names.has(part)))) {
      const message = `Row ${row.number}: ${quoted(name)} is taken to be one resource. Is it several? ${advice}`;
      warnings.add('several-names', message, placeAt(row.number));
    }
    return { name, capacity: agreed(own, `the capacity of ${quoted(name)}`) ?? 1, at: placeAt(row.number) };
  });
}

function processOf(operations: RoutingOperation[], hasMix: boolean, warnings: Warnings): DraftProcess {
  const [{ process: name, row }] = operations;
  const demands = operations.map((operation) => ({ row: operation.row, value: operation.demand }));
  const demand = agreed(demands, `the demand for ${quoted(name)}`);
  if (hasMix && demand === undefined)
    throw rowFault(
      row,
      0,
      `${quoted(name)} has no demand, but other parts have. Give it one; 0 means that it is not made.`,
    );
  warnOfOutlineNumbers(operations, warnings);
  const names = new UniqueNames();
  const steps = groupBy(operations, ({ step }) => step.order)
    .sort(([a], [b]) => a.step.order - b.step.order)
    .map((step) => alternativesIn(step, warnings).map((operation) => stageOf(operation, names)));
  return { name, stages: steps.flat(), routes: [steps], demand, at: placeAt(row.number) };
}

/** An outline counts 1.9, 1.10, 1.11, which is not their order as numbers. */
function warnOfOutlineNumbers(operations: RoutingOperation[], warnings: Warnings): void {
  const level = ({ step }: RoutingOperation) => Number(/\.(\d+)$/.exec(step.label)?.[1]);
  operations.slice(1).forEach((operation, index) => {
    const { row, step } = operation;
    const before = operations[index];
    const isSameWhole = Math.floor(step.order) === Math.floor(before.step.order);
    if (!(isSameWhole && step.order < before.step.order && level(operation) > level(before))) return;
    const message = `Row ${row.number}: step ${quoted(step.label)} is put before ${quoted(before.step.label)}, as the smaller number. If it comes after, number them 10, 20 and so on.`;
    warnings.add('step-order', message, placeAt(row.number));
  });
}

function alternativesIn(operations: RoutingOperation[], warnings: Warnings): RoutingOperation[] {
  const fraction = ({ step }: RoutingOperation) => /[.,](\d*[1-9]\d*)$/.exec(step.label)?.[1];
  const other = operations.find((operation) => fraction(operation) !== fraction(operations[0]));
  if (other) {
    const labels = listed([operations[0].step.label, other.step.label], ' and ');
    throw rowFault(other.row, 0, `the steps ${labels} are the same number. Number them 10, 20 and so on.`, 'ambiguous');
  }
  return groupBy(operations, ({ resources }) => resources.map(({ name }) => name).join('\n')).map(
    ([first, ...repeats]) => {
      for (const repeat of repeats) {
        const same = `repeats the process, step and resource of row ${first.row.number}`;
        if (timingOf(repeat) !== timingOf(first))
          throw rowFault(
            repeat.row,
            0,
            `it ${same} with another time. Remove one, or give it a step of its own.`,
            'ambiguous',
          );
        warnings.add('left-out', `Row ${repeat.row.number} ${same}, and is left out.`, placeAt(repeat.row.number));
      }
      return first;
    },
  );
}

function stageOf(operation: RoutingOperation, names: UniqueNames): DraftStage {
  const { step, resources, row } = operation;
  return {
    name: names.take(`${step.label} ${resources[0].name}`),
    needs: groupBy(resources, ({ name }) => name).map((uses) => ({ resource: uses[0].name, amount: uses.length })),
    timing: timingOf(operation),
    at: placeAt(row.number),
  };
}

function timingOf({ time: { amount, unit }, cv = 1 }: RoutingOperation): string {
  if (amount === 0) return 'time 0';
  const mean = figure(amount, 15) + (unit ? ` ${unit}` : '');
  return `time ${cv === 1 ? mean : cv === 0 ? `fixed(${mean})` : `gamma(${mean}, ${figure(cv, 12)})`}`;
}

function warnOfLookalikes(named: (DraftResource | DraftProcess)[], warnings: Warnings): void {
  const likeness = ({ name }: { name: string }) =>
    name
      .normalize('NFKC')
      .toLowerCase()
      .replace(/[ _-]|[.,;:]$/g, '');
  for (const [first, second] of groupBy(named, likeness)) {
    if (!second) continue;
    const message = `${listed([first.name, second.name], ' and ')} are taken to be different. If they are one, spell them alike.`;
    warnings.add('similar-names', `Row ${second.at.line}: ${message}`, second.at);
  }
}
