import { Adjacency, reachedFrom } from '../model/graph.js';
import type { Chance, Process } from '../model/system.js';

/**
 * The outcomes that lead into a loop. From such an outcome the job can come back to the same draw, and either it must
 * do so to end well, or another outcome ends well and never comes back. So passing one test is not rework, although a
 * later test may send the job back to the start.
 */
export function reworkOutcomes({ inService, stages }: Process, { stage, outcomes }: Chance): Chance['outcomes'] {
  const { successors, sinks } = new Adjacency(inService);
  const untilDrawn = successors.with(stage, []);
  const prospects = outcomes.map((outcome) => {
    const ahead = reachedFrom(
      outcome.stages.filter((next) => successors[stage].includes(next)),
      untilDrawn,
    );
    return {
      mayReturn: ahead.has(stage),
      mayEndWell: sinks.some((last) => ahead.has(last) && stages[last].yield !== 0),
    };
  });
  const hasWayOut = prospects.some(({ mayReturn, mayEndWell }) => mayEndWell && !mayReturn);
  return outcomes.filter((_, index) => prospects[index].mayReturn && (hasWayOut || !prospects[index].mayEndWell));
}
