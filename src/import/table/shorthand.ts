import type { RoutingColumn, Table } from './columns.js';
import { TEMPLATE_ROW } from './erp.js';
import type { GridCell, GridRow } from './grid.js';

const DITTO = /^(["”“„〃]|''|ditto|dito|dto\.?)$/i;
const RULE = /^(:?[-=_+]{3,}:?)?$/;
const YES = /^(y|yes|x|1|true|ja|oui|s[ií]|[✓✔])$/i;
const NO = /^(n|no|0|false|nein|non|[-–—]|)$/i;
/** Unlike `Resource 2`, these headings can be a resource's name. */
const KIND_OF_RESOURCE = /^(operator|worker|tool|tooling|fixture|werkzeug|bediener)$/;

/** Gives the body without the lines that are drawn across it, and with ditto marks and ticks written out. */
export function writtenOut({ body, columns }: Table): GridRow[] {
  const above: GridCell[] = [];
  const rows = body
    .filter(({ cells }) => !cells.every((cell) => RULE.test(String(cell))) && !TEMPLATE_ROW.test(String(cells[0])))
    .map((row) => ({
      ...row,
      cells: row.cells.map((cell, index) => (above[index] = DITTO.test(String(cell)) ? (above[index] ?? '') : cell)),
    }));
  for (const column of columns.get('resource2') ?? []) writeOutTicks(column, rows);
  return rows;
}

/** Under `Operator`, yes and no are not two operators: they say whether the operator is needed. */
function writeOutTicks({ stem, title, index }: RoutingColumn, rows: GridRow[]): void {
  const marked = rows.filter(({ cells }) => index < cells.length && cells[index] !== title);
  const isTick = ({ cells }: GridRow) => YES.test(String(cells[index])) || NO.test(String(cells[index]));
  if (!KIND_OF_RESOURCE.test(stem) || !marked.every(isTick)) return;
  for (const { cells } of marked) cells[index] = YES.test(String(cells[index])) ? title : '';
}
