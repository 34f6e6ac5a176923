import type { ComponentChildren } from 'preact';
import { csvText, type Cell } from '../../../src/wording/csv.js';
import { count, figure, percent } from '../../../src/wording/numbers.js';
import { timeScale } from '../../../src/wording/phrases.js';
import { useSaving, useSource, useViewState } from '../context.js';
import type { Unit } from '../phrases.js';

/** Paper has no next page to click on, so a table up to this long is printed whole. */
const MOST_ROWS_PRINTED = 100;

export interface TableColumn<Row> {
  title: string;
  /** Replaces the title in the CSV file, where the values are in another unit than on the page. */
  csvTitle?: string;
  /** Gives the cell of the CSV file. Numbers are aligned to the right. */
  value(row: Row): Cell;
  /** Gives the cell of the page, if that differs. */
  show?(row: Row): ComponentChildren;
}

interface TableProps<Row> {
  /** The title also names the saved file. */
  title: string;
  /** The detail stands beside the title, and the note under the rows. A saved file has both. */
  detail?: string;
  note?: string;
  columns: TableColumn<Row>[];
  rows: Row[];
  pageSize?: number;
  /** A marked row is tinted, and must also say in words why. */
  isMarked?(row: Row): boolean;
  /** Gives a button for the end of a row. */
  action?(row: Row): ComponentChildren;
}

/** Makes a column of times that are all shown in one unit. The CSV file has them in the report's unit. */
export function timeColumn<Row>(
  title: string,
  rows: Row[],
  value: (row: Row) => number | null,
  unit: Unit,
): TableColumn<Row> {
  const { name, text } = timeScale(rows.map(value), unit);
  const show = (row: Row) => {
    const time = value(row);
    return time === null ? '–' : text(time);
  };
  return { title: `${title} (${name})`, csvTitle: `${title} (${unit ?? name})`, value, show };
}

/** Makes a column of shares, which are percentages on the page and fractions of 1 in the CSV file. */
export function shareColumn<Row>(
  title: string,
  value: (row: Row) => number | null,
  show: (share: number, row: Row) => ComponentChildren = (share) => percent(share),
): TableColumn<Row> {
  const shown = (row: Row) => {
    const share = value(row);
    return share === null ? '–' : show(share, row);
  };
  return { title, csvTitle: `${title} (1 = 100%)`, value, show: shown };
}

/** Shows a table that has all its rows at hand. */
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
  /** Holds all rows, if all are to be printed. */
  printed?: Row[];
  /** The controls stand between the title and the rows. */
  controls?: ComponentChildren;
}

/** Shows some rows of a table whose other rows may have to be fetched. */
export function TablePage<Row>(props: TablePageProps<Row>) {
  const { title, detail, note, columns, rows, printed, action } = props;
  const save = useSaving();
  const source = useSource();
  const classes = columns.map(({ value }) => (rows.some((row) => typeof value(row) === 'number') ? 'number' : ''));

  async function saveAll(): Promise<void> {
    const cells = (await props.allRows())?.map((row) => columns.map(({ value }) => value(row)));
    if (!cells) return;
    // The caption has a column of its own, since a line above the titles would confuse programs that read the file.
    const about = [detail ? `${title}: ${detail}.` : `${title}.`, note, `Model: ${source}`].filter(Boolean).join(' ');
    const lines = (cells.length > 0 ? cells : [columns.map(() => null)]).map((line, index) => [
      ...line,
      index === 0 ? about : null,
    ]);
    const titles = [...columns.map((column) => column.csvTitle ?? column.title), 'About this table'];
    // Without the byte-order mark, Excel reads names in a local encoding.
    save(title, 'csv', `\uFEFF${csvText([titles, ...lines])}`);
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
