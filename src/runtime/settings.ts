import type { Options, RuleOptions } from '../report/options.js';
import { Refusal } from './refusal.js';

/** The common options, checked and with their defaults. */
export interface Settings {
  maxMemory: number;
  tolerance: number;
  timeLimit: number | null;
  seed: number;
  estimate: boolean;
}

/** A wrong option. The command answers it with the exit status for wrong usage. */
export function badOption(message: string): Refusal {
  return Refusal.because('bad-option', message);
}

export function settingsOf({
  maxMemory = '4GB',
  tolerance = 1e-6,
  timeLimit,
  seed = 1,
  threads = 1,
  estimate = true,
  rules = 0,
}: Options & RuleOptions): Settings {
  if (!Number.isInteger(rules) || rules < 0 || rules > 50)
    throw badOption(`The number of rules must be a whole number from 0 to 50, not ${rules}.`);
  if (!(tolerance >= 1e-14 && tolerance < 1))
    throw badOption(`The tolerance must be at least 1e-14 and below 1, not ${tolerance}.`);
  if (timeLimit !== undefined && !(timeLimit > 0))
    throw badOption(`The time limit must be a number of seconds above 0, not ${timeLimit}.`);
  if (!Number.isSafeInteger(seed)) throw badOption(`The seed must be a whole number, not ${seed}.`);
  if (!Number.isInteger(threads) || threads < 1)
    throw badOption(`The number of threads must be a whole number, 1 or more, not ${threads}.`);
  return { maxMemory: bytesOf(maxMemory), tolerance, timeLimit: timeLimit ?? null, seed, estimate };
}

export function oneOf<Choice extends string>(what: string, value: string, choices: readonly Choice[]): Choice {
  const choice = choices.find((known) => known === value);
  if (choice === undefined) throw badOption(`There is no ${what} \`${value}\`. Use one of: ${choices.join(', ')}.`);
  return choice;
}

function bytesOf(size: number | string): number {
  const [, amount, prefix = ''] = /^\s*(\d+\.?\d*|\.\d+)\s*([kmgt])?(?:i?b)?\s*$/i.exec(String(size)) ?? [];
  const bytes = Number(amount) * 1024 ** (prefix ? 'kmgt'.indexOf(prefix.toLowerCase()) + 1 : 0);
  if (!(bytes >= 2 ** 20))
    throw badOption(`The memory limit must be a size of at least 1MB, such as 500MB or 4GB, not \`${size}\`.`);
  return Math.floor(bytes);
}
