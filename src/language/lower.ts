import type { Budget, Measure, Need, Process, SupervisorChoice, System } from '../model/system.js';
import type * as ast from './generated/ast.js';
import { placeOf } from './places.js';
import type { ProcessReading, Reading } from './reading.js';

const DEFAULT_PHASES = 4;

/** The plain system of a model that has passed its checks. */
export function lower(reading: Reading): System {
  const { model, declarations } = reading;
  return {
    resources: declarations.resources.all.map((node, index) => ({
      name: node.name,
      capacity: checked(reading.capacities[index]),
      at: placeOf(node, 'name'),
    })),
    processes: reading.processes.map((process) => lowerProcess(process, reading)),
    budgets: lowerBudgets(model.keeps, reading),
    mix: model.mixes.length > 0 ? lowerMix(model.mixes[0], reading) : null,
    supervisors: model.supervisors[0]?.kinds.map((kind) => lowerSupervisor(kind, reading)) ?? [{ kind: 'optimal' }],
    phases: reading.phases ?? DEFAULT_PHASES,
    unit: reading.timings.some(({ hasUnit }) => hasUnit) ? 'h' : null,
  };
}

export function measureOf({ measure }: ast.Keep): Measure {
  return (measure.endsWith('s') ? measure : `${measure}s`) as Measure;
}

/** A resource named twice adds up. */
export function totalNeeds(needs: Need[]): Need[] {
  const totals = new Map<number, number>();
  for (const { resource, amount } of needs) totals.set(resource, (totals.get(resource) ?? 0) + amount);
  return [...totals].map(([resource, amount]) => ({ resource, amount }));
}

function lowerProcess({ node, graph, stages, limit }: ProcessReading, reading: Reading): Process {
  return {
    name: node.name,
    stages: stages.map((stage) => ({
      name: stage.node.name,
      needs: totalNeeds(stage.needs),
      time: checked(stage.time),
      at: placeOf(stage.node, 'name'),
    })),
    edges: graph.whole.graph.edges,
    inService: checked(graph.inService),
    pins: graph.pins,
    limit: limit ?? null,
    budgets: lowerBudgets(node.keeps, reading),
    at: placeOf(node, 'name'),
  };
}

function lowerBudgets(keeps: ast.Keep[], reading: Reading): Budget[] {
  return keeps.map((keep) => ({
    measure: measureOf(keep),
    most: checked(reading.budgets.get(keep)),
    at: placeOf(keep),
  }));
}

function lowerMix(mix: ast.Mix, reading: Reading): number[] {
  const byName = new Map(mix.weights.map((weight) => [weight.process.$refText, reading.weights.get(weight)]));
  const weights = reading.processes.map(({ node }) => checked(byName.get(node.name)));
  const largest = weights.reduce((a, b) => Math.max(a, b));
  const total = weights.reduce((sum, weight) => sum + weight / largest, 0);
  return weights.map((weight) => weight / largest / total);
}

function lowerSupervisor({ kind, ranks }: ast.Kind, { declarations }: Reading): SupervisorChoice {
  if (ranks.length === 0) return { kind };
  const byName = new Map(
    ranks.flatMap(({ resources }, rank) => resources.map(({ resource }) => [resource.$refText, rank])),
  );
  return { kind, ranks: declarations.resources.all.map(({ name }) => checked(byName.get(name))) };
}

function checked<T>(value: T | undefined): T {
  if (value === undefined) throw new Error('A model with errors was lowered.');
  return value;
}
