import type { Supervisor, RunWatch } from '../logic/supervisors/supervisor.js';
import type { Plant } from '../plant/plant.js';
import { watchOf, type Remembered } from '../policy/admission.js';
import { indexMoves, rulePolicy, type MoveIndex } from '../policy/move-index.js';
import type { Policy } from '../policy/policy.js';
import { baselineRules, compileRules } from '../policy/rules/compile.js';
import { OrderPolicy } from '../policy/rules/order-policy.js';
import { ValuePolicy, type ValueWeights } from '../policy/value/value-policy.js';
import type { OrderHabits } from '../report/lead-time.js';
import { type Baseline, type RuleTerms } from '../report/rules.js';
import type { Monitor } from '../runtime/monitor.js';
import type { Arrivals } from './orders.js';
import { Random, STREAM, type StreamKey } from './random.js';
import { leadTimeOver, replicate, throughputOver, type Replication, type RunLength } from './replication.js';
import { Overfull } from './job.js';
import { Simulator } from './simulator.js';

/** A policy that needs no state space, and so can be sent to another thread or machine. */
export type PolicySpec = RuleSpec | ValueWeights;

export interface RuleSpec {
  kind: 'rules';
  rules: RuleTerms[];
  habits?: OrderHabits;
}

/** A supervised plant on which runs are made, one at a time. */
export class Trials {
  readonly layout: MoveIndex;
  private readonly admission: RunWatch;

  constructor(
    readonly plant: Plant,
    supervisor: Supervisor,
    readonly monitor: Monitor,
    /** Without it, the supply of jobs is endless. */
    readonly arrivals?: Arrivals,
    remembered?: Remembered,
  ) {
    this.layout = indexMoves(plant);
    // The orders set the mix, so no rule keeps one.
    if (arrivals) this.layout.scope.mix = null;
    this.admission = watchOf(plant, supervisor, remembered);
  }

  policyOf(policy: PolicySpec): Policy {
    if (policy.kind === 'value') return new ValuePolicy(this.layout, policy);
    if (!this.arrivals) return rulePolicy(policy.rules, this.layout);
    return new OrderPolicy(compileRules(policy.rules, this.layout.scope), this.plant, policy.habits);
  }

  baseline(name: Baseline): RuleSpec {
    return { kind: 'rules', rules: baselineRules(name, this.layout.scope) };
  }

  /** Starts a run. The previous run must not be continued, because both share one `RunWatch`. */
  start(policy: Policy, key: StreamKey): Simulator {
    const { admission, monitor, arrivals } = this;
    return new Simulator(this.plant, policy, { key, admission, monitor, arrivals });
  }

  /** Null if the policy overfills the plant. */
  replicate(policy: Policy, key: StreamKey, span: RunLength): Replication | null {
    // With fixed times, runs would otherwise all cut the plant's period at the same points.
    const random = new Random([...key, STREAM.span]);
    const warmUp = span.warmUp * (1 + random.uniform());
    const length = span.length * (0.75 + random.uniform() / 2);
    return unlessOverfull(() => replicate(this.start(policy, key), { ...span, warmUp, length }));
  }

  /** One short run. A policy that overfills the plant scores 0. */
  score(policy: PolicySpec, key: StreamKey, events: number): Score {
    const simulator = this.start(this.policyOf(policy), key);
    const span = { warmUp: Infinity, length: Infinity, mostEvents: events };
    return { throughput: unlessOverfull(() => throughputOver(simulator, span)) ?? 0, jobs: simulator.jobCount };
  }

  /** One short run under orders. It is infinite for a policy that overfills the plant. */
  leadTime(policy: PolicySpec, key: StreamKey, events: number): number {
    const span = { warmUp: Infinity, length: Infinity, mostEvents: events };
    return unlessOverfull(() => leadTimeOver(this.start(this.policyOf(policy), key), span)) ?? Infinity;
  }
}

export interface Score {
  throughput: number;
  /** The jobs in the system at the end. */
  jobs: number;
}

export function unlessOverfull<Result>(run: () => Result): Result | null {
  try {
    return run();
  } catch (error) {
    if (error instanceof Overfull) return null;
    throw error;
  }
}
