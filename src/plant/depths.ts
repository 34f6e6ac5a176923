import type { ExpandedProcess, ExpandedStage } from '../model/expand/expanded.js';
import { reachedFrom } from '../model/graph.js';

/** By stage: the stages on the longest path to it, leaving out the edges that close loops. */
export function depthsOf({ stages, ways }: ExpandedProcess, allSuccessors: number[][]): number[] {
  const loaded = ways.flatMap(({ from, to }) => (from.length === 0 ? to : []));
  const successors = withoutLoops(allSuccessors, drawsBefore(stages, allSuccessors, loaded));
  const finishing: number[] = [];
  const seen = new Uint8Array(stages.length);
  for (const root of [...loaded, ...stages.keys()]) {
    const path: { stage: number; next: number }[] = [];
    const enter = (stage: number) => {
      if (!seen[stage]) path.push({ stage, next: 0 });
      seen[stage] = 1;
    };
    for (enter(root); path.length > 0;) {
      const top = path[path.length - 1];
      if (top.next < successors[top.stage].length) enter(successors[top.stage][top.next++]);
      else finishing.push(...path.splice(-1).map(({ stage }) => stage));
    }
  }
  const depths = stages.map(() => 1);
  const isPassed = new Uint8Array(stages.length);
  for (const stage of finishing.reverse()) {
    isPassed[stage] = 1;
    for (const next of successors[stage]) if (!isPassed[next]) depths[next] = Math.max(depths[next], depths[stage] + 1);
  }
  return depths;
}

/** By stage: the fewest draws on a way to it. */
function drawsBefore(stages: ExpandedStage[], successors: number[][], loaded: number[]): number[] {
  const fewest = stages.map(() => Infinity);
  for (let [draws, layer] = [0, loaded]; layer.length > 0; draws++) {
    const [open, drawn] = [new Set(layer), new Array<number>()];
    for (const stage of open) {
      if (fewest[stage] <= draws) continue;
      fewest[stage] = draws;
      if (stages[stage].draws) drawn.push(...successors[stage]);
      else for (const next of successors[stage]) open.add(next);
    }
    layer = drawn;
  }
  return fewest;
}

/**
 * Every loop passes through a draw, so it has an edge that leads back to before one. That edge closes it. A search in
 * depth would blame a forward edge where a loop can be entered at two stages, as with rework on either of two machines.
 */
function withoutLoops(successors: number[][], draws: number[]): number[][] {
  const kept = successors.map((own, stage) => own.filter((next) => draws[next] >= draws[stage]));
  const back = successors.flatMap((own, stage) =>
    own.filter((next) => draws[next] < draws[stage]).map((next) => ({ stage, next })),
  );
  for (const { stage, next } of back) if (!reachedFrom([next], kept).has(stage)) kept[stage].push(next);
  return kept;
}
