import { headroomOf, totalDemand } from '../../model/demand.js';
import type { System } from '../../model/system.js';
import type { Demand } from '../../report/figures.js';
import type { Operation } from '../../report/solve.js';

export function describeDemand(system: System): Demand | undefined {
  const total = totalDemand(system);
  const byProcess = Object.fromEntries(system.processes.map(({ name, demand = 0 }) => [name, demand]));
  return total === undefined ? undefined : { total, byProcess };
}

/** Holds what the plant can make against the model's demand, if it has one. */
export function addHeadroom(system: System, report: Operation): void {
  const demand = describeDemand(system);
  if (!demand) return;
  report.demand = demand;
  report.headroom = headroomOf(system, report.throughput);
  if (report.actual) report.actual.headroom = headroomOf(system, report.actual);
}
