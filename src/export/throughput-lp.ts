import type { CtMdp } from '../control/paper/ct-mdp.js';
import { throughputProgram } from '../control/paper/program.js';
import { describeSupervisor } from '../logic/supervisors/build.js';
import type { SupervisorChoice } from '../model/system.js';
import { describeAction, describeMarking, describeSettings } from '../plant/names.js';
import { decisionText, fullStateText, perTime, supervisorText } from '../wording/phrases.js';
import { cplexLp } from './cplex-lp.js';

/** Equations 13 to 21 of the paper. */
export function throughputLp(mdp: CtMdp, choice: SupervisorChoice): string {
  const { plant, decisionStates, actions } = mdp;
  const per = perTime(plant.system.unit);
  const legend = decisionStates.flatMap(({ state, actions: own }, index) => [
    `State ${index}: ${fullStateText({ state: describeMarking(plant, state), ...describeSettings(plant, state) })}`,
    ...own.map((action) => {
      const steps = actions[action].moves.map((move) => decisionText(describeAction(plant, move)));
      return `  x${action}: ${steps.join(', ') || 'wait'}`;
    }),
  ]);
  return cplexLp(throughputProgram(mdp), {
    comments: [
      'The throughput LP of Reveliotis and Choi, "The Thinning Problem", written by RAS Studio.',
      `The objective is the total throughput ${per}. Each x is how often an action is taken ${per}.`,
      'Rows: time fills the clock; state_k balances what leaves and enters state k; mix_k holds the proportions.',
      'The balance of state 0 follows from the others, and is left out.',
      `Supervisor: ${supervisorText(describeSupervisor(plant.system, choice))}`,
      '',
      ...legend,
    ],
    objective: 'throughput',
    variableName: (action) => `x${action}`,
    rowName: (row) =>
      row === 0 ? 'time' : row < decisionStates.length ? `state_${row}` : `mix_${row - decisionStates.length + 1}`,
  });
}
