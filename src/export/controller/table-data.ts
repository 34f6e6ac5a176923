import { phasesOf } from '../../model/phases.js';
import { isResting, type Plant } from '../../plant/plant.js';
import { OUTSIDE } from '../../plant/stages.js';
import { type Marking } from '../../plant/table.js';
import { type Choice, type PolicyTable } from '../../policy/table/policy-table.js';
import { campaignLoads } from '../../policy/table/table-policy.js';
import type { Operation } from '../../report/solve.js';
import { phaseThresholds } from '../../simulation/phase-clock.js';
import { countsAt, type CoveredStates } from '../covered-states.js';
import { CONTROLLER_FORMAT, type TableData, type TableEntry } from './runtime/data.js';

export function tableData(policy: PolicyTable, operation: Operation, covered: CoveredStates): TableData {
  const { graph } = policy;
  const { plant } = graph;
  const { system, stages } = plant;
  const { status, supervisor, unit, throughput, approximated } = operation;
  const moves = plant.moves.filter(({ to }) => to !== OUTSIDE).sort((a, b) => a.from - b.from || a.to - b.to);
  const indexes = new Map(moves.map(({ id }, index) => [id, index]));
  const indexOf = ({ move }: Choice) => (move && indexes.get(move.id)) ?? null;
  const decisionOf = (choices: Choice[]): TableEntry =>
    choices.length === 1 ? indexOf(choices[0]) : choices.map((choice) => [indexOf(choice), choice.probability]);
  const keys = covered.nodes.map((node) => keyOf(plant, graph.markingOf(node)));
  const loadShares = campaignLoads(policy, 1);
  return {
    format: CONTROLLER_FORMAT,
    version: 1,
    kind: policy.kind,
    status,
    supervisor,
    unit,
    throughput: { total: throughput.total, lower: throughput.lower, upper: throughput.upper },
    processes: system.processes.map(({ name }, process) => ({ name, throughput: policy.throughputs[process] })),
    stages: stages.map(({ name, finished, time, process: index }) => {
      const process = system.processes[index].name;
      const phases = time ? phasesOf(time, system.phases) : [];
      const fitted = approximated.some((fit) => fit.process === process && fit.stage === name);
      return {
        process,
        name,
        last: !isResting(plant, finished),
        phases: phases.length,
        phaseEnds: phaseThresholds(phases),
        fitted,
      };
    }),
    moves: moves.map(({ from, to }) => ({ from: from === OUTSIDE ? null : from, to })),
    complete: covered.complete,
    regimes: policy.regimes.map((regime, index) => ({
      timeShare: policy.shares[index],
      loadShare: loadShares[index],
      table: Object.fromEntries(covered.nodes.map((node, row) => [keys[row], decisionOf(regime.choicesAt(node))])),
    })),
  };
}

/** Writes a state as a key. In `0:1,0 2:0,1`, stage 0 has a working job and stage 2 a finished one. */
function keyOf({ stages }: Plant, marking: Marking): string {
  const counts = stages.map((stage) => countsAt(marking, stage));
  return counts.flatMap((own, stage) => (own.some((jobs) => jobs > 0) ? `${stage}:${own.join()}` : [])).join(' ');
}
