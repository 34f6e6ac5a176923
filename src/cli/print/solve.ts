import type { SolveReport } from '../../report/solve.js';
import { count } from '../../wording/numbers.js';
import { describeOperation, describeThroughput } from './operation.js';

export function describeSolve(report: SolveReport): string[] {
  const { states, nodes, decisionStates, actions = 0 } = report.size;
  const program =
    decisionStates === undefined
      ? ''
      : `; the LP has ${count(decisionStates)} decision states and ${count(actions)} actions`;
  const size =
    report.status === 'estimated' ? [] : [`  ${count(nodes)} nodes in ${count(states)} logical states${program}`];
  return [...describeThroughput(report), ...size, ...describeOperation(report)];
}
