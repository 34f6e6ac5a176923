import { dot } from '../chain/gmres.js';
import type { AndersonStep, DecisionProcess, SpanBounds } from '../process/decision-process.js';

/** Less than a full step, so that periodic chains settle. */
const DAMPING = 0.9;
/** The policy changes too much in the first passes for extrapolation to work. */
const PLAIN_STEPS_AT_FIRST = 3;
/** An Anderson step is taken back if the residual grew by more than this factor. */
const MOST_GROWTH = 1.5;
const LONGEST_STEP = 30;
/** Strides are kept in single precision, so values outside this range are not extrapolated. */
const MAGNITUDES = { least: 1e-20, most: 1e25 };
const NO_EXTRAPOLATION = { newer: 0, older: 0 };

/**
 * Anderson acceleration (Anderson, 1965) of depth two. Each step adds the multiples of the last two strides that would
 * have cancelled most of the residual on a sample of nodes. A node's gain is `updated − values`. Only the half of the
 * sample with the lower gains is fitted, because it determines the lower bound. The other half converges slowly, and
 * fitting it would overshoot. The span bounds hold for any values, so a poor step costs only time.
 */
export class AndersonAcceleration {
  /** The gains at the sampled nodes in the last three passes, newest first. */
  private readonly gains: Float64Array[];
  /** The positions in the sample of the half that is fitted. */
  private readonly counted: Int32Array;
  private readonly scratch: Float64Array[];
  private previousNorm = Infinity;
  private steps = 0;
  private pause = PLAIN_STEPS_AT_FIRST;
  private nextPause = 2;
  private hasExtrapolated = false;

  constructor(
    private readonly process: DecisionProcess,
    private readonly sample: Int32Array,
  ) {
    this.counted = new Int32Array(sample.length >> 1);
    this.gains = [0, 1, 2].map(() => new Float64Array(sample.length));
    this.scratch = [0, 1, 2].map(() => new Float64Array(this.counted.length));
  }

  /** Forgets the history. Call it after the values or the multipliers were changed from outside. */
  restart(mayExtrapolate = true): void {
    this.steps = 0;
    this.pause = mayExtrapolate ? 1 : Infinity;
    this.hasExtrapolated = false;
    this.nextPause = Math.max(2, this.nextPause / 2);
  }

  /** Updates the values after a pass. */
  step({ leastAt, magnitude }: SpanBounds): void {
    const { process, gains } = this;
    if (this.counted.length === 0 || magnitude < MAGNITUDES.least || magnitude > MAGNITUDES.most) {
      this.restart();
      return process.relax(DAMPING, process.updated[leastAt] - process.values[leastAt]);
    }
    this.measure();
    if (this.hasExtrapolated && this.norm() > MOST_GROWTH * this.previousNorm) {
      process.relax(0, 0, { newer: -1, older: 0 });
      [this.steps, this.hasExtrapolated, this.pause] = [0, false, this.nextPause];
      this.nextPause *= 2;
      return;
    }
    this.countLowerHalf();
    this.previousNorm = this.norm();
    this.hasExtrapolated = --this.pause < 0 && this.steps > 0;
    process.relax(
      DAMPING,
      meanOver(this.counted, gains[0]),
      this.hasExtrapolated ? this.andersonStep() : NO_EXTRAPOLATION,
    );
    this.steps++;
  }

  private measure(): void {
    const { gains, sample } = this;
    const { values, updated } = this.process;
    [gains[0], gains[1], gains[2]] = [gains[2], gains[0], gains[1]];
    for (let i = 0, newest = gains[0]; i < sample.length; i++) newest[i] = updated[sample[i]] - values[sample[i]];
  }

  private countLowerHalf(): void {
    const { counted } = this;
    const [gains] = this.gains;
    const median = gains.toSorted()[counted.length - 1];
    let end = 0;
    for (let i = 0; i < gains.length; i++) if (gains[i] < median) counted[end++] = i;
    for (let i = 0; end < counted.length; i++) if (!(gains[i] < median || gains[i] > median)) counted[end++] = i;
  }

  private norm(): number {
    const residuals = this.residuals(0);
    return Math.sqrt(dot(residuals, residuals));
  }

  /** The gains of the fitted half, `age` passes ago, minus their mean. */
  private residuals(age: number): Float64Array {
    const { counted } = this;
    const [gains, residuals] = [this.gains[age], this.scratch[age]];
    const mean = meanOver(counted, gains);
    for (let i = 0; i < counted.length; i++) residuals[i] = gains[counted[i]] - mean;
    return residuals;
  }

  /** Fits the two coefficients by least squares. */
  private andersonStep(): AndersonStep {
    const [now, newer, older] = [this.residuals(0), this.residuals(1), this.residuals(2)];
    for (let i = 0; i < now.length; i++) {
      older[i] = newer[i] - older[i];
      newer[i] = now[i] - newer[i];
    }
    const [nn, no, oo] = [dot(newer, newer), dot(newer, older), dot(older, older)];
    const [nr, or] = [dot(newer, now), dot(older, now)];
    const determinant = nn * oo - no * no;
    const [first, second] =
      this.steps > 1 && determinant > 1e-8 * nn * oo
        ? [(no * or - oo * nr) / determinant, (no * nr - nn * or) / determinant]
        : [-nr / nn, 0];
    const scale = Math.min(1, LONGEST_STEP / (Math.abs(first) + Math.abs(second)));
    return Number.isFinite(first + second) ? { newer: scale * first, older: scale * second } : NO_EXTRAPOLATION;
  }
}

function meanOver(positions: Int32Array, values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < positions.length; i++) sum += values[positions[i]];
  return sum / positions.length;
}
