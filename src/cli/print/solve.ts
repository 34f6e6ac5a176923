import type { SolveReport } from '../../report/solve.js';
import { count } from '../../wording/numbers.js';
import {
  describeControl,
  describeLosses,
  describeOperationDetails,
  describeThroughput,
  describeTraffic,
} from './operation.js';
import { detailsHint, type Printing } from './printing.js';

export function describeSolve(report: SolveReport, printing: Printing): string[] {
  const { hasDetails } = printing;
  return [
    ...describeThroughput(report, printing),
    ...(hasDetails && report.status !== 'estimated' ? [sizeText(report)] : []),
    ...describeLosses(report),
    ...describeTraffic(report, printing),
    ...describeControl(report, printing),
    ...(hasDetails
      ? describeOperationDetails(report, printing)
      : detailsHint(
          report.schedule
            ? 'the flows and the use of resources'
            : 'the flows, the use of resources, and more about the policy',
        )),
  ];
}

function sizeText({ schedule, size: { states, nodes, decisionStates, actions = 0 } }: SolveReport): string {
  if (schedule) return `  ${count(nodes)} labels in ${count(states)} situations of the exact search`;
  const program =
    decisionStates === undefined
      ? ''
      : `; the LP has ${count(decisionStates)} decision states and ${count(actions)} actions`;
  return `  ${count(nodes)} nodes in ${count(states)} logical states${program}`;
}
