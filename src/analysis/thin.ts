import { optimise } from '../control/optimise.js';
import { producingPlant } from '../logic/plant.js';
import { buildSupervisor } from '../logic/supervisors/build.js';
import { edgeKey } from '../model/graph.js';
import { fullSelection, type Selection, type Subgraph, type System } from '../model/system.js';
import type { ThinOptions } from '../report/options.js';
import { FORMAT } from '../report/report.js';
import type { Routes, ThinReport } from '../report/thin.js';
import { scratchContext } from '../runtime/context.js';
import { TooLarge } from '../runtime/refusal.js';
import { maximalSelections } from '../thinning/selections.js';
import type { Environment, Outcome } from './environment.js';
import { describeOperation } from './operation.js';
import { settingsOf } from './settings.js';
import { requireTimes } from './times.js';

export function thin(system: System, options: ThinOptions, environment: Environment): Outcome<ThinReport> {
  const { tolerance } = settingsOf(options);
  requireTimes(system);
  const evaluate = (selection: Selection, cutoff?: number, mostBytes?: number) => {
    const context = scratchContext(environment, mostBytes);
    const plant = producingPlant(system, selection);
    const supervisor = buildSupervisor(plant, system.supervisors[0], context);
    return { selection, plant, supervisor, optimum: optimise(plant, supervisor, { tolerance, cutoff }, context) };
  };
  const selections = maximalSelections(system);
  let best = evaluate(selections[0]);
  let bound = best.optimum.upper;
  for (const selection of selections.slice(1)) {
    const next = evaluate(selection, best.optimum.upper);
    bound = Math.max(bound, next.optimum.upper);
    if (next.optimum.ending !== 'cut-off' && next.optimum.lower > best.optimum.upper) best = next;
  }
  let full: ThinReport['full'] = null;
  try {
    const { policy, lower, upper } = evaluate(fullSelection(system), undefined, 2 ** 23).optimum.solution();
    full = { status: 'optimal', total: policy.throughputs.reduce((sum, part) => sum + part), lower, upper };
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
  }
  const solved = { ...best, solution: best.optimum.solution() };
  const dropped = best.selection.map((kept, process) => without(system.processes[process].inService, kept));
  const named = { kept: describeRoutes(system, best.selection), dropped: describeRoutes(system, dropped) };
  const search = { evaluated: selections.length };
  return {
    solved,
    report: {
      format: FORMAT,
      analysis: 'thin',
      method: 'exhaustive',
      ...named,
      bound,
      full,
      search,
      ...describeOperation(solved, environment),
    },
  };
}

function without(whole: Subgraph, part: Subgraph): Subgraph {
  const edges = new Set(part.edges.map(edgeKey));
  return {
    stages: whole.stages.filter((stage) => !part.stages.includes(stage)),
    edges: whole.edges.filter((edge) => !edges.has(edgeKey(edge))),
  };
}

function describeRoutes(system: System, graphs: Subgraph[]): Record<string, Routes> {
  return Object.fromEntries(
    system.processes.map(({ name, stages }, process): [string, Routes] => [
      name,
      {
        stages: graphs[process].stages.map((stage) => stages[stage].name),
        edges: graphs[process].edges.map(([from, to]) => [stages[from].name, stages[to].name]),
      },
    ]),
  );
}
