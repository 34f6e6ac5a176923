import { solveFluid } from '../../control/fluid.js';
import type { SolveProgram } from '../../lp/program.js';
import { headroomOf, totalDemand } from '../../model/demand.js';
import type { Measure, System } from '../../model/system.js';
import { producingPlant } from '../../plant/plant.js';
import type { ThinMethod } from '../../report/options.js';
import { Interrupted } from '../../runtime/refusal.js';
import { hasMixOfLoads } from '../bounds/fluid.js';
import type { Search } from '../search.js';
import { sizeOf } from '../selections/candidate.js';
import type { SelectionSpace } from '../selections/space.js';
import { LeastBudget, type Probe } from './least-budget.js';
import { runMethod, type MethodRun } from './methods.js';

/** Cost if anything has one, and otherwise that of the first budget. Without a budget, paths if there are any, or stages. */
export function measureToSpare({ system, networks }: SelectionSpace): Measure {
  if (networks.some(({ hasCosts }) => hasCosts)) return 'cost';
  const first = [system, ...system.processes]
    .flatMap(({ budgets }) => budgets.filter(({ measure }) => measure !== 'cost'))
    .sort((a, b) => a.at.line - b.at.line || a.at.column - b.at.column)
    .at(0);
  return first?.measure ?? (networks.some(({ paths }) => paths.length > 0) ? 'paths' : 'stages');
}

/**
 * The total throughput at which the headroom is 1. Where rounds keep the mix among loads and some are scrapped, it is
 * that for the shares of good jobs in the full system's fluid flows.
 */
export function throughputDemanded(system: System, solveProgram: SolveProgram): number {
  if (!hasMixOfLoads(system)) return totalDemand(system) ?? 0;
  const plant = producingPlant(system);
  const { bound: total, flows } = solveFluid(plant, solveProgram);
  const madeBy = (process: number) =>
    plant.moves.reduce((sum, { id, departure }) => sum + (departure === process ? flows[id] : 0), 0);
  const byProcess = Object.fromEntries(system.processes.map(({ name }, process) => [name, madeBy(process)]));
  return total / (headroomOf(system, { total, byProcess }) ?? 1);
}

/**
 * Finds the least budget at which the demand is met, beside the model's own budgets, and then the best selection within
 * it. If the demand cannot be met, it finds the best selection there is.
 */
export async function meetDemand(
  whole: Search,
  asked: ThinMethod | 'auto',
  mayEstimate: boolean,
): Promise<{ search: Search; run: MethodRun }> {
  const { space, tools } = whole;
  const goal = throughputDemanded(space.system, tools.context.solveProgram) * (1 - tools.tolerance / 2);
  const measure = measureToSpare(space);
  // The MIP and the exhaustive search gain nothing from a goal, so they choose only within the least budget.
  const prober = asked === 'mip' || asked === 'exhaustive' ? 'exact' : asked;
  const patience = tools.evaluator.scheduling?.patience;
  let [latest, evaluated] = [whole, 0];
  const probe = async (within: SelectionSpace): Promise<Probe> => {
    const search = whole.towards(goal, within);
    if (search.isRefuted) return { isRefuted: true };
    const { interruption } = await runMethod(search, prober, mayEstimate).finally(
      () => (evaluated += search.evaluated),
    );
    if (tools.evaluator.scheduling && patience) tools.evaluator.scheduling.patience = patience;
    if (search.reached) latest = search;
    else if (interruption) throw new Interrupted(interruption);
    return { found: search.reached?.candidate, isRefuted: search.isRefuted };
  };
  const least = new LeastBudget(space, measure, probe);
  const outcome = (search: Search, run: MethodRun) => {
    const { leader } = search.standings;
    search.evaluated += evaluated;
    if (!leader) return { search, run };
    const met = leader.answer.lower >= goal * (1 - tools.tolerance / 2);
    const isProved = met ? least.isProved : search.bound <= goal * (1 + tools.tolerance / 2);
    const size = sizeOf(leader.candidate)[measure];
    return {
      search,
      run: { ...run, demand: { measure, size, met, proved: isProved && !hasMixOfLoads(space.system) } },
    };
  };

  // The smallest selection is solved first, so that there is a result even if time runs out.
  const { candidate: smallest } = space.cheapest(measure);
  try {
    if (smallest) await whole.consider([smallest]);
    if (whole.bound >= goal) await least.run();
    const search = least.size === undefined ? whole : whole.within(space.under(measure, least.size));
    if (least.best) await search.consider([least.best]);
    const run = await runMethod(search, asked, mayEstimate);
    return outcome(search, run);
  } catch (error) {
    if (!(error instanceof Interrupted) || !latest.standings.leader) throw error;
    latest.forgetGoal();
    return outcome(latest, { method: asked === 'auto' ? 'exact' : asked, interruption: error.reason });
  }
}
