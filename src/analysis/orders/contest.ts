import type { Diagnostic } from '../../report/report.js';
import type { Compared, PolicyName } from '../../report/simulate.js';
import { diagnostic, Interrupted } from '../../runtime/refusal.js';
import { Overfull } from '../../simulation/job.js';
import { findLimit, settlingTime, type LimitVerdict } from '../../simulation/limit.js';
import { ShortRuns, type RatedPolicy } from '../../simulation/load-curve.js';
import { STREAM } from '../../simulation/random.js';
import type { Sample } from '../../simulation/sample.js';
import { withShareOfTime, type SimulationSetup } from '../../simulation/setup.js';
import { sum } from '../../simulation/statistics.js';
import type { PolicySpec } from '../../simulation/trials.js';
import { tuneForOrders } from '../../simulation/tuning/for-orders.js';
import type { Tuned } from '../../simulation/tuning/tuning.js';
import { beyondPolicy, shortfallText } from './refusals.js';

/** The work that may go into finding the limit of the policy that is reported, and into that of any other. */
const OWN_LIMIT = { mostEvents: 2e7, precision: 0.015 };
const RIVAL_LIMIT = { mostEvents: 1e6 };
/** A rival's lead time counts as settled if its runs last this many of its settling times. */
const LEAST_SETTLINGS = 5;

/** A policy that keeps up with the demand. */
export interface Capable extends RatedPolicy {
  name: PolicyName;
  tuned?: Tuned;
  /** For `scalable`: a policy that keeps up with clearly more orders. */
  sturdier?: RatedPolicy;
}

/** Admits to a simulation only the policies that keep up with the demand, and ranks them by lead time. */
export class Contest {
  /** Says which policies were left out, and why. */
  readonly notes: Diagnostic[] = [];

  constructor(
    private readonly setup: SimulationSetup,
    private readonly demand: number,
    private readonly seed: number,
  ) {}

  /** The policy that is reported. Without `policy`, the scalable one is tuned. */
  async admit(name: PolicyName, policy?: PolicySpec): Promise<Capable> {
    const { found, ...entry } = await this.rate(name, policy, OWN_LIMIT);
    if (!found) throw new Overfull();
    if (found.verdict !== 'met') throw beyondPolicy(this.setup, name, this.demand, found);
    return { ...entry, limit: found.limit };
  }

  /** Those of the others that keep up, as far as a quarter of the time that is left can tell. */
  async admitRivals(rivals: [PolicyName, PolicySpec?][]): Promise<Capable[]> {
    const { setup, demand } = this;
    const { monitor } = setup.environment;
    const until = withShareOfTime(monitor, 0.25).deadline;
    const admitted: Capable[] = [];
    for (const [name, policy] of rivals) {
      let reason = 'was not tried in the time allowed';
      try {
        if (monitor.now() < until) {
          const { found, ...entry } = await this.rate(name, policy, RIVAL_LIMIT, 0.15);
          if (found?.verdict === 'met') {
            admitted.push({ ...entry, limit: found.limit });
            continue;
          }
          reason = found ? shortfallText(found, demand, setup.plant.system.unit) : 'puts too many jobs in the system';
        }
      } catch (error) {
        if (!(error instanceof Interrupted)) throw error;
      }
      this.notes.push(diagnostic('info', 'not-compared', `${name} is left out of the comparison: it ${reason}.`));
    }
    return admitted;
  }

  /** The shortest lead time first. All rows come from the same runs, which may be shorter than the reported ones. */
  ranking(policies: Capable[], samples: (Sample | null)[]): Compared[] {
    const rows = samples
      .flatMap((sample, index) => {
        const [times, figures] = [sample?.leadTimes, sample?.leadTimes?.figures()];
        return sample && times && figures ? { ...policies[index], sample, times, figures } : [];
      })
      .sort((a, b) => a.figures.mean - b.figures.mean);
    if (rows.length < 2) return [];
    return rows.flatMap(({ name, limit, sample, times, figures }) => {
      const [ratio, shareOfBest] = [times.shareOf(rows[0].times), sample.shareOf(rows[0].sample)];
      if (!ratio || !shareOfBest) return [];
      const settling = settlingTime(this.setup.plant, limit, this.demand);
      const isUnsettled = times.isGrowing() || sample.length / sample.size < LEAST_SETTLINGS * settling;
      const stays = sum(sample.waits.map(({ jobs }) => jobs));
      return {
        policy: name,
        throughput: sample.throughput(),
        shareOfBest,
        jobs: sample.jobs,
        timeInSystem: sample.timesInSystem().mean(),
        ...(sample.waits.length > 0 && {
          overstayed: sum(sample.waits.map((own) => own.overstayed)) / Math.max(1, stays),
        }),
        leadTime: { ...figures, ratio },
        ...(isUnsettled && { isUnsettled }),
      };
    });
  }

  private async rate(
    name: PolicyName,
    given: PolicySpec | undefined,
    work: typeof RIVAL_LIMIT,
    shareForTuning = 0.4,
  ): Promise<Omit<Capable, 'limit'> & { found?: LimitVerdict }> {
    const { setup, demand, seed } = this;
    const limitOf = (policy: PolicySpec) => findLimit(setup, policy, { seed, demand, ...work });
    if (given) return { name, policy: given, found: await limitOf(given) };

    const { quick, sturdy } = tuneForOrders(
      setup,
      demand,
      seed,
      withShareOfTime(setup.environment.monitor, shareForTuning),
    );
    const first = { name, policy: quick.policy, tuned: quick };
    if (JSON.stringify(quick.policy) === JSON.stringify(sturdy.policy))
      return { ...first, found: await limitOf(quick.policy) };
    const second = { name, policy: sturdy.policy, tuned: sturdy, found: await limitOf(sturdy.policy) };
    const found = await limitOf(quick.policy);
    const isSturdier = second.found && second.found.limit.mean > (found?.limit.mean ?? 0);
    if (found?.verdict !== 'met') return isSturdier || second.found?.verdict === 'met' ? second : { ...first, found };
    if (second.found?.verdict !== 'met' || second.found.limit.lower <= found.limit.upper) return { ...first, found };

    // The trials of the tuning flatter a policy that is near its limit, so the two meet again in runs that fit their loads.
    const sturdier = { policy: sturdy.policy, limit: second.found.limit };
    const runs = new ShortRuns(setup, seed, found.limit.eventsPerJob);
    const other = await runs.leadTimeAt(demand, sturdier, STREAM.finalists);
    const own = await runs.leadTimeAt(demand, { policy: quick.policy, limit: found.limit }, STREAM.finalists);
    return own && other && own.lower < other.upper ? { ...first, found, sturdier } : second;
  }
}
