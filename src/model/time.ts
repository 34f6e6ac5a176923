/** The distribution of a stage's processing time. `instant` is a waiting place; all others have a mean above zero. */
export type Time =
  | { kind: 'instant' }
  | { kind: 'exponential'; mean: number }
  | { kind: 'erlang'; shape: number; mean: number }
  | { kind: 'gamma' | 'lognormal'; mean: number; cv: number }
  | { kind: 'uniform'; low: number; high: number }
  | { kind: 'triangular'; low: number; mode: number; high: number }
  | { kind: 'fixed'; value: number };

export function meanOf(time: Time): number {
  switch (time.kind) {
    case 'instant':
      return 0;
    case 'uniform':
      return (time.low + time.high) / 2;
    case 'triangular':
      return (time.low + time.mode + time.high) / 3;
    case 'fixed':
      return time.value;
    default:
      return time.mean;
  }
}

export function varianceOf(time: Time): number {
  switch (time.kind) {
    case 'instant':
    case 'fixed':
      return 0;
    case 'exponential':
      return time.mean ** 2;
    case 'erlang':
      return time.mean ** 2 / time.shape;
    case 'gamma':
    case 'lognormal':
      return (time.mean * time.cv) ** 2;
    case 'uniform':
      return (time.high - time.low) ** 2 / 12;
    case 'triangular':
      return ((time.high - time.low) ** 2 + (time.mode - time.low) ** 2 + (time.high - time.mode) ** 2) / 36;
  }
}
