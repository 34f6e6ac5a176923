import type { Monitor } from '../../runtime/monitor.js';
import { Refusal } from '../../runtime/refusal.js';
import { listed } from '../../wording/phrases.js';
import type { Address } from './address.js';
import { VERSION } from './protocol.js';
import type { Enrolled } from './roster.js';

const SECONDS_FOR_A_FIRST_WORKER = 15;
const SECONDS_FOR_A_RETURN = 120;

/**
 * Tells the user when a study is waiting for a worker or for the server, and decides when to give up. It counts ticks
 * instead of reading the clock, so that the time for which the machine slept does not count.
 */
export class Lookout {
  /** The number of threads in all workers of this release. */
  threads = 0;
  private otherVersions: string[] = [];
  private hasSeenWorkers = false;
  private silentTicks = 0;
  private emptyTicks = 0;

  constructor(
    private readonly address: Address,
    private readonly monitor: Monitor,
  ) {}

  /** Called whenever the server has answered with its list of workers. */
  sees(workers: Enrolled[]): void {
    const own = workers.filter(({ version }) => version === VERSION);
    this.threads = own.reduce((sum, { threads }) => sum + threads, 0);
    this.otherVersions = [...new Set(workers.map(({ version }) => version))].filter((version) => version !== VERSION);
    this.hasSeenWorkers ||= own.length > 0;
    this.silentTicks = 0;
    if (own.length > 0) this.emptyTicks = 0;
  }

  /** Called each second while jobs are waiting. Returns the reason to give up, if there is one. */
  tick(): Refusal | undefined {
    const { shown, wait } = this.address;
    if (++this.silentTicks > 2) {
      this.monitor.report(() => ({ message: `Waiting for the Redis server at ${shown} to come back` }));
      const seconds = wait ?? SECONDS_FOR_A_RETURN;
      const message = `The Redis server at ${shown} has not answered for ${seconds} s. Run the same command again when it is back.`;
      return this.silentTicks > seconds + 2 ? Refusal.because('queue-unreachable', message) : undefined;
    }
    if (this.threads > 0) return undefined;
    this.monitor.report(() => ({ message: `Waiting for a worker of version ${VERSION} at ${shown}` }));
    const seconds = wait ?? (this.hasSeenWorkers ? SECONDS_FOR_A_RETURN : SECONDS_FOR_A_FIRST_WORKER);
    if (++this.emptyTicks < seconds) return undefined;
    if (this.otherVersions.length > 0) {
      const versions = `run version ${listed(this.otherVersions)} of RAS Studio, and this is ${VERSION}`;
      return Refusal.because('worker-version', `The workers at ${shown} ${versions}. Install one version everywhere.`);
    }
    const advice = 'Start one with `ras worker --queue`, or add ?wait=SECONDS to the address to wait longer.';
    return Refusal.because('no-workers', `No worker has served ${shown} for ${seconds} s. ${advice}`);
  }
}
