import type { ImportOptions } from '../../report/import.js';
import { counted, figure } from '../../wording/numbers.js';
import { UniqueNames, type Draft, type DraftProcess, type DraftResource, type DraftStage } from '../draft.js';
import { groupBy } from '../group.js';
import { listed, placeAt, quoted, type Warnings } from '../source.js';
import { tableIn, type Table } from './columns.js';
import { bottleneckRate, roomFor } from './delay-room.js';
import { rowFault, type Grid } from './grid.js';
import { warnOfLeftOut } from './left-out.js';
import { readOperations, type RoutingOperation } from './operations.js';
import { stepsOf, warnOfSecondRoutings, type RoutingStep } from './steps.js';

const LONGEST_COMMENT = 60;

/** Makes a model of a routing table, with a process for each part and a stage for each row. */
export function readRouting({ rows, delimiter }: Grid, options: ImportOptions, warnings: Warnings): Draft {
  const table = tableIn(rows, options.columns);
  const operations = readOperations(table, { ...options, delimiter }, warnings);
  requireUnitsThroughout(operations);
  if (!table.columns.has('step')) warnOfSecondRoutings(operations, warnings);
  const resources = resourcesOf(operations, warnings);
  const hasMix = operations.some(({ demand }) => demand !== undefined);
  const stages = new StageMaker(resources, warnings);
  const processes = groupBy(operations, ({ process }) => process).map((own): DraftProcess => {
    const demand = demandOf(own, hasMix);
    const route = stages.routeOf(stepsOf(own, options.sameStep, warnings));
    return { name: own[0].process, stages: route.flat(), routes: [route], demand, at: placeAt(own[0].row.number) };
  });
  for (const named of [resources, processes]) warnOfLookalikes(named, warnings);
  warnOfLeftOut(table, warnings);
  return { comments: commentsOn(table), resources: [...resources, ...stages.rooms], processes };
}

/** Says where the model's figures are not simply those of the table. */
function commentsOn({ columns }: Table): string[] {
  const [time, quantity, efficiency] = (['time', 'quantity', 'efficiency'] as const).map(
    (role) => columns.get(role)?.[0],
  );
  return [
    !columns.has('step') && 'The table does not number its steps, so they are in the order of its rows.',
    !time?.unit && time?.impliedUnit && 'Times without a unit are taken to be minutes, as in ERPNext and Odoo.',
    (quantity ?? time?.baseQuantity) && 'Each time is divided by its base quantity, which gives the time for one part.',
    efficiency && 'Each time is divided by its efficiency.',
  ].filter((comment) => typeof comment === 'string');
}

function requireUnitsThroughout(operations: RoutingOperation[]): void {
  const timed = operations.filter(({ time }) => time.amount > 0);
  const [withUnit, without] = [timed.find(({ time }) => time.unit), timed.find(({ time }) => !time.unit)];
  if (!withUnit || !without) return;
  const message = `the time has no unit, but that in row ${withUnit.row.number} has one. Put a unit in the header, or in every cell.`;
  throw rowFault(without.row, 0, message, 'ambiguous');
}

/** Any of these rows may give the value, as long as they agree. */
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

function demandOf(operations: RoutingOperation[], hasMix: boolean): number | undefined {
  const [{ process, row }] = operations;
  const demands = operations.map((operation) => ({ row: operation.row, value: operation.demand }));
  const demand = agreed(demands, `the demand for ${quoted(process)}`);
  if (!hasMix || demand !== undefined) return demand;
  throw rowFault(
    row,
    0,
    `${quoted(process)} has no demand, but other parts have. Give it one; 0 means that it is not made.`,
  );
}

class StageMaker {
  /** Each delay gets a resource of its own, which bounds the parts in it. */
  readonly rooms: DraftResource[] = [];
  private readonly resourceNames = new UniqueNames();
  private readonly capacities: Map<string, number>;

  constructor(
    resources: DraftResource[],
    private readonly warnings: Warnings,
  ) {
    this.capacities = new Map(resources.map(({ name, capacity }) => [this.resourceNames.take(name), capacity]));
  }

  routeOf(given: RoutingStep[]): DraftStage[][] {
    const steps = given.map(({ label, operations }) => ({ label, operations: this.withoutRepeats(operations) }));
    const rate = bottleneckRate(steps, this.capacities);
    const names = new UniqueNames();
    return steps.map(({ label, operations }) =>
      operations.map((operation) => {
        const { resources, row } = operation;
        const own = operation.step?.label ?? label;
        const used = resources.length > 0 ? resources : [this.addRoom(operation, own, rate)];
        return {
          name: names.take(`${own} ${resources.at(0)?.name ?? 'delay'}`),
          needs: groupBy(used, ({ name }) => name).map((uses) => ({ resource: uses[0].name, amount: uses.length })),
          timing: timingOf(operation),
          comment: operation.name && [...operation.name].slice(0, LONGEST_COMMENT).join('').trim(),
          at: placeAt(row.number),
        };
      }),
    );
  }

  private addRoom(delay: RoutingOperation, label: string, rate: number): DraftResource {
    const name = this.resourceNames.take(`${delay.process} ${label} room`);
    const room = { name, capacity: roomFor(delay, rate), at: placeAt(delay.row.number) };
    this.rooms.push(room);
    const message = `Row ${delay.row.number} names no resource, and is taken to be a delay with room for ${counted(room.capacity, 'part')}. If the plant has more room or less, change the capacity of ${quoted(name)}.`;
    this.warnings.add('delay', message, room.at);
    return room;
  }

  private withoutRepeats(operations: RoutingOperation[]): RoutingOperation[] {
    const keyOf = ({ name, resources }: RoutingOperation) => [name, ...resources.map((used) => used.name)].join('\n');
    return groupBy(operations, keyOf).map(([first, ...repeats]) => {
      for (const { row, ...repeat } of repeats) {
        const same = `repeats the process, step and resource of row ${first.row.number}`;
        if (timingOf(repeat) !== timingOf(first))
          throw rowFault(
            row,
            0,
            `it ${same} with another time. Remove one, or give it a step of its own.`,
            'ambiguous',
          );
        this.warnings.add('left-out', `Row ${row.number} ${same}, and is left out.`, placeAt(row.number));
      }
      return first;
    });
  }
}

function timingOf({ time: { amount, unit }, cv = 1 }: Pick<RoutingOperation, 'time' | 'cv'>): string {
  if (amount === 0) return 'time 0';
  const mean = figure(amount, 15) + (unit ? ` ${unit}` : '');
  return `time ${cv === 1 ? mean : cv === 0 ? `fixed(${mean})` : `gamma(${mean}, ${figure(cv, 12)})`}`;
}

function warnOfLookalikes(named: (DraftResource | DraftProcess)[], warnings: Warnings): void {
  const likeness = ({ name }: { name: string }) =>
    name
      .normalize('NFKC')
      .toLowerCase()
      .replace(/[ _\p{Pd}\p{Cf}]|[.,;:]$/gu, '');
  for (const [first, second] of groupBy(named, likeness)) {
    if (!second) continue;
    const message = `${listed([first.name, second.name], ' and ')} are taken to be different. If they are one, spell them alike.`;
    warnings.add('similar-names', `Row ${second.at.line}: ${message}`, second.at);
  }
}
