import { meanOf } from '../model/time.js';
import { isControlled, type Move } from '../plant/moves.js';
import { followUpOf, type Plant } from '../plant/plant.js';
import { OUTSIDE } from '../plant/stages.js';
import { type RuleTerms } from '../report/rules.js';
import { type Policy } from './policy.js';
import { compileRules } from './rules/compile.js';
import { RulePolicy } from './rules/rule-policy.js';
import { scopeOf, type RuleScope } from './rules/scope.js';

/** A plant's moves and mean times, arranged for policies to look up. */
export interface MoveIndex {
  plant: Plant;
  scope: RuleScope;
  /** In the numbering of the scope. */
  controlled: Move[];
  loads: Move[];
  /** By stage. */
  advances: Move[][];
  means: Float64Array;
  /** For each move after which the job departs at once: that move and the departure, combined into one. */
  departing: (Move | undefined)[];
}

export function indexMoves(plant: Plant): MoveIndex {
  const advances: Move[][] = plant.stages.map(() => []);
  for (const move of plant.moves) if (isControlled(move) && move.from !== OUTSIDE) advances[move.from].push(move);
  return {
    plant,
    scope: scopeOf(plant),
    controlled: plant.moves.filter(isControlled),
    loads: plant.moves.filter(({ from }) => from === OUTSIDE),
    advances,
    means: Float64Array.from(plant.stages, ({ time }) => (time ? meanOf(time) : 0)),
    departing: plant.moves.map((move) => followUpOf(plant, move) && { ...move, to: OUTSIDE, enters: [] }),
  };
}

export function rulePolicy(rules: RuleTerms[], { controlled, scope }: MoveIndex): Policy {
  return new RulePolicy(compileRules(rules, scope), controlled);
}
