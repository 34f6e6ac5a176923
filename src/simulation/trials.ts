import type { Supervisor, Watch } from '../logic/supervisors/supervisor.js';
import type { Plant } from '../plant/plant.js';
import { watchOf } from '../policy/admission.js';
import { indexMoves, rulePolicy, type MoveIndex } from '../policy/move-index.js';
import type { Policy } from '../policy/policy.js';
import { baselineRules } from '../policy/rules/compile.js';
import { ValuePolicy, type ValueWeights } from '../policy/value/value-policy.js';
import { type Baseline, type RuleTerms } from '../report/rules.js';
import type { Monitor } from '../runtime/monitor.js';
import { Random, STREAM, type StreamKey } from './random.js';
import { replicate, throughputOver, type Replication, type RunLength } from './replication.js';
import { Overfull } from './job.js';
import { Simulator } from './simulator.js';

/** A policy that needs no state space, and so can be sent to another thread or machine. */
export type PolicySpec = RuleSpec | ValueWeights;

export interface RuleSpec {
  kind: 'rules';
  rules: RuleTerms[];
}

/** A supervised plant on which runs are made, one at a time. */
export class Trials {
  readonly layout: MoveIndex;
  private readonly admission: Watch;

  constructor(
    readonly plant: Plant,
    supervisor: Supervisor,
    readonly monitor: Monitor,
  ) {
    this.layout = indexMoves(plant);
    this.admission = watchOf(plant, supervisor);
  }

  policyOf(policy: PolicySpec): Policy {
    return policy.kind === 'rules' ? rulePolicy(policy.rules, this.layout) : new ValuePolicy(this.layout, policy);
  }

  baseline(name: Baseline): RuleSpec {
    return { kind: 'rules', rules: baselineRules(name, this.layout.scope) };
  }

  /** Starts a run. The previous run must not be continued, because both share one `Watch`. */
  start(policy: Policy, key: StreamKey): Simulator {
    return new Simulator(this.plant, policy, { key, admission: this.admission, monitor: this.monitor });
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
