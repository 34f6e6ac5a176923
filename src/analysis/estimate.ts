import type { TooLarge } from '../runtime/refusal.js';

export function estimateSolve(reason: TooLarge): never {
  throw reason;
}

export function estimateThin(reason: TooLarge): never {
  throw reason;
}
