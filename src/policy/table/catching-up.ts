import { OUTSIDE } from '../../plant/stages.js';
import { withoutRules } from '../rules/compile.js';
import { RulePolicy, type RuledFloor, type RuledMove } from '../rules/rule-policy.js';

/** The policy that stands in for a table while the mix is restored. `loadingOnly` tells it what to load. */
export function fifoWithoutMix<Made extends RuledMove>(processes: number, moves: Made[]): RulePolicy<Made> {
  return new RulePolicy({ ...withoutRules(processes, moves.length), ranks: moves.map(() => 0) }, moves);
}

/** The same plant, as seen by a policy that may load only some of the processes. */
export function loadingOnly<Made extends RuledMove>(
  mayLoad: (process: number) => boolean,
  floor: RuledFloor<Made>,
): RuledFloor<Made> {
  const { jobs, finished, candidates, candidateCount, loaded, inSystem, jobCount, inProcess } = floor;
  return {
    ...{ jobs, finished, candidates, candidateCount, loaded, inSystem, jobCount, inProcess },
    waitingSince: (stage) => floor.waitingSince(stage),
    allows: (move) => (move.from !== OUTSIDE || mayLoad(move.process)) && floor.allows(move),
  };
}
