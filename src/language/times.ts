import { meanOf, type Time } from '../model/time.js';
import { counted } from '../wording/numbers.js';
import { DISTRIBUTIONS, signatureOf, type DistributionForm } from './distributions.js';
import type { Fix } from './edits.js';
import type * as ast from './generated/ast.js';
import { LONGEST_TIME, MOST_PHASES } from './limits.js';
import { placeOfKeyword } from './places.js';
import type { Source } from './source.js';
import type { Quantity, Values } from './values.js';

export interface Timing {
  node: ast.Expr;
  hasUnit: boolean;
  isRate: boolean;
}

/** Works out every time of a model: those of stages, waits, changeovers, carriers and breakdowns, and the demands. */
export class Times {
  /** Every time and rate that is not zero. */
  readonly timings: Timing[] = [];
  /** Every distribution that is written, also one whose name is unknown. */
  readonly distributions: ast.Distribution[] = [];

  constructor(
    private readonly values: Values,
    private readonly source: Source,
    /** Whether the model says `times fixed`. */
    private readonly areFixed: boolean,
  ) {}

  /** Returns null if the stage has no time, and undefined if its time is at fault. */
  of({ time, rate, distribution }: Pick<ast.Stage, 'time' | 'rate' | 'distribution'>): Time | null | undefined {
    if (distribution) {
      const read = this.distribution(distribution);
      return read && meanOf(read) === 0 ? { kind: 'instant' } : read;
    }
    const mean = time ? this.duration(time) : rate ? this.meanOfRate(rate) : null;
    if (mean === null || mean === undefined) return mean;
    if (mean === 0) return { kind: 'instant' };
    return this.areFixed ? { kind: 'fixed', value: mean } : { kind: 'exponential', mean };
  }

  /** A time that is left out is 0. Returns undefined if the time is at fault. */
  orInstant(node: ast.Duration | undefined): Time | undefined {
    return node ? (this.of(node) ?? undefined) : { kind: 'instant' };
  }

  private distribution(node: ast.Distribution): Time | undefined {
    this.distributions.push(node);
    const form = DISTRIBUTIONS.get(node.kind);
    if (!form) return undefined;
    const signature = `\`${signatureOf(node.kind, form)}\``;
    if (node.arguments.length !== form.parameters.length) return this.miscounted(node, form, signature);
    const values = form.parameters.map(({ role }, index) => {
      const argument = node.arguments[index];
      if (role === 'shape') return this.values.wholeNumber(argument, `The \`k\` of ${signature}`, 1, MOST_PHASES);
      return role === 'cv' ? this.variability(argument) : this.duration(argument);
    });
    if (!values.every((value) => value !== undefined)) return undefined;
    if (!form.rising || values.every((value, index) => index === 0 || value >= values[index - 1] * (1 - 1e-12)))
      return form.make(form.rising ? values.toSorted((a, b) => a - b) : values);
    // If only some of the values have a unit, their order means nothing, and the check of units reports the mistake.
    if (
      new Set(node.arguments.flatMap((argument, at) => (values[at] ? this.values.of(argument)?.dimension : []))).size >
      1
    )
      return undefined;
    const message = `The values of ${signature} must not fall from left to right. Put the smallest first.`;
    return this.values.fault(node, message, () => {
      const order = [...values.keys()].sort((a, b) => values[a] - values[b]);
      const texts = order.map((index) => this.source.textOf(node.arguments[index]));
      return this.values.rewriting(node, [`${node.kind}(${texts.join(', ')})`]);
    });
  }

