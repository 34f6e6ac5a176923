import type { Environment, Solved } from './environment.js';
import type { Request } from './run.js';

/** Answers a question about a finished analysis, in the worker that still holds its solution. */
export function answer(
  question: unknown,
  _request: Request,
  _solved: Solved | undefined,
  _environment: Environment,
): unknown {
  return question;
}
