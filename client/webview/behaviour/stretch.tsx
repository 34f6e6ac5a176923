import { useMemo } from 'preact/hooks';
import type { Outline } from '../../../src/report/page.js';
import { MOMENTS, type Trace, type Visit } from '../../../src/report/simulate.js';
import { mishapsOf, OUTSIDE_TRACE, traceClock, visitText } from '../../../src/wording/simulation.js';
import { Gantt } from '../gantt/gantt.js';
import type { GanttBar } from '../gantt/lanes.js';
import { Table } from '../parts/table.js';
import type { Unit } from '../phrases.js';
import { changeoverBar } from '../schedule/bars.js';

const MEAN_BAR = 46;

interface StretchProps {
  trace: Trace;
  outline: Outline;
  unit: Unit;
}

export function Stretch({ trace, outline, unit }: StretchProps) {
  const bars = useMemo(() => barsOf(trace, unit), [trace]);
  if (!bars.some(({ start, leave }) => leave > start))
    return <p class="note">No job was in the system during the simulated stretch.</p>;
  return (
    <>
      <Gantt
        title="A simulated stretch"
        detail="one random run"
        length={trace.length}
        meanBar={MEAN_BAR}
        {...{ bars, outline, unit }}
      />
      <details>
        <summary>The stretch as a table</summary>
        <VisitsTable trace={trace} unit={unit} />
      </details>
    </>
  );
}

export function barsOf({ visits, changeovers = [] }: Trace, unit: Unit): GanttBar[] {
  const stays = visits.map((visit): GanttBar => {
    const { job, process, stage, start, finish, leave, resources, lane, repairs, isScrapped } = visit;
    const title = `Job ${job}: ${process} at ${stage}, ${visitText(visit, unit)}`;
    return {
      start,
      finish,
      leave,
      resources,
      lane,
      repairs,
      isScrapped,
      job: { number: job, process },
      name: stage,
      title,
    };
  });
  return [...stays, ...changeovers.map(changeoverBar)].sort((a, b) => a.start - b.start);
}

function VisitsTable({ trace, unit }: Omit<StretchProps, 'outline'>) {
  const { unitName, timeOf } = traceClock(trace, unit);
  const mishaps = (visit: Visit) => mishapsOf(visit, unit).join(', ');
  const titles = { start: 'Starts', finish: 'Finishes', leave: 'Leaves' };
  return (
    <Table<Visit>
      title="Visits"
      detail="one random run"
      note={trace.visits.some(({ outside }) => outside) ? OUTSIDE_TRACE : undefined}
      rows={trace.visits}
      columns={[
        { title: 'Job', value: ({ job }) => job },
        { title: 'Process', value: ({ process }) => process },
        { title: 'Stage', value: ({ stage }) => stage },
        ...MOMENTS.map((moment) => ({
          title: `${titles[moment]} (${unitName})`,
          csvTitle: `${titles[moment]} (${unit ?? unitName})`,
          value: (visit: Visit) => (visit.outside?.includes(moment) ? timeOf(visit, moment) : visit[moment]),
          show: (visit: Visit) => timeOf(visit, moment),
        })),
        ...(trace.visits.some((visit) => mishaps(visit)) ? [{ title: 'What happened', value: mishaps }] : []),
      ]}
    />
  );
}
