import { count, percent } from '../../report/numbers.js';
import type { Operation } from '../../report/solve.js';
import { decisionsText, stateText } from '../../report/wording.js';
import { section, table } from './table.js';

const MOST_ROWS = 12;

export function describePolicy({ policy }: Operation): string[] {
  return policy.regimes.flatMap((regime, index) => {
    const rows = regime.table.slice(0, MOST_ROWS).filter(({ visits }) => visits > 0);
    const name =
      policy.kind === 'campaigns'
        ? `Campaign ${index + 1}, ${percent(regime.share)} of the time`
        : `Policy (${policy.kind})`;
    const extent =
      rows.length < regime.recurrentRows
        ? `, in the ${rows.length} most visited of ${count(regime.recurrentRows)} states`
        : '';
    return section(
      `${name}${extent}:`,
      table(rows.map(({ state, decisions }) => [stateText(state), decisionsText(decisions)])),
    );
  });
}
