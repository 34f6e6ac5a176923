import { answer } from '../../src/analysis/questions.js';
import { environmentFor, outcomeOf, systemOf } from '../support/models.js';

/** Runs an analysis on this thread, and gives its report and a function that questions it as the page does. */
export async function askerFor(analysis, text, options = {}) {
  const { report, solved } = await outcomeOf(analysis, text, options);
  const [request, environment] = [
    { analysis, system: systemOf(text, options), options },
    await environmentFor(options),
  ];
  return { report, ask: (question) => answer(question, request, solved, environment) };
}
