import type { ComponentChildren } from 'preact';
import { csvText, type Cell } from '../../../src/wording/csv.js';
import { count, figure } from '../../../src/wording/numbers.js';
import { useSaving, useViewState } from '../context.js';

/** Paper has no next page to click on, so a table up to this long is printed whole. */
const MOST_ROWS_PRINTED = 100;

export interface TableColumn<Row> {
  title: string;
  /** In the CSV file, if it must add the unit of the values. */
  csvTitle?: string;
  /** What the CSV file has. Numbers are set to the right. */
  value(row: Row): Cell;
  /** What the page has, if that differs. */
  show?(row: Row): ComponentChildren;
}

interface TableProps<Row> {
  /** Also names the saved file. */
  title: string;
  detail?: ComponentChildren;
  note?: ComponentChildren;
  columns: TableColumn<Row>[];
  rows: Row[];
  pageSize?: number;
  /** Rows to set off, which must also say in words why. */
  isMarked?(row: Row): boolean;
  /** A button at the end of each row. */
  action?(row: Row): ComponentChildren;
}

/** A table that has all its rows at hand. */
export function Table<Row>({ rows, pageSize = 12, ...rest }: TableProps<Row>) {
  const [wanted, setOffset] = useViewState(`offset ${rest.title}`, 0);
  const offset = wanted < rows.length ? wanted : 0;
  const pager = <Pager title={rest.title} {...{ offset, pageSize, setOffset }} total={rows.length} />;
  const page = rows.slice(offset, offset + pageSize);
  const printed = rows.length <= MOST_ROWS_PRINTED ? rows : undefined;
  return <TablePage {...rest} {...{ pager, printed }} rows={page} allRows={async () => rows} />;
}

interface TablePageProps<Row> extends Omit<TableProps<Row>, 'pageSize'> {
  allRows(): Promise<Row[] | undefined>;
  pager: ComponentChildren;
  /** All rows, if all are to be printed. */
  printed?: Row[];
  /** Between the title and the rows. */
  controls?: ComponentChildren;
}

/** Some rows of a table, of which the others may have to be fetched. */
export function TablePage<Row>(props: TablePageProps<Row>) {
  const { title, detail, note, columns, rows, printed, action } = props;
  const save = useSaving();
  const classes = columns.map(({ value }) => (rows.some((row) => typeof value(row) === 'number') ? 'number' : ''));

  async function saveAll(): Promise<void> {
    const cells = (await props.allRows())?.map((row) => columns.map(({ value }) => value(row)));
    // Without the byte-order mark, Excel reads names in a local encoding.
    if (cells)
      save(title, 'csv', `\uFEFF${csvText([columns.map((column) => column.csvTitle ?? column.title), ...cells])}`);
  }

  return (
    <div class={printed ? 'table printed-whole' : 'table'}>
      <div class="caption">
        <span>
          <strong>{title}</strong> {detail && <span class="detail">{detail}</span>}
        </span>
        <span class="tools">
          <button class="quiet" aria-label={`Save as CSV: ${title}`} onClick={saveAll}>
            Save as CSV
          </button>
        </span>
      </div>
      {props.controls}
      <div class="rows" role="group" aria-label={title} tabIndex={0}>
        <table aria-label={title}>
          <thead>
            <tr>
              {columns.map((column, index) => (
                <th scope="col" class={classes[index]}>
                  {column.title}
                </th>
              ))}
              {action && (
                <th scope="col" class="action">
                  <span class="unseen">Action</span>
                </th>
              )}
            </tr>
          </thead>
          <tbody>
            {(printed ?? rows).map((row) => (
              <tr class={`${props.isMarked?.(row) ? 'marked' : ''} ${rows.includes(row) ? '' : 'print-only'}`}>
                {columns.map(({ value, show }, index) => (
                  <td class={classes[index]}>{show ? show(row) : cellText(value(row))}</td>
                ))}
                {action && <td class="action">{action(row)}</td>}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {props.pager}
      {note && <p class="note">{note}</p>}
    </div>
  );
}

function cellText(cell: Cell): string {
  if (typeof cell !== 'number') return cell ?? '–';
  return Number.isInteger(cell) || Math.abs(cell) >= 10_000 ? count(cell) : figure(cell, 4);
}

interface PagerProps {
  title: string;
  offset: number;
  pageSize: number;
  total: number;
  setOffset(offset: number): void;
}

export function Pager({ title, offset, pageSize, total, setOffset }: PagerProps) {
  if (total <= pageSize) return null;
  const turn = (label: string, to: number) => {
    const isPossible = to >= 0 && to < total;
    return (
      <button
        class="quiet"
        aria-label={`${label} page of ${title}`}
        aria-disabled={!isPossible}
        onClick={() => isPossible && setOffset(to)}
      >
        {label}
      </button>
    );
  };
  return (
    <div class="pager">
      <span aria-live="polite">
        Rows {count(offset + 1)} to {count(Math.min(total, offset + pageSize))} of {count(total)}
      </span>
      {turn('Previous', offset - pageSize)}
      {turn('Next', offset + pageSize)}
    </div>
  );
}
