import { addNeeds, applyMove, type Jobs, type Move } from '../../plant/moves.js';
import type { Plant } from '../../plant/plant.js';
import { OUTSIDE } from '../../plant/stages.js';
import type { RunWatch } from './supervisor.js';
import type { Traffic, TrafficSafety } from './traffic.js';

/**
 * Follows one run, and answers most questions without a search. A move from a safe state is safe if its job can then
 * finish alone. A move that was refused stays so while the jobs that it would jam with stand where they stood.
 */
export class TrafficWatch implements RunWatch {
  private readonly jobs: Jobs;
  private readonly free: Int32Array;
  private readonly traffic: Traffic = [];
  /** By move: the jam that it last led into. */
  private readonly refusals: (Traffic | null)[];

  constructor(
    private readonly plant: Plant,
    private readonly safety: TrafficSafety,
  ) {
    this.jobs = new Int32Array(plant.stages.length);
    this.free = plant.capacities.slice();
    this.refusals = plant.moves.map(() => null);
  }

  restart(): void {
    this.jobs.fill(0);
    this.free.set(this.plant.capacities);
    this.traffic.length = 0;
  }

  follow(move: Move, times: number): void {
    const { traffic, free, plant } = this;
    const from = times > 0 ? move.from : move.to;
    const to = times > 0 ? move.to : move.from;
    applyMove(this.jobs, move, times);
    if (from !== OUTSIDE) {
      addNeeds(free, plant.stages[from].holds, 1);
      for (let job = traffic.indexOf(from) + 1; job < traffic.length; job++) traffic[job - 1] = traffic[job];
      traffic.pop();
    }
    if (to === OUTSIDE) return;
    addNeeds(free, plant.stages[to].holds, -1);
    let job = traffic.length;
    for (; job > 0 && traffic[job - 1] > to; job--) traffic[job] = traffic[job - 1];
    traffic[job] = to;
  }

  admits(move: Move): boolean {
    const { id, to } = move;
    if (to === OUTSIDE) return true;
    if (this.isStillRefused(move)) return false;
    if (this.canFinishAfter(move)) return true;
    this.follow(move, 1);
    try {
      this.refusals[id] = this.safety.jamOf(this.traffic);
    } finally {
      this.follow(move, -1);
    }
    return this.refusals[id] === null;
  }

  private isStillRefused({ id, from, to }: Move): boolean {
    const jam = this.refusals[id];
    if (!jam) return false;
    for (let job = 0, alike = 0; job < jam.length; job++) {
      const stage = jam[job];
      alike = job > 0 && jam[job - 1] === stage ? alike + 1 : 1;
      if (this.jobs[stage] + Number(stage === to) - Number(stage === from) < alike) return false;
    }
    return true;
  }

  private canFinishAfter({ from, to }: Move): boolean {
    const { free, plant, safety } = this;
    if (from !== OUTSIDE) addNeeds(free, plant.stages[from].holds, 1);
    const isOpen = safety.waysOut.isOpen(to, free);
    if (from !== OUTSIDE) addNeeds(free, plant.stages[from].holds, -1);
    return isOpen;
  }
}
