import type { SolveReport } from '../../report/solve.js';
import { count } from '../../wording/numbers.js';
import { describeControl, describeOperationDetails, describeThroughput } from './operation.js';
import { detailsHint, type Printing } from './printing.js';

export function describeSolve(report: SolveReport, printing: Printing): string[] {
  const { hasDetails } = printing;
  return [
    ...describeThroughput(report, printing),
    ...(hasDetails && report.status !== 'estimated' ? [sizeText(report)] : []),
    ...describeControl(report, printing),
    ...(hasDetails
      ? describeOperationDetails(report, printing)
      : detailsHint('the flows, the use of resources, and more about the policy')),
  ];
}

function sizeText({ size: { states, nodes, decisionStates, actions = 0 } }: SolveReport): string {
  const program =
    decisionStates === undefined
      ? ''
      : `; the LP has ${count(decisionStates)} decision states and ${count(actions)} actions`;
  return `  ${count(nodes)} nodes in ${count(states)} logical states${program}`;
}
