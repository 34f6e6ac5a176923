import type { SolveProgram } from '../../lp/program.js';
import { isProduced, type System } from '../../model/system.js';
import { hasTripsInService } from '../../model/trips.js';
import type { FurtherPaths, ThinReport } from '../../report/thin.js';
import { boundOverAllPaths } from '../../thinning/bounds/all-paths.js';
import { laneChoiceOf } from '../../thinning/extras/lanes.js';
import { outlayOf } from '../../thinning/extras/outlay.js';
import { selectionOf, type Candidate } from '../../thinning/selections/candidate.js';
import { droppedBy, keptBy } from '../../thinning/selections/naming.js';

/** What a thinning keeps, drops and pays for, however it was found. */
export function describeChoice(
  system: System,
  candidate: Candidate,
): Pick<ThinReport, 'kept' | 'dropped' | 'cost' | 'bought' | 'lanes'> {
  const selection = selectionOf(candidate);
  return {
    kept: keptBy(candidate, system),
    dropped: droppedBy(candidate, system),
    ...outlayOf(system, selection),
    ...(hasTripsInService(system) && { lanes: laneChoiceOf(system, selection) }),
  };
}

/** @param reached A throughput that the result is known to reach. */
export function furtherPathsOf(
  system: System,
  reached: number,
  tolerance: number,
  solveProgram: SolveProgram,
): Pick<ThinReport, 'furtherPaths'> {
  if (!hasTripsInService(system)) return {};
  const trips = system.processes.flatMap(({ name: process, stages, inService }, index): FurtherPaths['trips'] =>
    (isProduced(system, index) ? inService.stages : []).flatMap((stage) => {
      const { name, trip } = stages[stage];
      return trip?.hasMore ? { process, trip: name, candidates: trip.paths.length } : [];
    }),
  );
  if (trips.length === 0) return { furtherPaths: { trips, couldHelp: false, bound: null } };
  const bound = boundOverAllPaths(system, solveProgram) ?? null;
  return { furtherPaths: { trips, couldHelp: bound === null || bound > reached * (1 + tolerance), bound } };
}
