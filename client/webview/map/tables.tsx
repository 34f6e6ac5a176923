import type { LaneUse, Performance, Status } from '../../../src/report/figures.js';
import { meansOf } from '../../../src/wording/lanes.js';
import { perTime } from '../../../src/wording/phrases.js';
import { usePage } from '../context.js';
import { Route } from '../parts/chips.js';
import { Table, timeColumn } from '../parts/table.js';
import type { Unit } from '../phrases.js';
import { tripName, type ShownTrip } from './traffic.js';

export function PathsTable({ trips, isOpen, unit }: { trips: ShownTrip[]; isOpen: boolean; unit: Unit }) {
  const { host } = usePage();
  const rows = trips.flatMap((trip) => trip.paths.map((path, index) => ({ trip, number: index + 1, ...path })));
  return (
    <details open={isOpen}>
      <summary>The paths as a table</summary>
      <Table
        title="Paths"
        detail="with their mean times when nothing is in the way"
        rows={rows}
        columns={[
          {
            title: 'Trip',
            value: ({ trip }) => tripName(trip),
            show: ({ trip: { process, stage } }) => (
              <button class="link" onClick={() => host.send({ kind: 'revealStage', process, stage })}>
                {process}.{stage}
              </button>
            ),
          },
          { title: 'No.', value: ({ number }) => number },
          {
            title: 'Zones',
            value: ({ zones }) => zones.join(' -> '),
            show: ({ zones }) => <Route text={zones.join(' -> ')} />,
          },
          timeColumn('Time', rows, ({ time }) => time, unit),
          { title: 'Kept', value: ({ isKept }) => (isKept ? 'yes' : 'no') },
        ]}
      />
    </details>
  );
}

export function LanesTable({ performance, status, unit }: { performance: Performance; status: Status; unit: Unit }) {
  if (!performance.lanes) return null;
  return (
    <details>
      <summary>The lanes as a table</summary>
      <Table<LaneUse>
        title="Lanes"
        detail={`${meansOf(status)} means, the busiest first`}
        rows={performance.lanes.toSorted((a, b) => b.flow - a.flow)}
        columns={[
          { title: 'From', value: ({ from }) => from },
          { title: 'To', value: ({ to }) => to },
          { title: `Vehicles ${perTime(unit)}`, value: ({ flow }) => flow },
          { title: 'Driving', value: ({ working }) => working },
          { title: 'Blocked at its end', value: ({ finished }) => finished },
        ]}
      />
    </details>
  );
}
