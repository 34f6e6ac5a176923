import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { inflowsOf } from '../../policy/performance.js';
import type { EffortBudget } from '../../runtime/effort.js';
import { journeysOf, withJourneys } from '../orders/journeys.js';
import { countLoads, type Order } from '../orders/order.js';
import type { Cycle } from '../orders/period.js';
import { isLoading } from '../parts.js';
import { accepted, type CycleProblem } from '../problem.js';
import { processesOfRounds } from '../rounds.js';
import { isLess, ratio, valueOf, type Ratio } from '../ticks.js';
import { DraftCycle } from './draft-cycle.js';

const MOST_JOBS_TO_A_CYCLE = 48;
/** Periods that are aimed at are whole multiples of this part of a tick. */
const PARTS_OF_A_TICK = 64;

/** The search among cycles that make the same number of jobs. */
interface Track {
  multiple: number;
  spent: number;
  cycle?: Cycle;
}

/** Finds good cycles without proving anything: it places jobs at a chosen period, and takes some out to place them anew. */
export class Placer {
  readonly random: () => number;
  /** The jobs of the shortest cycle that keeps the mix. */
  readonly leastJobs: number;
  private readonly tracks: Track[];
  private readonly flows: number[];

  constructor(
    private readonly problem: CycleProblem,
    private readonly effort: EffortBudget,
    seed: number,
  ) {
    const generator = xoroshiro128plus(seed | 0);
    generator.jump();
    this.random = () => uniformFloat64(generator);
    const { plant } = problem.timing;
    const inflows = inflowsOf(plant, problem.bound.flows);
    // The bound does not care which feeder begins a job, so each load of a part is favoured alike.
    this.flows = plant.moves.map((move) => (isLoading(plant, move) ? inflows[move.to] : problem.bound.flows[move.id]));
    this.leastJobs = problem.proportions?.quota.reduce((sum, jobs) => sum + jobs) ?? 1;
    const length = Math.max(1, Math.floor(MOST_JOBS_TO_A_CYCLE / this.leastJobs));
    this.tracks = Array.from({ length }, (_, index) => ({ multiple: index + 1, spent: 2e4 * index }));
  }

  /** Returns a cycle that is quicker than `best`. It goes on until it has one, or the effort ends. */
  improve(best: Cycle): Cycle {
    const { effort, tracks, leastJobs } = this;
    const leading = tracks.find(({ multiple }) => multiple * leastJobs === countLoads(best));
    if (leading && (!leading.cycle || isLess(best.pace, leading.cycle.pace))) leading.cycle = best;
    // Short cycles get most of the effort, and so does the length that has done best.
    const claimOf = (track: Track) => track.spent * (track === leading ? 1 : 2 * track.multiple);
    for (;;) {
      const track = tracks.reduce((least, other) => (claimOf(other) < claimOf(least) ? other : least));
      const before = effort.spent;
      try {
        const found = this.advance(track, valueOf(best.pace));
        if (found && !(track.cycle && isLess(track.cycle.pace, found.pace))) track.cycle = found;
        if (found && isLess(found.pace, best.pace)) return found;
      } finally {
        track.spent += effort.spent - before;
      }
    }
  }

  /** One attempt at a new cycle of so many jobs. */
  build(jobs: number, period: Ratio, mostJobs = Infinity, { timing } = this.problem): Cycle | undefined {
    return this.place({ timing, period, mostJobs }, this.drawProcesses(jobs));
  }

  /** An order in which to load so many jobs. It keeps the mix, or else favours the processes that the bound does. */
  drawProcesses(jobs: number): number[] {
    const { timing, proportions, bound } = this.problem;
    if (proportions) {
      const round = processesOfRounds(proportions.quota);
      return Array.from({ length: jobs / round.length }, () => this.shuffled(round)).flat();
    }
    const drawn = () => {
      const keys = timing.loads.map(({ move }) => -Math.log(1 - this.random()) / (bound.flows[move.id] + 0.01));
      return timing.loads[keys.indexOf(Math.min(...keys))].move.process;
    };
    return Array.from({ length: jobs }, drawn);
  }

  /** One attempt at placing a few of a cycle's jobs anew. */
  rebuild(cycle: Cycle, period: Ratio, mostJobs = Infinity, { timing } = this.problem): Cycle | undefined {
    if (cycle.leadIn) return undefined;
    const journeys = this.shuffled(journeysOf(timing, cycle));
    const taken = journeys.splice(0, 1 + Math.floor(3 * this.random() ** 2));
    const processes = taken.map(([{ stage }]) => timing.plant.stages[stage].process);
    return this.place(
      { timing, period, mostJobs },
      processes,
      journeys.length > 0 ? withJourneys(cycle, journeys) : undefined,
    );
  }

  private advance({ multiple, cycle }: Track, bestPace: number): Cycle | undefined {
    const jobs = multiple * this.leastJobs;
    const shortest = jobs * this.problem.bound.pace;
    const between = (longest: number, share: number) =>
      ratio(
        Math.max(1, Math.ceil(PARTS_OF_A_TICK * (shortest + share * (longest - shortest)) - 1e-6)),
        PARTS_OF_A_TICK,
      );
    if (cycle && !cycle.leadIn && jobs > 1 && this.random() < 0.85)
      return this.rebuild(
        cycle,
        this.random() < 0.6 ? cycle.period : between(valueOf(cycle.period), 1 - this.random() ** 3),
      );
    const longest = cycle ? valueOf(cycle.period) : 1.5 * jobs * bestPace;
    return this.build(jobs, between(longest, Math.max(0, 1.2 * this.random() - 0.2)));
  }

  private place(
    goal: Pick<CycleProblem, 'timing'> & { period: Ratio; mostJobs: number },
    processes: number[],
    kept?: Order,
  ): Cycle | undefined {
    const { problem, effort, random } = this;
    effort.spend(2000);
    const draft = new DraftCycle({ ...goal, effort, random, flows: this.flows, noise: random() ** 3 });
    if (kept && !draft.adopt(kept)) return undefined;
    // Most searches are short, and a few are long.
    const tries = 30 / (0.01 + random());
    return processes.every((process) => draft.add(process, tries)) ? accepted(problem, draft.order, effort) : undefined;
  }

  private shuffled<Item>(items: Item[]): Item[] {
    return items
      .map((item) => ({ item, key: this.random() }))
      .sort((a, b) => a.key - b.key)
      .map(({ item }) => item);
  }
}
