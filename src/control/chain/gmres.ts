export interface GmresOptions {
  /** The Euclidean norm of the residual that is good enough. */
  residual: number;
  restart: number;
  mostSteps: number;
  /** May throw, to abandon the solve. */
  onStep(): void;
}

/** Restarted GMRES (Saad and Schultz, 1986). Improves `x` in place towards `apply(x) = rhs`. */
export function gmres(
  apply: (x: Float64Array, result: Float64Array) => void,
  rhs: Float64Array,
  x: Float64Array,
  { residual, restart, mostSteps, onStep }: GmresOptions,
): { converged: boolean; steps: number } {
  const basis = [new Float64Array(x.length)];
  let steps = 0;
  for (let previous = Infinity; ;) {
    apply(x, basis[0]);
    for (let i = 0; i < x.length; i++) basis[0][i] = rhs[i] - basis[0][i];
    const norm = normalise(basis[0]);
    const hasStalled = !(norm < 0.95 * previous);
    if (norm <= residual || steps >= mostSteps || hasStalled) return { converged: norm <= residual, steps };
    previous = norm;

    const problem = new LeastSquares(norm);
    for (let k = 0; k < restart && problem.residual > residual / 2; k++, steps++) {
      onStep();
      const next = (basis[k + 1] ??= new Float64Array(x.length));
      apply(basis[k], next);
      const column = orthogonalise(next, basis, k + 1);
      column.push(normalise(next));
      if (!problem.add(column)) break;
    }
    problem.solve().forEach((weight, k) => addMultiple(x, weight, basis[k]));
  }
}

/** The small Hessenberg problem, kept triangular by Givens rotations. */
class LeastSquares {
  private readonly columns: number[][] = [];
  private readonly rotations: [cosine: number, sine: number][] = [];
  private readonly rhs: number[];

  constructor(norm: number) {
    this.rhs = [norm];
  }

  get residual(): number {
    return Math.abs(this.rhs[this.columns.length]);
  }

  /** False if the column adds nothing. */
  add(column: number[]): boolean {
    const k = this.columns.length;
    for (let i = 0; i < k; i++) {
      const [cosine, sine] = this.rotations[i];
      const upper = cosine * column[i] + sine * column[i + 1];
      column[i + 1] = cosine * column[i + 1] - sine * column[i];
      column[i] = upper;
    }
    const length = Math.hypot(column[k], column[k + 1]);
    if (!(length > 1e-15)) return false;
    const [cosine, sine] = [column[k] / length, column[k + 1] / length];
    column[k] = length;
    this.rotations.push([cosine, sine]);
    this.rhs.push(-sine * this.rhs[k]);
    this.rhs[k] *= cosine;
    this.columns.push(column);
    return true;
  }

  solve(): number[] {
    const weights = this.rhs.slice(0, this.columns.length);
    for (let k = weights.length - 1; k >= 0; k--) {
      weights[k] /= this.columns[k][k];
      for (let i = 0; i < k; i++) weights[i] -= weights[k] * this.columns[k][i];
    }
    return weights;
  }
}

function orthogonalise(vector: Float64Array, basis: Float64Array[], count: number): number[] {
  const weights: number[] = [];
  for (let k = 0; k < count; k++) {
    weights.push(dot(vector, basis[k]));
    addMultiple(vector, -weights[k], basis[k]);
  }
  return weights;
}

export function dot(a: Float64Array, b: Float64Array): number {
  // Four separate sums let the processor overlap the additions.
  let [s0, s1, s2, s3] = [0, 0, 0, 0];
  let i = 0;
  for (; i + 3 < a.length; i += 4) {
    s0 += a[i] * b[i];
    s1 += a[i + 1] * b[i + 1];
    s2 += a[i + 2] * b[i + 2];
    s3 += a[i + 3] * b[i + 3];
  }
  for (; i < a.length; i++) s0 += a[i] * b[i];
  return s0 + s1 + s2 + s3;
}

function addMultiple(sum: Float64Array, factor: number, vector: Float64Array): void {
  for (let i = 0; i < sum.length; i++) sum[i] += factor * vector[i];
}

function normalise(vector: Float64Array): number {
  const norm = Math.sqrt(dot(vector, vector));
  const factor = norm > 0 ? 1 / norm : 0;
  for (let i = 0; i < vector.length; i++) vector[i] *= factor;
  return norm;
}
