import type { ColumnRole, ImportOptions } from '../../report/import.js';
import { counted, figure } from '../../wording/numbers.js';
import { UniqueNames, type Draft, type DraftProcess, type DraftResource, type DraftStage } from '../draft.js';
import { groupBy } from '../group.js';
import { placeAt, quoted, type Warnings } from '../source.js';
import { assemblyOf } from './assembly.js';
import { tableIn, type Table } from './columns.js';
import { bottleneckRate, roomFor } from './delay-room.js';
import { areRates, demandText, type StatedDemand } from './demand.js';
import { rowFault, type Grid } from './grid.js';
import { warnOfLeftOut } from './left-out.js';
import { warnOfLookalikes } from './lookalikes.js';
import { breakdownsOf } from './losses.js';
import { isRunningCost } from './money.js';
import { durationText } from './numbers.js';
import { readOperations, type RoutingOperation } from './operations.js';
import { precedenceOf } from './precedence.js';
import { tiersOf, warnOfSecondRoutings, type RoutingStep } from './steps.js';

const LONGEST_COMMENT = 60;
const LEAST_PURCHASE = 1000;
/** These headings do not say how often the cost is paid. */
const VAGUE_COST = /^((machine|resource|equipment)?costs?|kosten|couts?|cost[eo])$/;

/** Makes a model of a routing table, with a process for each part and a stage for each row. */
export function readRouting({ rows, delimiter }: Grid, options: ImportOptions, warnings: Warnings): Draft {
  const table = tableIn(rows, options.columns);
  const operations = readOperations(table, { ...options, delimiter }, warnings);
  requireUnitsThroughout(operations);
  if (!table.columns.has('step')) warnOfSecondRoutings(operations, warnings);
  const resources = resourcesOf(operations, table, warnings);
  const hasMix = operations.some(({ demand }) => demand !== undefined);
  const stages = new StageMaker(resources, table, warnings);
  const parts = groupBy(operations, ({ process }) => process);
  const demands = parts.flatMap((own) => demandOf(own, hasMix) ?? []);
  const hasRates = areRates(
    demands,
    operations.some(({ time }) => time.unit),
    table,
    warnings,
  );
  const processes = parts.map((own, index): DraftProcess => {
    const demand = demands.at(index);
    const ordered = demand && hasRates ? { statements: [`demand ${demandText(demand)}`] } : { weight: demand?.amount };
    const routing = stages.routingOf(tiersOf(own, options.sameStep, warnings));
    return { name: own[0].process, ...routing, ...ordered, at: placeAt(own[0].row.number) };
  });
  for (const named of [resources, processes]) warnOfLookalikes(named, warnings);
  warnOfDoubtfulCosts(operations, table, warnings);
  warnOfLeftOut(table, warnings);
  return { comments: commentsOn(table), resources: [...resources, ...stages.rooms], processes };
}

/** Says where the model's figures are not simply those of the table. */
function commentsOn({ columns }: Table): string[] {
  const [time, quantity, efficiency] = (['time', 'quantity', 'efficiency'] as const).map(
    (role) => columns.get(role)?.[0],
  );
  return [
    !columns.has('step') &&
      !columns.has('predecessors') &&
      'The table does not number its steps, so they are in the order of its rows.',
    !time?.unit && time?.impliedUnit && 'Times without a unit are taken to be minutes, as in ERPNext and Odoo.',
    (quantity ?? time?.baseQuantity) && 'Each time is divided by its base quantity, which gives the time for one part.',
    efficiency && 'Each time is divided by its efficiency.',
    (columns.has('cost') || columns.has('price')) &&
      'Each cost is paid once, if its stage is kept or its resource is used.',
  ].filter((comment) => typeof comment === 'string');
}

/** Business software heads a cost for each piece simply `Cost`. Such sums are small and have cents. */
function warnOfDoubtfulCosts(operations: RoutingOperation[], { header, columns }: Table, warnings: Warnings): void {
  const sums = {
    cost: operations.flatMap(({ cost }) => cost ?? []),
    price: operations.flatMap(({ resources }) => resources.at(0)?.price ?? []),
  };
  for (const role of ['cost', 'price'] as const) {
    const [column] = columns.get(role) ?? [];
    const areSmall = sums[role].every((sum) => sum < LEAST_PURCHASE) && !sums[role].every(Number.isInteger);
    if (!column || !(isRunningCost(column.title) || (areSmall && VAGUE_COST.test(column.stem)))) continue;
    const message = `Column ${quoted(column.title)} is taken to give sums that are paid once, though they look like costs for each piece or hour. If they are, remove the column.`;
    warnings.add('assumed', message, placeAt(header.number, column.index + 1));
  }
}

function requireUnitsThroughout(operations: RoutingOperation[]): void {
  const timed = operations.filter(({ time }) => time.amount > 0);
  const [withUnit, without] = [timed.find(({ time }) => time.unit), timed.find(({ time }) => !time.unit)];
  if (!withUnit || !without) return;
  const message = `the time has no unit, but that in row ${withUnit.row.number} has one. Put a unit in the header, or in every cell.`;
  throw rowFault(without.row, 0, message, 'ambiguous');
}

