import type { Need } from '../../model/system.js';
import type { Plant } from '../../plant/plant.js';
import { deepestFirst } from '../../plant/stages.js';

/**
 * A refuge is a stage in which a job holds nothing that any other job may still ask for. The job can wait there until
 * all the others have left. Sets of resources are kept as bits.
 */
export class Refuges {
  private readonly words: number;
  /** By stage: what a job holds there, and what it may ask for from there on. */
  private readonly held: Int32Array;
  private readonly ahead: Int32Array;
  /** What at least one job may still ask for, what at least two may, and what the jobs other than one may. */
  private readonly once: Int32Array;
  private readonly twice: Int32Array;
  private readonly wanted: Int32Array;

  /** @param asked By stage: what a job must find free to enter it. */
  constructor({ stages, capacities }: Plant, asked: Need[][]) {
    const words = (this.words = Math.ceil(capacities.length / 32));
    const [held, ahead] = [new Int32Array(words * stages.length), new Int32Array(words * stages.length)];
    const add = (sets: Int32Array, stage: number, needs: Need[]) => {
      for (const { resource } of needs) sets[words * stage + (resource >> 5)] |= 1 << resource;
    };
    for (const stage of deepestFirst(stages)) {
      add(held, stage, stages[stage].holds);
      for (const next of stages[stage].successors) {
        add(ahead, stage, asked[next]);
        for (let word = 0; word < words; word++) ahead[words * stage + word] |= ahead[words * next + word];
      }
    }
    [this.held, this.ahead] = [held, ahead];
    [this.once, this.twice, this.wanted] = [new Int32Array(words), new Int32Array(words), new Int32Array(words)];
  }

  /** Takes note of the stages of all the jobs. */
  among(traffic: number[]): void {
    const { words, ahead } = this;
    for (let word = 0; word < words; word++) {
      let [once, twice] = [0, 0];
      for (let job = 0; job < traffic.length; job++) {
        const own = ahead[words * traffic[job] + word];
        twice |= once & own;
        once |= own;
      }
      this.once[word] = once;
      this.twice[word] = twice;
    }
  }

  /** Names the one of those jobs that seeks a refuge, by its stage. */
  seekFor(stage: number): void {
    const { words, ahead, once, twice, wanted } = this;
    for (let word = 0; word < words; word++) wanted[word] = twice[word] | (once[word] & ~ahead[words * stage + word]);
  }

  has(stage: number): boolean {
    const { words, held, wanted } = this;
    for (let word = 0; word < words; word++) if (held[words * stage + word] & wanted[word]) return false;
    return true;
  }

  /** How many of the jobs may still ask for something that is held in the stage. */
  claimantsOf(stage: number, traffic: number[]): number {
    const { words, held, ahead } = this;
    let claimants = 0;
    for (let job = 0; job < traffic.length; job++) {
      let shared = 0;
      for (let word = 0; word < words; word++)
        shared |= held[words * stage + word] & ahead[words * traffic[job] + word];
      if (shared !== 0) claimants++;
    }
    return claimants;
  }
}
