import { Refusal } from '../runtime/refusal.js';

export function simulate(): never {
  throw Refusal.because('unsupported', 'Simulation is not available.');
}