  private miscounted(node: ast.Distribution, { parameters }: DistributionForm, signature: string): undefined {
    const written = this.source.textOf(node);
    const decimalComma = /(?<=[\s(]\d+),(?=\d+(?![.\d]|,\d))/g;
    const isDecimal = written.match(decimalComma)?.length === node.arguments.length - parameters.length;
    const advice = isDecimal ? 'A number has a decimal point, not a comma.' : 'Give one for each.';
    return this.values.fault(
      node,
      `${signature} takes ${counted(parameters.length, 'value')}, not ${node.arguments.length}. ${advice}`,
      () => (isDecimal ? this.values.rewriting(node, [written.replace(decimalComma, '.')]) : []),
    );
  }

  duration(expr: ast.Expr): number | undefined {
    const value = this.values.of(expr);
    if (!value) return undefined;
    if (value.amount === 0) return 0;
    const isOfStage =
      !/^(Duration|ResourceList)$/.test(expr.$container?.$type ?? '') && expr.$containerProperty !== 'wait';
    if (value.amount < 0)
      return this.values.fault(
        expr,
        `A time cannot be negative. Use 0 ${isOfStage ? 'for a waiting place' : 'or more'}.`,
        () => this.unsigned(expr),
      );
    if (value.dimension === 0 || value.dimension === 1) return this.timing(expr, value, false);
    const message = `This is not a time. A time is written \`4 min\` or \`(1/2) * h\`${isOfStage ? '; for `12/h` use `rate`' : ''}.`;
    return this.values.fault(expr, message, () => [
      ...this.fractionOfUnit(expr),
      ...(value.dimension === -1 && isOfStage ? this.otherKeyword(expr, 'time', 'rate') : []),
    ]);
  }

  /** Orders per unit of time. Like a time, a demand of 0 needs no unit. */
  demand(expr: ast.Expr): number | undefined {
    const value = this.values.of(expr);
    if (!value) return undefined;
    if (value.amount === 0) return 0;
    if (value.amount < 0) {
      const message = 'A demand cannot be negative. Use 0 for a process without orders.';
      return this.values.fault(expr, message, () => {
        const unsigned = /^-\s*([^+-]+)$/.exec(this.source.textOf(expr))?.slice(1) ?? [];
        return this.values.rewriting(expr, [...unsigned, 0]);
      });
    }
    if (value.dimension === 0 || value.dimension === -1) return this.timing(expr, value, true);
    return this.values.fault(expr, 'This is not a rate of orders. A demand is written `12/h` or `500/week`.', () =>
      expr.$type === 'Literal'
        ? this.values.rewriting(expr, [`${expr.value}/${expr.unit}`, `1/(${this.source.textOf(expr)})`])
        : [],
    );
  }

  private meanOfRate(expr: ast.Expr): number | undefined {
    const value = this.values.of(expr);
    if (!value) return undefined;
    if (value.amount <= 0) {
      const message = 'A rate must be above zero. To take a stage out of service, `drop` it.';
      return this.values.fault(expr, message, () => (value.amount < 0 ? this.unsigned(expr) : []));
    }
    if (value.dimension !== 0 && value.dimension !== -1) {
      return this.values.fault(expr, 'This is not a rate. A rate is written `12/h`; for `5 min` use `time`.', () =>
        value.dimension === 1 ? this.otherKeyword(expr, 'rate', 'time') : [],
      );
    }
    const rate = this.timing(expr, value, true);
    return rate && 1 / rate;
  }

  private timing(node: ast.Expr, { amount, dimension }: Quantity, isRate: boolean): number | undefined {
    if (amount > LONGEST_TIME || amount < 1 / LONGEST_TIME) {
      const range = `between ${1 / LONGEST_TIME} and ${LONGEST_TIME}`;
      return this.values.fault(node, `Times and rates must lie ${range}. Choose another unit.`);
    }
    this.timings.push({ node, hasUnit: dimension !== 0, isRate });
    return amount;
  }

  private variability(expr: ast.Expr): number | undefined {
    const what = 'A coefficient of variation';
    const cv = this.values.plainNumber(expr, what);
    if (cv === undefined || (cv >= 1e-6 && cv <= 1e6)) return cv;
    return this.values.fault(
      expr,
      `${what} must lie between 1e-6 and 1e6. For a time that never varies, use \`fixed(t)\`.`,
    );
  }

  private unsigned(expr: ast.Expr): Fix[] {
    return expr.$type === 'Negation' ? this.values.rewriting(expr, [this.source.textOf(expr.operand)]) : [];
  }

  /** The language reads `1/2 h` as one per two hours, so this offers `(1/2) * h`. */
  private fractionOfUnit(expr: ast.Expr): Fix[] {
    const [, fraction, unit] = /^([\d.]+ *\/ *[\d.]+) *([a-z]+)$/.exec(this.source.textOf(expr)) ?? [];
    return fraction ? this.values.rewriting(expr, [`(${fraction}) * ${unit}`]) : [];
  }

  private otherKeyword({ $container }: ast.Expr, written: string, meant: string): Fix[] {
    if ($container?.$type !== 'Stage') return [];
    return [{ title: `Write \`${meant}\``, edits: [this.source.replace(placeOfKeyword($container, written), meant)] }];
  }
}
