import type { Environment } from '../environment.js';

export function perform(input: object, _environment: Environment): object {
  return input;
}
