import { solveFluid } from '../../control/fluid.js';
import type { SolveProgram } from '../../lp/program.js';
import { isProduced, type Process, type System } from '../../model/system.js';
import { producingPlant, type Plant } from '../../plant/plant.js';
import { timeInProcess } from '../../plant/times.js';
import { selectionOf, type Candidate } from '../selections/candidate.js';
import type { Subnetwork } from '../selections/network.js';
import { PathNetwork } from '../selections/path-network.js';
import { chargesByPart, ExpectedCosts } from './job-costs.js';

const MOST_PRICE_SETS = 48;
const ROUNDING = 1 + 1e-13;
/** Prices say little where a job can be scrapped, or go round a loop, for free. The LP's own value then serves, with this margin. */
const SOLVER_MARGIN = 1 + 1e-6;

/** A price on each resource's time. */
interface DualPrices {
  /** What all capacity earns in a unit of time. */
  income: number;
  /** By stage of the plant: what a job pays there. */
  stageCharges: number[];
  /** The same by process and part of its network, once they have been asked for. */
  charges: (Float64Array | undefined)[];
  /** Counted from 1. */
  serial: number;
  /** Its position in each `PlanCosts`. The slot is reused once these prices are dropped. */
  slot: number;
}

/**
 * A cache with two entries for each slot: the serial number of the prices, and the cost of the cheapest plan under
 * them.
 */
type PlanCosts = number[];

/**
 * Computes the fluid bound through LP duality: under any prices, jobs cannot pay more than the capacity earns. Prices
 * that were found for one selection therefore bound every other selection, at the cost of a shortest path. Such a
 * bound does not depend on the LP solver's tolerances.
 */
export class FluidBounds {
  private readonly plant: Plant;
  /** The most recently useful come first. */
  private readonly priceSets: DualPrices[] = [];
  private readonly planCosts = new WeakMap<Subnetwork, PlanCosts>();
  private readonly expected: ExpectedCosts[] = [];
  private serials = 0;

  constructor(
    private readonly system: System,
    private readonly solveProgram: SolveProgram,
    /** A further bound on a plant and every selection within it, which is used where it is the tighter. */
    private readonly otherBound: (plant: Plant) => number = () => Infinity,
  ) {
    this.plant = producingPlant(system);
  }

  /**
   * Finds a bound from the prices known so far, without an LP. It stops at the first bound that is `enough` or less.
   */
  quick(candidate: Candidate, enough = 0): number {
    const { priceSets } = this;
    const planCosts = this.planCostsOf(candidate);
    let [least, best] = [Infinity, 0];
    for (let index = 0; index < priceSets.length && least > enough; index++) {
      const bound = this.under(priceSets[index], candidate, planCosts);
      if (bound < least) [least, best] = [bound, index];
    }
    if (best > 0) priceSets.unshift(...priceSets.splice(best, 1));
    return least;
  }

  /** Solves the fluid LP. Its value bounds the candidate and every selection within it. */
  solved(candidate: Candidate): number {
    const known = this.quick(candidate);
    const sound = candidate.map((choice) => (choice.isSound ? choice : choice.network.whole));
    const plant = producingPlant(this.system, selectionOf(sound));
    const { prices, bound: value } = solveFluid(plant, this.solveProgram);
    const other = Math.min(value * SOLVER_MARGIN, this.otherBound(plant));
    const dualPrices = this.dualPricesOf(prices.map((price) => Math.max(0, price)));
    const bound = this.under(dualPrices, candidate, this.planCostsOf(candidate));
    if (!(bound < known * (1 - 1e-9))) return Math.min(known, other);
    this.priceSets.unshift(dualPrices);
    this.priceSets.splice(MOST_PRICE_SETS);
    return Math.min(bound, other);
  }

  private dualPricesOf(prices: Float64Array): DualPrices {
    const { plant } = this;
    const { capacities, stages } = plant;
    const stageCharges = stages.map(
      ({ holds }, stage) =>
        holds.reduce((sum, { resource, amount }) => sum + amount * prices[resource], 0) * timeInProcess(plant, stage),
    );
    const income = prices.reduce((sum, price, resource) => sum + price * capacities[resource], 0);
    const slot = this.priceSets.at(MOST_PRICE_SETS - 1)?.slot ?? this.priceSets.length;
    return { income, stageCharges, charges: [], serial: ++this.serials, slot };
  }

  private planCostsOf(candidate: Candidate): PlanCosts[] {
    return candidate.map((choice) => {
      let costs = this.planCosts.get(choice);
      if (!costs) this.planCosts.set(choice, (costs = []));
      return costs;
    });
  }

  private under(prices: DualPrices, candidate: Candidate, planCosts: PlanCosts[]): number {
    const { income, serial, slot } = prices;
    const { mix } = this.system;
    let perJob = mix ? 0 : Infinity;
    for (const process of this.plant.processes) {
      const costs = planCosts[process];
      if (costs[2 * slot] !== serial) {
        costs[2 * slot] = serial;
        costs[2 * slot + 1] = this.costOfJob(prices, process, candidate[process]);
      }
      perJob = mix ? perJob + mix[process] * costs[2 * slot + 1] : Math.min(perJob, costs[2 * slot + 1]);
    }
    return perJob > 0 ? (ROUNDING * income) / perJob : Infinity;
  }

  /** The least that a good job pays. Where the mix is one of loads it is what a load pays, and loads bound good jobs. */
  private costOfJob({ charges, stageCharges }: DualPrices, process: number, { network, parts }: Subnetwork): number {
    if (network instanceof PathNetwork && !hasScrap(network.process))
      return network.leastCost(parts, (charges[process] ??= chargesByPart(this.plant, process, network, stageCharges)));
    const expected = (this.expected[process] ??= new ExpectedCosts(this.plant, process, network));
    return expected.least(parts, stageCharges, !hasMixOfLoads(this.system));
  }
}

function hasScrap({ stages }: Process): boolean {
  return stages.some((stage) => stage.yield !== undefined);
}

/** Rounds keep the mix among the jobs that are loaded. With scrap, the good ones come in other proportions. */
export function hasMixOfLoads(system: System): boolean {
  const produced = system.processes.filter((_, process) => isProduced(system, process));
  return system.round !== undefined && produced.length > 1 && produced.some(hasScrap);
}
