import { fullSelection, type System } from '../model/system.js';
import { meanOf } from '../model/time.js';
import { pathsIn, travelTime, tripsOf, zoneNames } from '../model/trips.js';
import { FORMAT } from '../report/report.js';
import { directionsIn, namedLane, usedLanes } from '../thinning/extras/lanes.js';
import type { Cell } from '../wording/csv.js';
import { jsonLines } from './json-lines.js';
import { spreadsheetText } from './spreadsheet.js';

const SECONDS_PER_HOUR = 3600;

/** A row for each lane of each path in service, in the order in which a vehicle takes them. */
export function pathsCsv(system: System): string {
  const directions = directionsIn(system, fullSelection(system));
  const rows = pathsInService(system).flatMap(({ process, trip, number, path }) =>
    path.map((leg, step): Cell[] => {
      const { from, to } = namedLane(system, leg);
      const traffic = directions.get(leg.lane)?.length === 1 ? 'one way' : 'both ways';
      return [process, trip, number, step + 1, from, to, exported(meanOf(leg.time), system), traffic];
    }),
  );
  const time = system.unit ? 'time (s)' : 'time';
  return spreadsheetText([['process', 'trip', 'path', 'step', 'from', 'to', time, 'lane is used'], ...rows]);
}

export function pathsJson(system: System): string {
  const paths = pathsInService(system).map(({ process, trip, path }) => ({
    process,
    trip,
    zones: zoneNames(system, path),
    time: exported(travelTime(path), system),
  }));
  const lanes = usedLanes(system, fullSelection(system));
  return `${jsonLines({ format: FORMAT, unit: system.unit && 's', paths, lanes })}\n`;
}

function pathsInService({ processes }: System) {
  return processes.flatMap((process) =>
    tripsOf(process.stages).flatMap((stage) =>
      pathsIn(process, process.inService, stage).map((path, index) => ({
        process: process.name,
        trip: process.stages[stage].name,
        number: index + 1,
        path,
      })),
    ),
  );
}

/** Fleet managers count in seconds. The rounding undoes that of the way through hours. */
function exported(time: number, { unit }: System): number {
  return Number((unit ? time * SECONDS_PER_HOUR : time).toPrecision(13));
}
