import { pathsThrough, type DraftRouting, type DraftStage } from '../draft.js';
import { groupBy } from '../group.js';
import { isTimed } from './net.js';
import { isDrawn, isLoad, passageKey, passagesOf, waysOn, type NetPassage, type NetStage } from './passages.js';

/**
 * The places in which a job stands under the outcome of a draw, until it is moved on. A model has these states without
 * stages for them. The draw changes nothing else, and such a place has no time and only plain ways on.
 */
export function outcomePlacesIn(stages: NetStage[]): Set<NetStage> {
  const isPlain = (way: NetPassage) => way.from.length === 1 && way.to.length === 1 && !isDrawn(way);
  const leadsToOutcome = (draw: NetPassage) => {
    if (!isDrawn(draw) || draw.transition.inputs.size + draw.transition.outputs.size > 2) return false;
    const [{ place, entering, leaving }] = draw.to;
    return (
      !place.capacity &&
      entering.length === 1 &&
      leaving.every((way) => isPlain(way) && !isTimed(way.transition.timing))
    );
  };
  return new Set(
    stages.map(waysOn).flatMap((ways) => (ways.every(leadsToOutcome) ? ways.flatMap(({ to }) => to) : [])),
  );
}

/** @param stages They are those of one process, without its outcome places. */
export function routingOf(
  stages: NetStage[],
  outcomePlaces: Set<NetStage>,
  namesStarts: boolean,
  draftsOf: (stages: NetStage[]) => DraftStage[],
): DraftRouting {
  const moves = groupBy(
    passagesOf(stages).filter((way) => !isLoad(way) && way.to.length > 0 && !isDrawn(way)),
    passageKey,
  ).map(([first]) => first);
  const isSingle = ({ from, to }: NetPassage) => from.length + to.length === 2;
  const next = new Map(stages.map((stage) => [stage, [] as NetStage[]]));
  for (const { from, to } of moves.filter(isSingle)) next.get(from[0])?.push(to[0]);
  const chances = stages.flatMap((stage) => {
    const outcomes = groupBy(stage.leaving.filter(isDrawn), ({ to }) => to[0]).map((twins) => {
      const [target] = twins[0].to;
      const open = outcomePlaces.has(target) ? target.leaving.flatMap(({ to }) => to) : [target];
      return {
        odds: twins.reduce((sum, { transition }) => sum + (transition.odds ?? 0), 0),
        stages: draftsOf([...new Set(open)]),
      };
    });
    return outcomes.length > 0 ? { stage: draftsOf([stage])[0], outcomes } : [];
  });
  const firsts = stages.filter(({ entering }) => entering.some(isLoad));
  return {
    starts: namesStarts || firsts.some(({ entering }) => !entering.every(isLoad)) ? draftsOf(firsts) : undefined,
    routes: pathsThrough(next).map((path) => path.map((stage) => draftsOf([stage]))),
    junctions: moves
      .filter((move) => !isSingle(move))
      .map(({ from, to }) => ({ from: draftsOf(from), to: draftsOf(to) })),
    chances,
  };
}
