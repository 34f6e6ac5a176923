import { formatModel } from '../language/format.js';
import { Refusal } from '../runtime/refusal.js';
import { requireText } from './arguments.js';
import { RasError } from './error.js';

/** The model's text laid out, with its comments. Throws a `RasError` if the text has syntax errors. */
export function format(text: string): string {
  requireText(text);
  try {
    return formatModel(text);
  } catch (error) {
    throw error instanceof Refusal ? new RasError(error.diagnostics) : error;
  }
}
