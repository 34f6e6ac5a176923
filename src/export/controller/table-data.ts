import { isFitted, phasesOf } from '../../model/phases.js';
import { bindingMix, type Plant } from '../../plant/plant.js';
import { OUTSIDE } from '../../plant/stages.js';
import { type Marking } from '../../plant/table.js';
import { type Choice, type PolicyTable } from '../../policy/table/policy-table.js';
import { plannedRegimes } from '../../policy/table/table-policy.js';
import { phaseThresholds } from '../../simulation/phase-clock.js';
import { countsAt, type CoveredStates } from '../covered-states.js';
import type { Rating, SupervisionData } from './runtime/data.js';
import { CONTROLLER_FORMAT, type TableData, type TableEntry } from './runtime/data.js';
import { needsVersion3, plantData } from './plant-data.js';

/** @param supervision Gives the supervisor, which only a controller that keeps a mix needs. */
export function tableData(
  policy: PolicyTable,
  covered: CoveredStates,
  supervision: () => SupervisionData,
  rating: Rating,
): TableData {
  const { graph } = policy;
  const { plant } = graph;
  const { system, stages } = plant;
  const mix = bindingMix(plant);
  const moves = plant.moves.filter(({ to }) => to !== OUTSIDE).sort((a, b) => a.from - b.from || a.to - b.to);
  const indexes = new Map(moves.map(({ id }, index) => [id, index]));
  const indexOf = ({ move }: Choice) => (move && indexes.get(move.id)) ?? null;
  const decisionOf = (choices: Choice[]): TableEntry =>
    choices.length === 1 ? indexOf(choices[0]) : choices.map((choice) => [indexOf(choice), choice.probability]);
  const keys = covered.nodes.map((node) => keyOf(plant, graph.markingOf(node)));
  const planned = plannedRegimes(policy, 1);
  const known = plantData(plant);
  return {
    format: CONTROLLER_FORMAT,
    version: needsVersion3(known) ? 3 : 1,
    kind: policy.kind,
    ...rating,
    ...known,
    stages: stages.map(({ time }, stage) => {
      const phases = time ? phasesOf(time, system.phases) : [];
      return {
        ...known.stages[stage],
        phases: phases.length,
        phaseEnds: phaseThresholds(phases),
        fitted: time !== null && isFitted(time),
      };
    }),
    moves: moves.map(({ from, to }) => ({ from: from === OUTSIDE ? null : from, to })),
    complete: covered.complete,
    ...(mix && { mixKeeping: { mix, shares: planned.map(({ shares }) => shares), ...supervision() } }),
    regimes: policy.regimes.map((regime, index) => ({
      timeShare: policy.shares[index],
      loadShare: planned[index].loads,
      table: Object.fromEntries(covered.nodes.map((node, row) => [keys[row], decisionOf(regime.choicesAt(node))])),
    })),
  };
}

/** Writes a state as a key. In `0:1,0 2:0,1`, stage 0 has a working job and stage 2 a finished one. */
function keyOf({ stages }: Plant, marking: Marking): string {
  const counts = stages.map((stage) => countsAt(marking, stage));
  return counts.flatMap((own, stage) => (own.some((jobs) => jobs > 0) ? `${stage}:${own.join()}` : [])).join(' ');
}
