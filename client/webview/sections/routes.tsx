import { useState } from 'preact/hooks';
import type { Performance, ProcessPerformance } from '../../../src/report/figures.js';
import type { Outline, ProcessOutline, StageOutline, TripOutline } from '../../../src/report/page.js';
import type { Routes } from '../../../src/report/thin.js';
import { firstOf } from '../../../src/wording/lanes.js';
import { oddsPercent, processLosses } from '../../../src/wording/losses.js';
import { counted } from '../../../src/wording/numbers.js';
import { perTime, rateText, timeScale, timeText } from '../../../src/wording/phrases.js';
import { gateKeys } from '../graph/gate-marks.js';
import { withGates, type DrawnEdge } from '../graph/gates.js';
import { ProcessGraph, type DrawnProcess } from '../graph/process-graph.js';
import { isKeptPath } from '../map/traffic.js';
import { Figure, lineKey } from '../parts/figure.js';
import { Table } from '../parts/table.js';
import { costText, jobsPerTime, type Unit } from '../phrases.js';

/** Laying out more stages and edges than this takes seconds, so it waits to be asked for. */
const MOST_PARTS_DRAWN_AT_ONCE = 700;
const MOST_PRICES_TOLD = 12;

interface RoutesProps {
  outline: Outline;
  /** Holds the kept routes of each process. Without it, all that is in service counts as kept. */
  kept?: Record<string, Routes>;
  performance?: Performance;
  unit?: Unit;
}

/** Draws each process as a graph. */
export function RoutesSection({ outline, kept, performance, unit = null }: RoutesProps) {
  const measured = new Map(performance?.processes.map((process) => [process.name, process]));
  const flows = performance?.processes.flatMap(({ name, edges }) => edges.map((edge) => ({ name, ...edge }))) ?? [];
  const prices = outline.resources.flatMap(({ name, cost }) =>
    cost === undefined ? [] : `${name} (${costText(cost)})`,
  );
  const mostFlow = flows.reduce((most, { flow }) => Math.max(most, flow), 0);
  return (
    <>
      {outline.processes.map((process) => (
        <ProcessFigure
          key={process.name}
          process={drawn(process, outline.unit ?? null, kept?.[process.name], measured.get(process.name))}
          detail={detailOf(process, measured.get(process.name), unit)}
          note={noteOn(measured.get(process.name), unit)}
          mostFlow={mostFlow}
          unit={unit}
        />
      ))}
      {prices.length > 0 && (
        <p class="note">Paid once if anything that is kept uses it: {firstOf(prices, MOST_PRICES_TOLD)}.</p>
      )}
      {outline.notes && <p class="note">{outline.notes.join(' ')}</p>}
      {flows.length > 0 && (
        <details>
          <summary>The flows as a table</summary>
          <Table
            title="Flows"
            rows={flows}
            columns={[
              { title: 'Process', value: ({ name }) => name },
              { title: 'From', value: ({ from }) => from },
              { title: 'To', value: ({ to }) => to },
              { title: jobsPerTime(unit), value: ({ flow }) => flow },
            ]}
          />
        </details>
      )}
    </>
  );
}

interface ProcessFigureProps {
  process: DrawnProcess;
  detail: string;
  note?: string;
  mostFlow: number;
  unit: Unit;
}

function ProcessFigure({ process, detail, note, mostFlow, unit }: ProcessFigureProps) {
  const [isAskedFor, setAskedFor] = useState(false);
  const { name, stages, gates, edges, carrier } = process;
  if (stages.length + edges.length > MOST_PARTS_DRAWN_AT_ONCE && !isAskedFor) {
    return (
      <p>
        <strong>{name}</strong> has {counted(stages.length, 'stage')} and {counted(edges.length, 'edge')}, so drawing it
        takes a while.{' '}
        <button class="secondary" onClick={() => setAskedFor(true)}>
          Draw it
        </button>
      </p>
    );
  }
  const hasDrops = [...stages, ...edges].some(({ isDropped }) => isDropped);
  const legend = [
    ...(edges.some(({ flow }) => flow) ? [lineKey(`jobs ${perTime(unit)}`, '', 4)] : []),
    ...(edges.some(({ flow, isDropped }) => flow === 0 && !isDropped) ? [lineKey('not used', 'plain', 1.1)] : []),
    ...(hasDrops ? [lineKey('dropped', 'dropped', 1.1)] : []),
    ...gateKeys(gates),
  ];
  return (
    <Figure
      title={`Process ${name}`}
      detail={carrier ? `${detail}, carried by ${carrier}` : detail}
      legend={legend}
      note={note}
      isZoomable
    >
      {(room: number, zoom: number) => <ProcessGraph {...{ process, mostFlow, room, zoom }} />}
    </Figure>
  );
}

