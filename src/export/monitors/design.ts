import { optimalSupervisor } from '../../logic/supervisors/optimal.js';
import type { Supervisor } from '../../logic/supervisors/supervisor.js';
import { withConstraints, type Constraint } from '../../model/constraints.js';
import type { Jobs } from '../../plant/moves.js';
import { buildPlant, type Plant } from '../../plant/plant.js';
import type { Context } from '../../runtime/context.js';
import { attempt, EFFORT_PER_SECOND, EffortBudget, pollingBy, type Spend } from '../../runtime/effort.js';
import { Refusal } from '../../runtime/refusal.js';
import { listed } from '../../wording/phrases.js';
import { stageLabel } from '../text.js';
import { Columns, type Inequality, type JobTally } from './columns.js';
import { leastCover, rivalsAmong } from './cover.js';
import { frontierOf, type Frontier } from './frontier.js';
import { leastSacrifice } from './sacrifice.js';
import { membersOf, only, Separator, type Separation } from './separator.js';
import { wholeWeights } from './whole-weights.js';

/** The share of the time left that the search for fewer monitors may take. The rest is for checking them. */
const SHARE_FOR_COVER = 0.6;

export interface MonitorDesign {
  constraints: Constraint[];
  /** The minimal unsafe states one move from a safe one, as far as a constraint can tell them apart. */
  minimalUnsafe: Jobs[];
  /** One of those that no constraint can refuse unless it refuses a safe state too. */
  inseparable?: Jobs;
  /** If the constraints admit exactly the safe states: no fewer can. */
  atLeast?: number;
  /** The search for fewer was interrupted. */
  isCutShort: boolean;
}

/**
 * Few constraints that admit exactly the safe states. Where an unsafe state cannot be refused alone, some safe ones are
 * given up with it. That may leave others without a way out, so this goes on until constraints can refuse all that must
 * be refused. The plant's stages must stay the same when constraints are added, unless the first round suffices.
 */
export function designMonitors(plant: Plant, context: Context, mayGiveUp: boolean): MonitorDesign | undefined {
  const columns = new Columns(plant);
  const sacrifices: Inequality[] = [];
  let first: Round | undefined;
  for (;;) {
    const round = new Round(plant, columns, sacrifices, context);
    first ??= round;
    if (!round.refuseTheInseparable()) {
      if (mayGiveUp) continue;
      return undefined;
    }
    const { inequalities, atLeast, isCutShort } = round.cover();
    const inseparable = round === first ? undefined : first.provedInseparable();
    return {
      constraints: inequalities.map((inequality) => columns.constraintOf(inequality)),
      minimalUnsafe: first.frontier.minimal.map(({ jobs }) => jobs),
      ...(round === first ? { atLeast } : { inseparable }),
      isCutShort,
    };
  }
}

/** One try, on the states that are safe under the sacrifices so far. */
class Round {
  readonly frontier: Frontier;
  private readonly unsafe: JobTally[];
  private readonly separator: Separator;
  private readonly poll: Spend;
  /** The sacrifices that the result must have, since no program finds them. */
  private readonly fixed = new Set<Inequality>();

  constructor(
    private readonly plant: Plant,
    private readonly columns: Columns,
    private readonly sacrifices: Inequality[],
    private readonly context: Context,
  ) {
    const limits = { ...context, memory: context.memory.scratch() };
    this.frontier = frontierOf(plant, this.supervisor(limits), columns, limits);
    this.unsafe = this.frontier.minimal.map(({ tally }) => tally);
    this.separator = this.separatorWith('heavy', 'light');
    this.poll = pollingBy(() => context.monitor.throwIfInterrupted());
  }

  /** Adds a sacrifice for each state that no program can separate. Returns whether all admitted states were kept. */
  refuseTheInseparable(): boolean {
    const { columns, sacrifices, frontier } = this;
    let keepsAll = true;
    for (const [state, tally] of this.unsafe.entries()) {
      if (this.separator.joining(state, 0n, undefined, this.poll)) continue;
      let sacrifice = sacrifices.find((own) => columns.refusing(own)(tally));
      if (!sacrifice) {
        this.context.monitor.throwIfInterrupted();
        sacrifice = leastSacrifice(columns, tally, frontier);
        if (!sacrifice) throw this.hopeless(state);
        sacrifices.push(sacrifice);
        keepsAll &&= !frontier.maximal.some(columns.refusing(sacrifice));
      }
      this.fixed.add(sacrifice);
    }
    return keepsAll;
  }

