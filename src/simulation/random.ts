import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';
import type { Time } from '../model/time.js';
import type { PlantStage } from '../plant/stages.js';

/** Whole numbers that name a stream of random numbers: the user's seed, then whatever tells its uses apart. */
export type StreamKey = readonly number[];

/** Each use of random numbers has its own stream. These keys are negative, because the stages use their indexes. */
export const STREAM = {
  phases: -1,
  span: -2,
  decisions: -3,
  pilot: -4,
  estimate: -5,
  trace: -6,
  tuning: -7,
  learning: -8,
  race: -9,
  screening: -10,
  finalists: -11,
  heats: -12,
  changeovers: -13,
  failures: -14,
  draws: -15,
  orders: -16,
  limit: -17,
  curve: -18,
};

/**
 * Names a stage alike in every selection of routes. A carrier's pick and place must not share their stage's numbers, nor
 * may the legs of a trip share theirs. Several legs can be on one lane, so only their names tell them apart.
 */
export function streamOf({ process, local, transfer, leg, name }: PlantStage): StreamKey {
  if (leg && !transfer) return [process, local, ...Array.from(name, (character) => character.codePointAt(0) ?? 0)];
  return transfer ? [process, local, transfer.carrier, Number(transfer.step === 'pick')] : [process, local];
}

/** One stream of random numbers. Equal keys give equal streams, and different keys independent ones. */
export class Random {
  private readonly generator;

  constructor(key: StreamKey) {
    const word = (lane: number) => {
      const absorb = (hash: number, half: number) => scramble(hash + scramble(half ^ lane));
      return key.reduce((hash, part) => absorb(absorb(hash, part), Math.floor(part / 2 ** 32)), lane);
    };
    this.generator = xoroshiro128plusFromState([0x243f6a88, 0x13198a2e, 0x299f31d0, 0x082efa98].map(word));
  }

  /** A uniform number from 0 to below 1. */
  uniform(): number {
    return uniformFloat64(this.generator);
  }

  below(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  /** With mean 1. */
  exponential(): number {
    return -Math.log(1 - this.uniform());
  }

  /** Box and Muller's method. */
  normal(): number {
    return Math.sqrt(2 * this.exponential()) * Math.cos(2 * Math.PI * this.uniform());
  }

  /** With scale 1, by Marsaglia and Tsang's method. */
  gamma(shape: number): number {
    if (shape < 1) return this.gamma(shape + 1) * Math.exp(-this.exponential() / shape);
    const d = shape - 1 / 3;
    for (;;) {
      const x = this.normal();
      const root = 1 + x / Math.sqrt(9 * d);
      const v = root * root * root;
      const u = this.uniform();
      if (v > 0 && (u < 1 - 0.0331 * x * x * x * x || Math.log(u) < (x * x) / 2 + d * (1 - v + Math.log(v))))
        return d * v;
    }
  }
}

/** The finaliser of MurmurHash3. */
function scramble(value: number): number {
  let mixed = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}

/** Draws from the true distribution. */
export function drawTime(time: Time, random: Random): number {
  switch (time.kind) {
    case 'exponential':
      return time.mean * random.exponential();
    case 'instant':
      return 0;
    case 'fixed':
      return time.value;
    case 'erlang':
      return (time.mean / time.shape) * random.gamma(time.shape);
    case 'gamma': {
      const shape = 1 / time.cv ** 2;
      return shape > 1e30 ? time.mean : (time.mean / shape) * random.gamma(shape);
    }
    case 'lognormal': {
      const variance = Math.log1p(time.cv ** 2);
      return time.mean * Math.exp(Math.sqrt(variance) * random.normal() - variance / 2);
    }
    case 'uniform':
      return time.low + (time.high - time.low) * random.uniform();
    case 'triangular': {
      const { low, mode, high } = time;
      const along = (high - low) * random.uniform();
      return along < mode - low
        ? low + Math.sqrt(along * (mode - low))
        : high - Math.sqrt((high - low - along) * (high - mode));
    }
  }
}
