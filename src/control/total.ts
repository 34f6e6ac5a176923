import { columnOf } from './column.js';
import type { Convergence, Ending } from './convergence.js';
import { classesOf, type ClosedClass, type PolicyIteration } from './iteration.js';
import { occupancyOf } from './policy/occupancy.js';
import type { Search } from './search.js';

/** Maximises the total throughput. */
export function searchTotal(iteration: PolicyIteration, convergence: Convergence): Search {
  const { process, equations } = iteration;
  const { ending, best } = findBestClass(iteration, convergence);
  return {
    ending,
    behaviour() {
      if (!best) throw new Error('No policy was found.');
      return {
        parts: [occupancyOf(columnOf(best, process.processes, equations), process)],
        lower: 1 / convergence.upper,
      };
    },
  };
}

/** There is no class if the cutoff was met before any was looked for. */
function findBestClass(iteration: PolicyIteration, convergence: Convergence): { ending: Ending; best?: ClosedClass } {
  let best: ClosedClass | undefined;
  for (;;) {
    const { least, greatest } = iteration.sweep();
    convergence.raiseLower(least);
    convergence.report(greatest);
    const ending = convergence.ending();
    if (ending === 'cut-off' || (ending && best)) return { ending, best };
    const isSettled = greatest - convergence.lower <= convergence.width;
    if (!ending && !isSettled && !iteration.isEvaluationDue(convergence.width)) continue;

    const followed = iteration.followGreedy(convergence.isSlow);
    let upper = convergence.upper;
    for (const closed of classesOf(followed)) {
      const { bounds } = iteration.costOn(closed.chain);
      if (bounds.upper < upper || !best) [best, upper] = [closed, bounds.upper];
    }
    convergence.noteEvaluation(upper);
    const after = convergence.ending();
    if (after) return { ending: after, best };
    iteration.evaluate(followed, 1e-3);
  }
}
