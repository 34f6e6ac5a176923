import type { LeadTime, LeadTimeSplit } from '../../../src/report/lead-time.js';
import { leadTimeScale, PART_TITLES } from '../../../src/wording/lead-time.js';
import type { TableColumn } from '../parts/table.js';
import type { Unit } from '../phrases.js';

/** The mean, the 95th percentile and these parts, all in the unit that suits `typical`. The CSV file has the report's unit. */
export function leadTimeColumns<Row>(
  leadTimeOf: (row: Row) => LeadTime | undefined,
  typical: number,
  unit: Unit,
  parts: (keyof LeadTimeSplit)[] = [],
): TableColumn<Row>[] {
  const { name, text, interval } = leadTimeScale([typical], unit);
  const column = (title: string, value: (own: LeadTime) => number, show = (own: LeadTime) => text(value(own), 3)) => {
    const cell = <Cell>(row: Row, of: (own: LeadTime) => Cell) => {
      const own = leadTimeOf(row);
      return own ? of(own) : null;
    };
    return {
      title: unit ? `${title} (${name})` : title,
      csvTitle: `${title} (${unit ?? name})`,
      value: (row: Row) => cell(row, value),
      show: (row: Row) => cell(row, show) ?? '–',
    };
  };
  return [
    column('Lead time', ({ mean }) => mean, interval),
    column('95th percentile', ({ p95 }) => p95),
    ...parts.map((part) =>
      column(
        PART_TITLES[part].replace(/^./, (first) => first.toUpperCase()),
        ({ split }) => split[part],
      ),
    ),
  ];
}
