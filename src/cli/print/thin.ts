import { percent } from '../../report/numbers.js';
import type { ThinReport } from '../../report/thin.js';
import { routesText, throughputText } from '../../report/wording.js';
import { describeOperation, describeThroughput } from './operation.js';
import { section, table } from './table.js';

export function describeThin(report: ThinReport): string[] {
  const { kept, dropped, full, throughput, unit } = report;
  const list = (routes: ThinReport['kept']) =>
    table(Object.entries(routes).flatMap(([name, own]) => routesText(own).map((text) => [name, text])));
  const share = full
    ? [`  ${percent(throughput.total / full.total)} of the full system's ${throughputText(full.total, unit)}`]
    : [];
  return [
    ...describeThroughput(report),
    ...share,
    ...section('Keep:', list(kept)),
    ...section('Drop:', list(dropped)),
    ...describeOperation(report),
  ];
}
