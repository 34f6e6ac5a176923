import { OUTSIDE } from '../../../plant/stages.js';
import { compileRules } from '../../../policy/rules/compile.js';
import { RulePolicy } from '../../../policy/rules/rule-policy.js';
import type { RulesData } from './data.js';
import type { Decider } from './decider.js';
import { floorsOf, unlessStuck } from './floor.js';
import { movesOf } from './moves.js';

export function byRules(data: RulesData): Decider {
  const policy = new RulePolicy(compileRules(data.rules, data), movesOf(data));
  const loaded = new Float64Array(data.processes.length);
  const floorOf = floorsOf(data, data, loaded);
  return {
    decide(shop) {
      const floor = floorOf(shop);
      const move = unlessStuck(policy.decide(floor), floor);
      if (move?.from === OUTSIDE) loaded[move.process]++;
      return move;
    },
    requireAdmitted: floorOf,
    scrapped(process) {
      // A round counts loads. If the mix counted good jobs too, the two could ask for different processes.
      if (!data.round) loaded[process]--;
    },
  };
}
