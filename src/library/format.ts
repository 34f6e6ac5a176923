import { formatModel } from '../language/format.js';
import { Refusal } from '../runtime/refusal.js';
import { RasError } from './call.js';

/** The model's text laid out, with its comments. Throws a `RasError` if the text has syntax errors. */
export function format(text: string): string {
  try {
    return formatModel(text);
  } catch (error) {
    throw error instanceof Refusal ? new RasError(error.diagnostics) : error;
  }
}