/** Any of these rows may give the value, as long as they agree. */
function agreed<Value extends number | string>(
  given: { row: RoutingOperation['row']; value?: Value }[],
  what: string,
): Value | undefined {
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

function resourcesOf(operations: RoutingOperation[], table: Table, warnings: Warnings): DraftResource[] {
  const timed = operations.find(({ time }) => time.amount > 0);
  const uses = operations.flatMap(({ row, resources }) =>
    resources.map(({ name, capacity, failures, price }) => ({ row, name, value: capacity, failures, price })),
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
    const capacity = agreed(own, `the capacity of ${quoted(name)}`) ?? 1;
    const prices = own.map((use) => ({ row: use.row, value: use.price || undefined }));
    const cost = agreed(prices, `the price of ${quoted(name)}`);
    return { name, capacity, breakdowns: breakdownsOf(name, own, timed, table), cost, at: placeAt(row.number) };
  });
}

function demandOf(
  operations: RoutingOperation[],
  hasMix: boolean,
): (StatedDemand & Pick<RoutingOperation, 'row'>) | undefined {
  const [{ process, row }] = operations;
  const demands = operations.flatMap(({ row, demand }) =>
    demand ? { ...demand, row, value: demandText(demand) } : [],
  );
  agreed(demands, `the demand for ${quoted(process)}`);
  if (!hasMix || demands.length > 0) return demands.at(0);
  throw rowFault(
    row,
    0,
    `${quoted(process)} has no demand, but other parts have. Give it one; 0 means that it is not made.`,
  );
}

class StageMaker {
  /** Each delay and waiting place gets a resource of its own, which bounds the parts in it. */
  readonly rooms: DraftResource[] = [];
  private readonly resourceNames = new UniqueNames();
  private readonly capacities: Map<string, number>;

  constructor(
    resources: DraftResource[],
    private readonly table: Table,
    private readonly warnings: Warnings,
  ) {
    this.capacities = new Map(resources.map(({ name, capacity }) => [this.resourceNames.take(name), capacity]));
  }

  routingOf(given: RoutingStep[][]): Pick<DraftProcess, 'stages' | 'routes' | 'junctions'> {
    const tiers = given.map((tier) =>
      tier.map(({ label, operations }) => ({ label, operations: this.withoutRepeats(operations) })),
    );
    const [steps, names] = [tiers.flat(), new UniqueNames()];
    const rate = bottleneckRate(steps, this.capacities);
    const stagesOf = (step: RoutingStep) => this.stagesOf(step, names, rate);
    const precedence = precedenceOf(tiers, this.columnOf('predecessors'), this.warnings);
    if (!precedence) {
      const route = steps.map(stagesOf);
      return { stages: route.flat(), routes: [route] };
    }
    const [{ process }] = steps[0].operations;
    return assemblyOf(precedence, {
      capacities: this.capacities,
      stagesOf,
      waitingStage: (name, beside, cause) => this.waitingStage(process, names.take(name), beside, cause),
      requireNoScrap: (step) => this.requireNoScrap(step),
    });
  }

  private columnOf(...roles: ColumnRole[]): number {
    return roles.flatMap((role) => this.table.columns.get(role) ?? []).at(0)?.index ?? 0;
  }

  private stagesOf({ label, operations }: RoutingStep, names: UniqueNames, rate: number): DraftStage[] {
    return operations.map((operation) => {
      const { resources, row } = operation;
      const own = operation.step?.label ?? label;
      const used: { name: string }[] = resources.length > 0 ? resources : [this.addRoom(operation, own, rate)];
      return {
        name: names.take(`${own} ${resources.at(0)?.name ?? 'delay'}`),
        needs: groupBy(used, ({ name }) => name).map((uses) => ({ resource: uses[0].name, amount: uses.length })),
        timing: timingOf(operation),
        yield: operation.yield,
        cost: operation.cost || undefined,
        comment: operation.name && [...operation.name].slice(0, LONGEST_COMMENT).join('').trim(),
        at: placeAt(row.number),
      };
    });
  }

  private waitingStage(process: string, name: string, { at }: DraftStage, cause?: string): DraftStage {
    const room = { name: this.resourceNames.take(`${process} ${name} room`), capacity: 1, at };
    this.rooms.push(room);
    if (cause) {
      const message = `Row ${at.line}: ${cause}, so the model has the waiting place ${quoted(name)}, with room for 1 part. If the plant has more room, change the capacity of ${quoted(room.name)}.`;
      this.warnings.add('added-stage', message, at);
    }
    return { name, needs: [{ resource: room.name, amount: 1 }], timing: 'time 0', at };
  }

  private requireNoScrap({ label, operations }: RoutingStep): void {
    const scrapping = operations.find((operation) => operation.yield !== undefined);
    if (!scrapping) return;
    const cause = `step ${quoted(label)} scraps parts while other steps run beside it, but a model can only scrap a job that is whole.`;
    const advice =
      'If the whole job is lost, move the figure to the step that joins the parts. If the part is made again, empty the cell, and give the stage a `chance` in the model.';
    throw rowFault(scrapping.row, this.columnOf('yield', 'scrap'), `${cause} ${advice}`);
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
        const differing =
          timingOf(repeat) !== timingOf(first)
            ? 'time'
            : (['yield', 'cost'] as const).find((key) => repeat[key] !== first[key]);
        if (differing)
          throw rowFault(
            row,
            0,
            `it ${same} with another ${differing}. Remove one, or give it a step of its own.`,
            'ambiguous',
          );
        this.warnings.add('left-out', `Row ${row.number} ${same}, and is left out.`, placeAt(row.number));
      }
      return first;
    });
  }
}

function timingOf({ time, cv = 1 }: Pick<RoutingOperation, 'time' | 'cv'>): string {
  if (time.amount === 0) return 'time 0';
  const mean = durationText(time);
  return `time ${cv === 1 ? mean : cv === 0 ? `fixed(${mean})` : `gamma(${mean}, ${figure(cv, 12)})`}`;
}
