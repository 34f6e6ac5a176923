import type { Selection, System } from '../../model/system.js';
import type { Figure, QuickestPlan } from '../../report/thin.js';
import { namedSelection } from '../selections/naming.js';
import { breachesBy } from './breaches.js';
import { outlayOf } from './outlay.js';

/** The same stages and edges, and for each trip among them only its quickest path in service. */
export function withQuickestPaths({ processes }: System, selection: Selection): Selection {
  return selection.map((part, process) => {
    const { paths } = processes[process].inService;
    const isQuickest = (stage: number, index: number) => paths?.[index - 1]?.[0] !== stage;
    return paths
      ? { ...part, paths: paths.filter(([stage], index) => part.stages.includes(stage) && isQuickest(stage, index)) }
      : part;
  });
}

/**
 * Sets a result beside the plan in which each trip takes its quickest path.
 * @param measure Solves or simulates that plan, unless it is the result itself. Null if that cannot be done.
 */
export async function compareWithQuickest(
  system: System,
  result: { selection: Selection; throughput: Figure },
  measure: (selection: Selection) => Promise<Figure | null>,
): Promise<QuickestPlan> {
  const selection = withQuickestPaths(system, result.selection);
  const isResult = selection.every(({ paths }, process) => String(paths) === String(result.selection[process].paths));
  const { status, total, lower, upper } = result.throughput;
  const throughput = isResult ? { status, total, lower, upper } : await measure(selection);
  const isTie =
    throughput?.status === 'optimal' && status === 'optimal' && Math.abs(total / throughput.total - 1) < 1e-6;
  return {
    kept: namedSelection(system, selection),
    ...(isResult && { isResult }),
    ...outlayOf(system, selection),
    throughput,
    gain: throughput?.total ? (isTie ? 0 : total / throughput.total - 1) : null,
    breaks: breachesBy(system, selection),
  };
}