function detailOf({ stages, limit }: ProcessOutline, measured: ProcessPerformance | undefined, unit: Unit): string {
  if (!measured) return `${counted(stages.length, 'stage')}${limit ? `, at most ${counted(limit, 'job')}` : ''}`;
  if (measured.timeInSystem === null) return 'not made';
  return `${rateText(measured.throughput, unit)}, ${timeText(measured.timeInSystem, unit)} in the system`;
}

function noteOn(measured: ProcessPerformance | undefined, unit: Unit): string | undefined {
  return measured && processLosses(measured, unit).join(' ');
}

/** `next` has the stages that the edges in service lead to. */
function onwardText({ chances = [], junctions = [] }: ProcessOutline, stage: string, next: string[]): string {
  const outcomes = chances.find((chance) => chance.stage === stage)?.outcomes;
  const open = (stages: string[]) => stages.filter((name) => next.includes(name));
  if (outcomes)
    return `by chance ${outcomes.map(({ odds, stages }) => `${open(stages).join(' or ')} (${oddsPercent(odds)})`).join(', ')}`;
  const own = junctions.filter(({ from, to }) => from.includes(stage) && open(to).length === to.length);
  const joined = own.map(({ from, to }) => {
    const partners = from.filter((name) => name !== stage);
    return to.join(' and ') + (partners.length > 0 ? ` together with ${partners.join(' and ')}` : '');
  });
  return [...next.filter((name) => !own.some(({ to }) => to.includes(name))), ...joined].join(' or ');
}

/** "2 of 4 paths, 40 to 55 s". A dropped trip tells of all its candidates. */
function pathsText(name: string, { paths }: TripOutline, kept: Routes | undefined, unit: Unit): string {
  const own = paths.filter((path) => isKeptPath(path, name, kept));
  const times = (own.length > 0 ? own : paths).map(({ time }) => time);
  const scale = timeScale(times, unit);
  const range = [...new Set([Math.min(...times), Math.max(...times)].map((time) => scale.text(time)))].join(' to ');
  const some = own.length > 0 && own.length < paths.length ? `${own.length} of ` : '';
  return `${some}${counted(paths.length, 'path')}, ${unit ? `${range} ${scale.name}` : `time ${range}`}`;
}

function drawn(process: ProcessOutline, unit: Unit, kept?: Routes, measured?: ProcessPerformance): DrawnProcess {
  const { name, stages, edges } = process;
  const key = (from: string, to: string) => JSON.stringify([from, to]);
  const indexes = new Map(stages.map((stage, index) => [stage.name, index]));
  const keptEdges = new Set(kept?.edges.map(([from, to]) => key(from, to)));
  const flows = new Map(measured?.edges.map(({ from, to, flow }) => [key(from, to), flow]));
  const visited = new Set(measured?.stages.filter(({ flow }) => flow > 0).map((stage) => stage.name));
  const isDropped = (stage: StageOutline) => (kept ? !kept.stages.includes(stage.name) : !stage.inService);
  const written = edges.map(({ from, to, inService, by }): DrawnEdge => ({
    by: by?.join(' or '),
    from: indexes.get(from) ?? 0,
    to: indexes.get(to) ?? 0,
    isDropped: kept ? !keptEdges.has(key(from, to)) : !inService,
    flow: measured && (flows.get(key(from, to)) ?? 0),
  }));
  const nextOf = (index: number) =>
    written.filter((edge) => edge.from === index && !edge.isDropped).map(({ to }) => stages[to].name);
  return {
    name,
    stages: stages.map((stage, index) => ({
      ...stage,
      ...(stage.trip && { time: pathsText(stage.name, stage.trip, kept, unit) }),
      isDropped: isDropped(stage),
      isUnused: measured !== undefined && !isDropped(stage) && !visited.has(stage.name),
      isStart: process.starts?.includes(stage.name) ?? false,
      onward: onwardText(process, stage.name, nextOf(index)),
    })),
    ...withGates(process, written),
    carrier: written.every(({ by }) => by === written[0].by) ? written[0]?.by : undefined,
  };
}