  cover(): { inequalities: Inequality[]; atLeast: number; isCutShort: boolean } {
    const { columns, unsafe, separator, context } = this;
    const tests = [...this.fixed].map((own) => columns.refusing(own));
    const open = unsafe.reduce(
      (set, tally, state) => (tests.some((test) => test(tally)) ? set : set | only(state)),
      0n,
    );
    const { monitor } = context;
    const hurried = monitor.with({ deadline: monitor.now() + SHARE_FOR_COVER * (monitor.deadline - monitor.now()) });
    const { groups, atLeast } = leastCover(separator, open, { ...context, monitor: hurried });
    const isCutShort = groups.length > atLeast && hurried.interruption() !== undefined;

    // Each group answers only for the states that no later one refuses, which lets its weights be smaller.
    let left = membersOf(open);
    const whole = groups.flatMap((group, index) => {
      const later = groups.slice(index + 1).reduce((set, { refused }) => set | refused, 0n);
      const own = left.filter((state) => (only(state) & later) === 0n);
      if (own.length === 0) return [];
      const inequality = this.inWholeNumbers(own, group);
      const refuses = columns.refusing(inequality);
      left = left.filter((state) => !refuses(unsafe[state]));
      return [inequality];
    });
    const inequalities = this.needed([...this.fixed, ...whole]);
    return {
      inequalities,
      atLeast: columns.carried.length > 0 ? this.boundWithCarriers(hurried) : atLeast,
      isCutShort,
    };
  }

  provedInseparable(): Jobs | undefined {
    const separator = this.columns.carried.length > 0 ? this.separatorWith('light', 'heavy') : this.separator;
    return this.frontier.minimal.find((_, state) => !separator.joining(state, 0n, undefined, () => undefined))?.jobs;
  }

  private inWholeNumbers(states: number[], group: Separation): Inequality {
    const set = states.reduce((all, state) => all | only(state), 0n);
    const { weights } = this.separator.solve(set, group, () => undefined) ?? group;
    const refused = states.map((state) => this.unsafe[state]);
    const inequality = wholeWeights(this.columns, weights, refused, this.frontier.maximal);
    if (!inequality) throw new Error('A monitor has no whole weights.');
    return inequality;
  }

  private needed(inequalities: Inequality[]): Inequality[] {
    const tests = new Map(inequalities.map((own) => [own, this.columns.refusing(own)]));
    const refusals = this.unsafe.map((tally) => [...tests.values()].filter((refuses) => refuses(tally)).length);
    return [...tests].flatMap(([inequality, refuses]) => {
      const own = [...this.unsafe.keys()].filter((state) => refuses(this.unsafe[state]));
      if (own.some((state) => refusals[state] === 1)) return inequality;
      for (const state of own) refusals[state]--;
      return [];
    });
  }

  /** A bound must allow for the most favourable weight of a carried job, where a design must allow for the least. */
  private boundWithCarriers(monitor: Context['monitor']): number {
    const budget = new EffortBudget({ ...this.context, monitor }, EFFORT_PER_SECOND);
    let bound = Math.min(1, this.unsafe.length);
    attempt(() => {
      const separator = this.separatorWith('light', 'heavy');
      bound = rivalsAmong(separator, [...this.unsafe.keys()], (effort) => budget.spend(effort)).length;
    });
    return bound;
  }

  private separatorWith(safe: 'heavy' | 'light', unsafe: 'heavy' | 'light'): Separator {
    const { columns, frontier, context } = this;
    return new Separator(
      frontier.maximal.map((tally) => columns.flattened(tally, safe)),
      this.unsafe.map((tally) => columns.flattened(tally, unsafe)),
      context.solveProgram,
    );
  }

  private supervisor(limits: Context): Supervisor {
    const { plant, columns, sacrifices } = this;
    if (sacrifices.length === 0) return optimalSupervisor(plant, limits);
    const system = withConstraints(
      plant.system,
      sacrifices.map((own) => columns.constraintOf(own)),
    );
    const optimal = optimalSupervisor(buildPlant(system, plant.selection), limits);
    const [tests, tally] = [sacrifices.map((own) => columns.refusing(own)), new Int32Array(columns.size)];
    const admits = (jobs: Jobs) => {
      columns.tallyOf(jobs, tally);
      return !tests.some((refuses) => refuses(tally)) && optimal.admits(jobs);
    };
    return { ...optimal, admits };
  }

  /** This takes a job in parts, which can be in danger alone. */
  private hopeless(state: number): Refusal {
    const { plant } = this;
    const { jobs } = this.frontier.minimal[state];
    const held = [...jobs.keys()].filter((stage) => jobs[stage] > 0 && !plant.stages[stage].isToCome);
    const where = listed(held.map((stage) => `${jobs[stage]} at \`${stageLabel(plant, stage)}\``));
    const fact = `No monitors were found that prevent deadlock. The state with only ${where} must be refused, and a constraint that does so would let no job through.`;
    return Refusal.because(
      'no-monitors',
      `${fact} Keep \`supervisor optimal\` for this model.`,
      plant.stages[held[0]].at,
    );
  }
}
