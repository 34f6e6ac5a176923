import { pollingBy } from '../../runtime/effort.js';
import type { Monitor } from '../../runtime/monitor.js';
import { Interrupted, Unfinished } from '../../runtime/refusal.js';
import { count } from '../../wording/numbers.js';

/** No machine builds more nodes than this in a millisecond and also makes enough passes for a policy. */
const MOST_NODES_PER_MILLISECOND = 5000;
/** How long after the deadline a policy may still be worked out: a share of the time allowed, but at least this. */
const OVERTIME = { share: 0.04, leastMilliseconds: 300 };
/** The same after a cancellation, as a share of the time spent. The user is waiting for the result. */
const AFTER_CANCELLING = { share: 0.5, leastMilliseconds: 2000 };
/** Working out a policy and proving its throughput takes about as long as this many extractions. */
const EXTRACTIONS_TO_FINISH = { fixed: 2.5, perSolve: 0.5 };

/** Refuses at once if building the nodes, which cannot be interrupted everywhere, would use up the time. */
export function requireTimeFor(nodes: number, monitor: Monitor): void {
  if (monitor.deadline === Infinity || nodes <= MOST_NODES_PER_MILLISECOND * OVERTIME.leastMilliseconds) return;
  if (nodes > MOST_NODES_PER_MILLISECOND * (monitor.deadline - monitor.now()))
    throw new Unfinished('time-limit', `The model has ${count(nodes)} nodes, too many to solve within the time limit.`);
}

/**
 * Keeps one solve within its time limit. The passes leave only values, and working out the policy from them can take
 * longer than they did. So the search ends early enough for that, and the rest is given up if it still runs late.
 */
export class Timekeeper {
  /** Long steps call this with the effort that they have spent. It throws `Interrupted` if they must stop. */
  readonly spend = pollingBy(() => this.poll());
  /** How many systems of equations the proof of the best policy so far needs. */
  solvesToFinish = 1;
  private readonly started: number;
  private readonly overtime: number;
  /** Of the longest extraction so far. */
  private extractionTime?: number;
  private poll = () => this.monitor.throwIfInterrupted();

  constructor(private readonly monitor: Monitor) {
    this.started = monitor.now();
    this.overtime = Math.max(OVERTIME.leastMilliseconds, OVERTIME.share * (monitor.deadline - this.started));
  }

  get hasExtracted(): boolean {
    return this.extractionTime !== undefined;
  }

  /** Makes an extraction, and notes how long it took. */
  timeExtraction(extract: () => void): void {
    const before = this.monitor.deadline < Infinity ? this.monitor.now() : undefined;
    extract();
    this.extractionTime = Math.max(this.extractionTime ?? 0, before === undefined ? 0 : this.monitor.now() - before);
  }

  /** Whether the time left is needed to finish. Until an extraction is timed, `millisecondsForecast` stands in for that. */
  isPressed(millisecondsForecast: number): boolean {
    const { monitor, extractionTime, overtime } = this;
    const extractions = EXTRACTIONS_TO_FINISH.fixed + EXTRACTIONS_TO_FINISH.perSolve * this.solvesToFinish;
    const needed = extractionTime === undefined ? millisecondsForecast : extractions * extractionTime;
    if (monitor.deadline === Infinity || needed <= overtime / 2) return false;
    const keptBack = Math.min(needed - overtime / 2, (monitor.deadline - this.started) / 2);
    return monitor.now() + keptBack >= monitor.deadline;
  }

  /** Runs the work that follows the search. Unless it `mustFinish`, it throws `Unfinished` once the overtime is over. */
  finish<Result>(work: () => Result, mustFinish = false): Result {
    const { monitor, poll } = this;
    let lastMoment = monitor.deadline + this.overtime;
    this.poll = () => {
      const reason = monitor.interruption();
      if (!reason || mustFinish) return;
      const now = monitor.now();
      if (reason === 'cancelled') {
        const patience = Math.max(AFTER_CANCELLING.leastMilliseconds, AFTER_CANCELLING.share * (now - this.started));
        lastMoment = Math.min(lastMoment, now + (monitor.wantsBestSoFar ? patience : 0));
      }
      if (now >= lastMoment) throw new Interrupted(reason);
    };
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Interrupted)) throw error;
      const cause = error.reason === 'cancelled' ? 'The analysis was cancelled' : 'The time limit was reached';
      throw new Unfinished(error.reason, `${cause} before the solver had worked out a policy.`);
    } finally {
      this.poll = poll;
    }
  }
}
