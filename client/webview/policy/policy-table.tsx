import type { ComponentChildren } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { PolicyRow } from '../../../src/report/policy.js';
import type { Answer } from '../../../src/report/questions.js';
import type { Operation } from '../../../src/report/solve.js';
import { count, figure } from '../../../src/wording/numbers.js';
import { decisionsText, perTime, stateText } from '../../../src/wording/phrases.js';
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

/** The worker's full table or, without a worker, the rows that came with the report. */
export function PolicyTable({ report, regime, campaign, inspect }: PolicyTableProps) {
  const { host, run } = usePage();
  const [typed, setTyped] = useViewState('search', '');
  const search = useSettled(typed);
  const query = JSON.stringify([run, regime, search]);
  const [place, setPlace] = useViewState('policy page', { query, offset: 0 });
  const offset = place.query === query ? place.offset : 0;
  const { answer, refusal } = useAnswer({ kind: 'table', regime, search, offset, limit: PAGE_SIZE });

  const { table, complete } = report.policy.regimes[regime];
  const atHand = answer ? [] : table.filter(matcher(search));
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
    { title: 'State', value: ({ state }) => stateText(state), show: ({ state }) => <StateChips state={state} /> },
    { title: 'Decision', value: ({ decisions }) => decisionsText(decisions) },
    {
      title: `Visits ${perTime(report.unit)}`,
      value: ({ visits }) => visits,
      show: ({ visits }) => (visits > 0 ? figure(visits, 3) : 'transient'),
    },
  ];
  const notes = [
    page.total === 0 && 'No row matches.',
    'After a move, look up the new state. Where no move is possible, wait.',
    refusal && !complete && `Only the ${count(table.length)} most visited rows are here.`,
    refusal && !complete && host.isEditor && refusal.message,
    page.total > MOST_ROWS_SAVED && `The CSV file takes the first ${count(MOST_ROWS_SAVED)} rows that match.`,
  ];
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
      {...{ title, columns, allRows, controls }}
      detail="most visited first"
      action={({ state }) => <InspectButton {...{ state, regime, inspect }} />}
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

/** Each word, with the counts that follow it, must be found in one stage of the row or in its decision. */
function matcher(search: string): (row: PolicyRow) => boolean {
  const isCount = (word: string) => /^(\d+|working|finished)$/.test(word);
  const terms: string[][] = [];
  for (const word of search.toLowerCase().match(/[^\s,;:]+/g) ?? []) {
    if (isCount(word) && terms.length > 0) terms[terms.length - 1].push(word);
    else terms.push([word]);
  }
  return ({ state, decisions }) => {
    const parts = [...state.map((jobs) => stateText([jobs])), decisionsText(decisions)].map((part) =>
      part.toLowerCase(),
    );
    const has = (part: string, word: string) => (isCount(word) ? part.split(/[\s,]+/) : part).includes(word);
    return terms.every((words) => parts.some((part) => words.every((word) => has(part, word))));
  };
}
