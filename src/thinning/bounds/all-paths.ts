import { fluidProgram } from '../../control/fluid.js';
import type { Program, Row, SolveProgram, Term } from '../../lp/program.js';
import type { Lane, Process, Stage, System } from '../../model/system.js';
import { meanOf } from '../../model/time.js';
import { travelTime, zonesOf } from '../../model/trips.js';
import { producingPlant } from '../../plant/plant.js';

/** Beyond this many flows on lanes the LP would take seconds, so it counts only what the trips use throughout. */
const MOST_FLOWS = 6000;
const SOLVER_MARGIN = 1 + 1e-9;

/**
 * No choice among all the paths of the layout, candidates or not, can exceed this throughput. It is the fluid bound in
 * which a trip holds what it uses for the time of its quickest path, and flows over the lanes as their zones allow.
 */
export function boundOverAllPaths(system: System, solveProgram: SolveProgram): number | undefined {
  const plant = producingPlant({ ...system, processes: system.processes.map(withPlainTrips) });
  const { program, flowUnit } = fluidProgram(plant);
  const trips = plant.stages.flatMap(({ process, local, transfer, outcome, isToCome }, stage) => {
    const { trip } = system.processes[process].stages[local];
    const isTripItself = trip && !transfer && outcome === undefined && !isToCome;
    const entries = isTripItself ? plant.moves.filter(({ enters }) => enters.includes(stage)) : [];
    return isTripItself ? { zones: zonesOf(trip.paths[0]), entries: entries.map(({ id }) => id) } : [];
  });
  const arcs = (system.layout?.lanes ?? []).flatMap((lane) =>
    lane.directions === 'one' ? lane : [lane, { ...lane, from: lane.to, to: lane.from }],
  );
  if (trips.length * arcs.length <= MOST_FLOWS) for (const trip of trips) addFlow(program, trip, arcs, flowUnit);
  const { status, objective } = solveProgram(program);
  const bound = objective * flowUnit * SOLVER_MARGIN;
  return status === 'optimal' && Number.isFinite(bound) ? bound : undefined;
}

function withPlainTrips(process: Process): Process {
  const stages = process.stages.map(({ trip, ...stage }): Stage => {
    if (!trip) return stage;
    const mean = travelTime(trip.paths[0]);
    return { ...stage, needs: trip.uses, time: mean > 0 ? { kind: 'exponential', mean } : { kind: 'instant' } };
  });
  return { ...process, stages, inService: { stages: process.inService.stages, edges: process.inService.edges } };
}

/** One variable for each direction of each lane. The program's first rows are those of the resources. */
function addFlow(program: Program, trip: { zones: number[]; entries: number[] }, arcs: Lane[], flowUnit: number): void {
  const balances = new Map<number, Row>();
  const add = (zone: number, term: Term) => {
    const row = balances.get(zone) ?? { terms: [], relation: '=', bound: 0 };
    balances.set(zone, row);
    row.terms.push(term);
  };
  for (const move of trip.entries) {
    add(trip.zones[0], [move, 1]);
    add(trip.zones[trip.zones.length - 1], [move, -1]);
  }
  for (const { from, to, time, needs } of arcs) {
    const flow = program.variables++;
    add(from, [flow, -1]);
    add(to, [flow, 1]);
    for (const { resource, amount } of [{ resource: to, amount: 1 }, ...needs])
      program.rows[resource].terms.push([flow, amount * meanOf(time) * flowUnit]);
  }
  program.rows.push(...balances.values());
}
