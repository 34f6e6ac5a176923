import type { System } from '../../model/system.js';
import type { Figure, QuickestPlan } from '../../report/thin.js';
import { EFFORT_PER_SECOND } from '../../runtime/effort.js';
import { Monitor } from '../../runtime/monitor.js';
import { Interrupted } from '../../runtime/refusal.js';
import { Evaluator } from '../evaluation/evaluator.js';
import { figureOf } from '../evaluation/figure.js';
import type { Entry } from '../evaluation/standings.js';
import type { Search } from '../search.js';
import { selectionOf } from '../selections/candidate.js';
import { compareWithQuickest } from './quickest.js';

const LEAST_NODES = 200_000;
const AFTER_INTERRUPTION = { mostNodes: 20_000, patience: 0.4 * EFFORT_PER_SECOND };

/** The comparison belongs to the answer, so after an interruption a small plan is still solved. */
export function quickestBeside(search: Search, { candidate, answer }: Entry, system: System): Promise<QuickestPlan> {
  const { space, tools, standings } = search;
  const { context, tolerance } = tools;
  const result = {
    selection: selectionOf(space.completed(candidate)),
    throughput: figureOf(answer, tolerance) as Figure,
  };
  return compareWithQuickest(system, result, async (selection) => {
    const request = {
      candidate: selection.map((part, process) => space.networks[process].choiceOf(part)),
      tolerance: standings.solveTolerance,
      mostNodes: Math.max(LEAST_NODES, 4 * answer.nodes),
    };
    search.begin('Solving the quickest paths');
    const { scheduling } = tools.evaluator;
    // A briefer search for a schedule than the winner had would show as a gain of the winner's paths.
    tools.evaluator.scheduling = scheduling && {
      ...scheduling,
      patience: Math.max(scheduling.patience, answer.patience ?? 0),
    };
    try {
      await tools.evaluator.evaluate([request]);
    } catch (error) {
      if (!(error instanceof Interrupted)) throw error;
    } finally {
      tools.evaluator.scheduling = scheduling;
    }
    const known = tools.evaluator.known(request);
    const figure = known && figureOf(known, tolerance);
    if (figure ?? !context.monitor.interruption()) return figure ?? null;
    const late = new Evaluator(space.system, { ...context, monitor: new Monitor({}) });
    late.scheduling = scheduling && { ...scheduling, patience: AFTER_INTERRUPTION.patience };
    return figureOf(late.evaluateHere({ ...request, mostNodes: AFTER_INTERRUPTION.mostNodes }), tolerance) ?? null;
  });
}
