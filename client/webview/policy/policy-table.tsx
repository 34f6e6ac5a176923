import type { ComponentChildren } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { jobsDown, jobsPresent, type PolicyRow, type StageJobs } from '../../../src/report/policy.js';
import type { Answer } from '../../../src/report/questions.js';
import type { Operation } from '../../../src/report/solve.js';
import { count, counted, figure } from '../../../src/wording/numbers.js';
import { decisionsText, fullStateText, perTime } from '../../../src/wording/phrases.js';
import { oddsText } from '../../../src/wording/policy.js';
import { rowMatcher, type RowReader } from '../../../src/wording/table-search.js';
import { useAnswer } from '../answers.js';
import { usePage, useViewState } from '../context.js';
import { Pager, TablePage, type TableColumn } from '../parts/table.js';
import { InspectButton, type Inspect } from './held-back.js';
import { StateChips } from './state.js';

const PAGE_SIZE = 10;
const ROWS_FETCHED_AT_ONCE = 1000;
const MOST_ROWS_SAVED = 100_000;
const MILLISECONDS_AFTER_TYPING = 250;

interface PolicyTableProps {
  report: Operation;
  regime: number;
  campaign: ComponentChildren;
  inspect: Inspect;
}

/** Shows the worker's full table or, without a worker, the rows that came with the report. */
export function PolicyTable({ report, regime, campaign, inspect }: PolicyTableProps) {
  const { host, run, wording } = usePage();
  const [typed, setTyped] = useViewState('search', '');
  const search = useSettled(typed);
  const query = JSON.stringify([run, regime, search]);
  const [place, setPlace] = useViewState('policy page', { query, offset: 0 });
  const offset = place.query === query ? place.offset : 0;
  const { answer, refusal } = useAnswer({ kind: 'table', regime, search, offset, limit: PAGE_SIZE });

  const { table, complete } = report.policy.regimes[regime];
  const atHand = answer ? [] : table.filter(rowMatcher(search, readerOf(report, table)));
  const page = answer ?? { rows: atHand.slice(offset, offset + PAGE_SIZE), offset, total: atHand.length };

  async function allRows(): Promise<PolicyRow[] | undefined> {
    if (!answer) return atHand;
    const rows: PolicyRow[] = [];
    for (let offset = 0; offset < Math.min(answer.total, MOST_ROWS_SAVED); offset += ROWS_FETCHED_AT_ONCE) {
      const reply = await host.ask(run, { kind: 'table', regime, search, offset, limit: ROWS_FETCHED_AT_ONCE });
      if ('refusal' in reply) return void host.send({ kind: 'tell', message: reply.refusal.message });
      rows.push(...(reply.answer as Answer<'table'>).rows);
    }
    return rows;
  }

  const columns: TableColumn<PolicyRow>[] = [
    { title: 'State', value: fullStateText, show: (row) => <StateChips full={row} /> },
    { title: 'Decision', value: ({ decisions }) => decisionsText(decisions, wording) },
    {
      title: `Visits ${perTime(report.unit)}`,
      value: ({ visits }) => visits,
      show: ({ visits }) => (visits > 0 ? figure(visits, 3) : 'transient'),
    },
  ];
  const notes = [
    page.total === 0 && 'No row matches.',
    'After a move, look up the new state. Where no move is possible, wait.',
    oddsText(report),
    refusal && !complete && host.isEditor && refusal.message,
    page.total > MOST_ROWS_SAVED &&
      `The CSV file has only the first ${count(MOST_ROWS_SAVED)} of ${count(page.total)} rows.`,
  ];
  const size = host.tableSizes[regime];
  const extent =
    answer || complete
      ? 'most visited first'
      : `only the ${count(table.length)} most visited ${size ? `of ${count(size)} rows` : 'rows'}`;
  const detail = search.trim()
    ? `${extent}; filtered by “${search.trim()}”, which leaves ${counted(page.total, 'row')}`
    : extent;
  const title = campaign ? `Decisions of campaign ${regime + 1}` : 'Decisions';
  const controls = (
    <div class="controls">
      <input
        type="search"
        aria-label="Search the decisions"
        placeholder="Search: a stage, “finished”, “wait”, “load”…"
        value={typed}
        onInput={({ currentTarget }) => setTyped(currentTarget.value)}
      />
      {campaign}
    </div>
  );
  const setOffset = (offset: number) => setPlace({ query, offset });
  return (
    <TablePage
      {...{ title, detail, columns, allRows, controls }}
      action={(full) => <InspectButton {...{ full, regime, inspect }} />}
      rows={page.rows}
      note={notes.filter(Boolean).join(' ')}
      pager={<Pager {...{ title, setOffset }} offset={page.offset} pageSize={PAGE_SIZE} total={page.total} />}
    />
  );
}

function useSettled(typed: string): string {
  const [settled, setSettled] = useState(typed);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(typed), MILLISECONDS_AFTER_TYPING);
    return () => clearTimeout(timer);
  }, [typed]);
  return settled;
}

function readerOf({ performance }: Operation, table: PolicyRow[]): RowReader<PolicyRow> {
  const written = performance.processes.flatMap(({ name, stages }) =>
    stages.map((stage) => ({ process: name, stage: stage.name })),
  );
  // Only the rows tell of drawn outcomes, of a carrier's steps, and of parts that are not yet loaded.
  const all = [...written, ...table.flatMap(({ state }) => state)];
  const stages = [...new Map(all.map((own) => [JSON.stringify([own.process, own.stage]), own])).values()];
  const reading = (read: (at: StageJobs) => number) => (row: PolicyRow, index: number) => {
    const at = row.state.find(
      ({ process, stage }) => process === stages[index].process && stage === stages[index].stage,
    );
    return at ? read(at) : 0;
  };
  return {
    stages,
    jobsAt: reading(jobsPresent),
    workingAt: reading(({ working }) => working),
    ...(performance.resources.some(({ down }) => down !== undefined) && {
      downAt: reading(jobsDown),
      failedIn: ({ state }) => state.flatMap(({ down = [] }) => down.map(({ resource }) => resource)),
    }),
    settingsOf: (row) => row,
    decisionsOf: ({ decisions }) => decisions,
  };
}
