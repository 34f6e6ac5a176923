import type { AstNode } from 'langium';
import type { Need } from '../model/system.js';
import { meanOf, type Time } from '../model/time.js';
import { figure } from '../report/numbers.js';
import { Declarations } from './declarations.js';
import { DISTRIBUTIONS, signatureOf } from './distributions.js';
import type * as ast from './generated/ast.js';
import { LARGEST_COUNT, LONGEST_TIME, MOST_PHASES } from './limits.js';
import { readGraph, type ProcessGraph } from './process-graph.js';
import { Values, type Fault, type Quantity } from './values.js';

export interface ProcessReading {
  node: ast.Process;
  graph: ProcessGraph;
  stages: StageReading[];
  limit: number | undefined;
}

export interface StageReading {
  node: ast.Stage;
  /** One for each need as written whose resource and amount are known. */
  needs: (Need & { node: ast.Need })[];
  /** Null if none is written. */
  time: Time | null | undefined;
}

/**
 * What a model's text means, as far as it means anything: a value is undefined where the text is at fault.
 * The checks, the editor's features and the lowering all start from this.
 */
export class Reading {
  readonly declarations: Declarations;
  readonly values: Values;
  /** By resource, in order of declaration. */
  readonly capacities: (number | undefined)[];
  readonly processes: ProcessReading[];
  readonly budgets = new Map<ast.Keep, number | undefined>();
  readonly weights = new Map<ast.Weight, number | undefined>();
  readonly phases: number | undefined;
  /** Every time and rate that is not zero, in order of the text. */
  readonly timings: { node: ast.Expr; hasUnit: boolean }[] = [];

  constructor(
    readonly model: ast.Model,
    overrides?: Map<string, Quantity>,
  ) {
    this.declarations = Declarations.around(model);
    this.values = new Values(model, overrides);
    this.capacities = model.resourceLists.flatMap(({ resources, capacity }) => {
      const units = capacity ? this.wholeNumber(capacity, 'A capacity') : 1;
      return resources.map(() => units);
    });
    this.processes = model.processes.map((node) => ({
      node,
      graph: readGraph(node, this.declarations.stagesOf(node)),
      stages: node.stages.map((stage) => ({ node: stage, needs: this.needsOf(stage), time: this.timeOf(stage) })),
      limit: node.limits.map(({ value }) => this.wholeNumber(value, 'A limit'))[0],
    }));
    for (const keep of [...model.keeps, ...model.processes.flatMap(({ keeps }) => keeps)]) {
      this.budgets.set(keep, this.wholeNumber(keep.value, 'A budget', 0, Number.MAX_SAFE_INTEGER));
    }
    for (const weight of model.mixes.flatMap(({ weights }) => weights))
      this.weights.set(weight, this.weight(weight.value));
    this.phases = model.phases.map(({ value }) => this.wholeNumber(value, 'The number of phases', 1, MOST_PHASES))[0];
  }

  /** Values that are out of range, or cannot be worked out. */
  get faults(): Fault[] {
    return this.values.faults;
  }

  private needsOf(stage: ast.Stage): StageReading['needs'] {
    return stage.needs.flatMap((node) => {
      const resource = this.declarations.resources.indexOf(node.resource?.$refText);
      const amount = node.amount ? this.wholeNumber(node.amount, 'An amount') : 1;
      return resource === undefined || amount === undefined ? [] : [{ node, resource, amount }];
    });
  }

  private timeOf({ time, rate, distribution }: ast.Stage): Time | null | undefined {
    if (!time && !rate && !distribution) return null;
    const mean = time ? this.duration(time) : rate && this.meanOfRate(rate);
    const read: Time | undefined = distribution
      ? this.distribution(distribution)
      : mean === undefined
        ? undefined
        : { kind: 'exponential', mean };
    return read && meanOf(read) === 0 ? { kind: 'instant' } : read;
  }

