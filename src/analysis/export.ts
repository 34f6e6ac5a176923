import { Refusal } from '../runtime/refusal.js';

export function exportModel(): never {
  throw Refusal.because('unsupported', 'Export is not available.');
}
