import type { Path, System } from '../../model/system.js';
import { meanOf } from '../../model/time.js';
import { travelTime } from '../../model/trips.js';
import type { Candidate } from '../selections/candidate.js';

/** A kept path, and the jobs that take it per unit of time. */
interface Stream {
  path: Path;
  flow: number;
}

/**
 * A rough measure of how long a selection's vehicles are on their way, by which to guess at good selections before any
 * is simulated. A vehicle waits for another that is in the same zone, and for the whole of a stretch on which one comes
 * towards it. The chance of that grows with the other's flow and time, and the wait with its time again.
 */
export class Congestion {
  private readonly meetings = new Map<Path, Map<Path, number>>();
  /** By resource: the mean wait for the stages that use it, for a vehicle that wants to pass. */
  private readonly atStations: Float64Array;

  /**
   * @param flows By process and stage: the jobs that enter it per unit of time.
   * @param oncoming How many times a wait for oncoming traffic counts, since it holds up those behind as well.
   */
  constructor(
    private readonly system: System,
    private readonly flows: number[][],
    private readonly oncoming: number,
  ) {
    this.atStations = new Float64Array(system.resources.length);
    system.processes.forEach(({ stages }, process) =>
      stages.forEach(({ needs, time }, stage) => {
        for (const { resource } of needs)
          this.atStations[resource] += flows[process][stage] * this.waitIn(resource, time ? meanOf(time) : 0);
      }),
    );
  }

  /** The mean number of vehicles that travel or wait. Fewer is better. */
  of(candidate: Candidate): number {
    const streams = candidate.flatMap(({ network, parts }, process) =>
      network.trips.flatMap((trip) => {
        const kept = network.pathsOf[trip].filter((part) => parts[part]);
        return kept.map((part): Stream => ({
          path: network.legsOf(part),
          flow: this.flows[process][trip] / kept.length,
        }));
      }),
    );
    let vehicles = 0;
    for (const { path, flow } of streams) {
      let time = path.reduce((sum, { to }) => sum + this.atStations[to], travelTime(path));
      for (const other of streams) time += other.flow * this.meeting(path, other.path);
      vehicles += flow * time;
    }
    return vehicles;
  }

  /** The mean wait on one path for each unit of flow on the other. */
  private meeting(path: Path, other: Path): number {
    const known = this.meetings.get(path) ?? new Map<Path, number>();
    this.meetings.set(path, known);
    let wait = known.get(other);
    if (wait !== undefined) return wait;
    const cameFrom = new Map(path.map(({ from, to }) => [to, from]));
    let stretch = (wait = 0);
    for (const { from, to, time } of other) {
      if (cameFrom.has(to)) wait += this.waitIn(to, meanOf(time));
      const isOncoming = cameFrom.get(from) === to && this.system.resources[to].capacity === 1;
      // The square of the stretch's time, halved, grows by this much.
      if (isOncoming) wait += (stretch + meanOf(time) / 2) * meanOf(time) * this.oncoming;
      stretch = isOncoming ? stretch + meanOf(time) : 0;
    }
    known.set(other, wait);
    return wait;
  }

  private waitIn(resource: number, time: number): number {
    return (time / this.system.resources[resource].capacity) ** 2;
  }
}
