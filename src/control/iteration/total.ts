import { occupancyOf } from '../policy/occupancy.js';
import { columnOf } from './column.js';
import type { Convergence, Ending } from './convergence.js';
import { classesOf, type ClosedClass, type PolicyIteration } from './policy-iteration.js';
import type { PolicySearch } from './search.js';

const LEAST_PASSES_BETWEEN_EXTRACTIONS = 3;
/** Skip policy extraction when this few passes remain. */
const PASSES_TO_LET_FINISH = 8;
const SMALL_SHARE = 0.02;
const NEAR_WIDTHS = 1000;
/** The accuracy of the visits in a large class. They give only the report's shares, and do not affect the bounds. */
const ACCURACY = { rows: 10_000, ofLarge: 1e-9, ofStopped: 1e-6 };

/** Maximises the total throughput. */
export function searchTotal(iteration: PolicyIteration, convergence: Convergence): PolicySearch {
  const search = new TotalSearch(iteration, convergence);
  const { process, equations } = iteration;
  const ending = search.run();
  const isStopped = ending === 'time-limit' || ending === 'cancelled';
  return {
    ending,
    behaviour() {
      const best = search.bestClass();
      const accuracy = best.chain.rows > ACCURACY.rows ? ACCURACY[isStopped ? 'ofStopped' : 'ofLarge'] : undefined;
      const parts = [occupancyOf(columnOf(best, process.processes, equations, accuracy), process)];
      return { parts, lower: 1 / search.attained };
    },
  };
}

class TotalSearch {
  /** An upper bound on the time per departure of the best class found. */
  attained = Infinity;
  private best?: ClosedClass;

  constructor(
    private readonly iteration: PolicyIteration,
    private readonly convergence: Convergence,
  ) {}

  run(): Ending {
    const { iteration, convergence } = this;
    for (;;) {
      const { least, greatest } = iteration.pass();
      convergence.notePass(least, iteration.rounding);
      convergence.report(greatest);
      // The greedy policy attains `greatest`, and need not be followed unless its behaviour is asked for.
      let ending = convergence.ending(greatest);
      if (!ending && (this.isExtractionDue() || iteration.isPressed)) {
        ending = iteration.extract(() => this.extractPolicy()) ?? convergence.ending();
        // Only an extraction shows how long finishing will really take.
        if (!ending && iteration.isPressed) ending = 'time-limit';
      } else if (ending) convergence.upper = Math.min(convergence.upper, greatest);
      if (ending) return ending;
    }
  }

  bestClass(): ClosedClass {
    const { iteration, convergence } = this;
    if (convergence.upper < this.attained || !this.best) {
      const classes = classesOf(iteration.followGreedy('class'));
      this.best ??= classes[0];
      for (const closed of classes) this.offer(closed, iteration.costOn(closed.chain).bounds.upper);
    }
    return this.best;
  }

  private isExtractionDue(): boolean {
    const { iteration, convergence } = this;
    if (iteration.passesSinceExtraction < Math.max(LEAST_PASSES_BETWEEN_EXTRACTIONS, iteration.extractionCost / 2))
      return false;
    const { width, upper } = convergence;
    const isLagging = iteration.pace.passesToClose(width, upper) > PASSES_TO_LET_FINISH;
    return (iteration.pace.hasSettled(width) && isLagging) || this.isEvaluationDue();
  }

  private isEvaluationDue(): boolean {
    const { pace, evaluationCost, lacksRoom } = this.iteration;
    if (lacksRoom || pace.passes < evaluationCost / 2) return false;
    return pace.passesToClose(this.convergence.width, this.attained) > evaluationCost;
  }

  private extractPolicy(): void {
    const { iteration, convergence } = this;
    const { lower, width } = convergence;
    const mayEvaluate = this.isEvaluationDue();
    const followed = iteration.followGreedy(!mayEvaluate ? 'class' : convergence.isSlow ? 'everywhere' : 'weakest');
    const classes = classesOf(followed);
    for (const closed of classes) {
      const cost = iteration.costOn(closed.chain);
      this.offer(closed, cost.bounds.upper);
      // A class that may already be good enough is solved by itself, if it is small or has little left to settle.
      const isPromising = cost.bounds.lower < lower + width && this.attained > lower + width;
      const isCheap =
        closed.chain.rows < SMALL_SHARE * iteration.process.size || cost.bounds.upper < lower + NEAR_WIDTHS * width;
      if (isPromising && isCheap)
        this.offer(closed, iteration.asPartOfExtraction(() => cost.narrow(iteration.equations, width / 8)).upper);
    }
    const evaluates = mayEvaluate && this.attained > lower + width && this.isEvaluationDue();
    if (evaluates) this.offer(classes[0], iteration.evaluate(followed, 1e-3).upper);
    convergence.noteExtraction(this.attained, evaluates);
  }

  private offer(closed: ClosedClass, upper: number): void {
    if (upper < this.attained) [this.best, this.attained] = [closed, upper];
  }
}
