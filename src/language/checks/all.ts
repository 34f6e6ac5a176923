import { badBudget } from './bad-budget.js';
import { badCarrier } from './bad-carrier.js';
import { badChance } from './bad-chance.js';
import { badFork } from './bad-fork.js';
import { badLane } from './bad-lane.js';
import { badOdds } from './bad-odds.js';
import { badRanking } from './bad-ranking.js';
import { badRound } from './bad-round.js';
import { badSetting } from './bad-setting.js';
import { badStart } from './bad-start.js';
import { badValue } from './bad-value.js';
import { badYield } from './bad-yield.js';
import { budgetTooSmall } from './budget-too-small.js';
import type { Check } from './check.js';
import { cycle } from './cycle.js';
import { duplicateName } from './duplicate-name.js';
import { idleBudget } from './idle-budget.js';
import { idleChangeover } from './idle-changeover.js';
import { idleDrop } from './idle-drop.js';
import { incompleteDemand } from './incomplete-demand.js';
import { idleConstraint } from './idle-constraint.js';
import { incompleteMix } from './incomplete-mix.js';
import { mixWithDemand } from './mix-with-demand.js';
import { mixedUnits } from './mixed-units.js';
import { noPath } from './no-path.js';
import { noPlan } from './no-plan.js';
import { noSuchEdge } from './no-such-edge.js';
import { noSuchPath } from './no-such-path.js';
import { notAZone } from './not-a-zone.js';
import { notText } from './not-text.js';
import { oddTime } from './odd-time.js';
import { overCapacity } from './over-capacity.js';
import { pinBothWays } from './pin-both-ways.js';
import { pinDropped } from './pin-dropped.js';
import { repeatedStatement } from './repeated-statement.js';
import { roundWithScrap } from './round-with-scrap.js';
import { stageOnNoRoute } from './stage-on-no-route.js';
import { starved } from './starved.js';
import { syntax } from './syntax.js';
import { tooDeep } from './too-deep.js';
import { tooLong } from './too-long.js';
import { tooManyEdges } from './too-many-edges.js';
import { unbounded } from './unbounded.js';
import { unknownName } from './unknown-name.js';
import { unreachableSetting } from './unreachable-setting.js';
import { unsound } from './unsound.js';
import { unusedParameter } from './unused-parameter.js';
import { unusedResource } from './unused-resource.js';
import { wrongSetting } from './wrong-setting.js';
import { zoneJump } from './zone-jump.js';

/** The manual lists the checks in this order. */
export const CHECKS: Check[] = [
  syntax,
  unknownName,
  duplicateName,
  repeatedStatement,
  badValue,
  overCapacity,
  cycle,
  unbounded,
  mixedUnits,
  incompleteMix,
  incompleteDemand,
  mixWithDemand,
  budgetTooSmall,
  badBudget,
  noPlan,
  noSuchEdge,
  pinDropped,
  notAZone,
  badLane,
  noPath,
  noSuchPath,
  pinBothWays,
  badRanking,
  badCarrier,
  badSetting,
  wrongSetting,
  unreachableSetting,
  badRound,
  badOdds,
  badChance,
  badStart,
  badYield,
  badFork,
  unsound,
  tooLong,
  tooDeep,
  tooManyEdges,
  notText,
  unusedResource,
  unusedParameter,
  stageOnNoRoute,
  idleBudget,
  idleChangeover,
  idleDrop,
  idleConstraint,
  zoneJump,
  oddTime,
  roundWithScrap,
  starved,
];