  private distribution(node: ast.Distribution): Time | undefined {
    const form = DISTRIBUTIONS.get(node.kind);
    if (!form) return undefined;
    const signature = `\`${signatureOf(node.kind, form)}\``;
    if (node.arguments.length !== form.parameters.length) {
      return this.fault(
        node,
        `This distribution is written ${signature}, with ${form.parameters.length} between the parentheses, not ${node.arguments.length}.`,
      );
    }
    const values = form.parameters.map(({ role }, index) => {
      const argument = node.arguments[index];
      if (role === 'shape') return this.wholeNumber(argument, `The \`k\` of ${signature}`, 1, MOST_PHASES);
      return role === 'cv' ? this.variability(argument) : this.duration(argument);
    });
    if (!values.every((value) => value !== undefined)) return undefined;
    if (form.rising && values.some((value, index) => index > 0 && value < values[index - 1])) {
      return this.fault(node, `The values of ${signature} must not fall from left to right. Put the smallest first.`);
    }
    return form.make(values);
  }

  private duration(expr: ast.Expr): number | undefined {
    const value = this.values.of(expr);
    if (!value) return undefined;
    if (value.amount === 0) return 0;
    if (value.amount < 0) return this.fault(expr, 'A time cannot be negative. Use 0 for a waiting place.');
    if (value.dimension !== 0 && value.dimension !== 1) {
      return this.fault(expr, 'This is not a time. A time is written `4 min` or `(1/2) * h`; for `12/h` use `rate`.');
    }
    return this.timing(expr, value);
  }

  private meanOfRate(expr: ast.Expr): number | undefined {
    const value = this.values.of(expr);
    if (!value) return undefined;
    if (value.amount <= 0)
      return this.fault(expr, 'A rate must be above zero. To take a stage out of service, `drop` it.');
    if (value.dimension !== 0 && value.dimension !== -1) {
      return this.fault(expr, 'This is not a rate. A rate is written `12/h`; for `5 min` use `time`.');
    }
    const rate = this.timing(expr, value);
    return rate && 1 / rate;
  }

  private timing(node: ast.Expr, { amount, dimension }: Quantity): number | undefined {
    if (amount > LONGEST_TIME || amount < 1 / LONGEST_TIME) {
      return this.fault(
        node,
        `Times and rates must lie between ${1 / LONGEST_TIME} and ${LONGEST_TIME}. Choose another unit.`,
      );
    }
    this.timings.push({ node, hasUnit: dimension !== 0 });
    return amount;
  }

  private variability(expr: ast.Expr): number | undefined {
    const cv = this.plainNumber(expr, 'A coefficient of variation');
    if (cv === undefined || (cv >= 1e-6 && cv <= 1e6)) return cv;
    return this.fault(
      expr,
      'A coefficient of variation must lie between 1e-6 and 1e6. For a time that never varies, use `fixed(t)`.',
    );
  }

  private weight(expr: ast.Expr): number | undefined {
    const weight = this.plainNumber(expr, 'A weight');
    return weight === undefined || weight >= 0
      ? weight
      : this.fault(expr, 'A weight cannot be negative. Use 0 for a process that is not produced.');
  }

  private wholeNumber(expr: ast.Expr, what: string, least = 1, most = LARGEST_COUNT): number | undefined {
    const value = this.plainNumber(expr, what);
    if (value === undefined) return undefined;
    // Rounding forgives 0.1 * 30.
    const whole = Math.round(value);
    if (Math.abs(value - whole) > 1e-9 || whole < least) {
      return this.fault(expr, `${what} must be a whole number, ${least} or more, but this is ${figure(value, 12)}.`);
    }
    return whole <= most
      ? whole
      : this.fault(expr, `${what} may be at most ${most}, but this is ${figure(value, 12)}.`);
  }

  private plainNumber(expr: ast.Expr, what: string): number | undefined {
    const value = this.values.of(expr);
    return (
      value && (value.dimension === 0 ? value.amount : this.fault(expr, `${what} is a plain number. Remove the unit.`))
    );
  }

  private fault(node: AstNode, message: string): undefined {
    this.faults.push({ node, message });
    return undefined;
  }
}
