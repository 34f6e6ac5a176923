import type { System } from './system.js';

/** The orders of all processes per unit of time. Undefined if the model has no demand. */
export function totalDemand({ processes }: Pick<System, 'processes'>): number | undefined {
  return processes[0]?.demand === undefined ? undefined : processes.reduce((sum, { demand = 0 }) => sum + demand, 0);
}

/** How many times over this throughput meets the demand. Undefined if the model has no demand. */
export function headroomOf(
  system: System,
  { total, byProcess }: { total: number; byProcess: Record<string, number> },
): number | undefined {
  const demand = totalDemand(system);
  if (demand === undefined) return undefined;
  const hasScrap = system.processes.some(({ stages }) => stages.some((stage) => stage.yield !== undefined));
  if (system.round === undefined || !hasScrap) return total / demand;
  // A round keeps the mix among the loads, so the process that falls furthest behind in good jobs decides.
  return Math.min(...system.processes.map(({ name, demand: own }) => (own ? byProcess[name] / own : Infinity)));
}
