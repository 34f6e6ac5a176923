import type { KeywordHelp } from '../../src/language/statements/statement.js';

// The help for keywords stands with their statements, in src/language/statements.

const help = (meaning: string, example: string): KeywordHelp => ({ meaning, example });

export const DISTRIBUTION_HELP = new Map<string, KeywordHelp>([
  ['exponential', help('An exponential time with this mean, also under `times fixed`.', 'time exponential(4 min)')],
  [
    'erlang',
    help(
      'The sum of `k` exponential phases: the more, the steadier. Exact analysis takes it as it is.',
      'time erlang(3, 4 min)',
    ),
  ],
  [
    'gamma',
    help('`cv` is the standard deviation over the mean. Exact analysis fits it by phases.', 'time gamma(4 min, 0.5)'),
  ],
  [
    'lognormal',
    help(
      'Has a long tail. `cv` is the standard deviation over the mean. Exact analysis fits it by phases.',
      'time lognormal(4 min, 0.5)',
    ),
  ],
  [
    'uniform',
    help('Any time between the two is as likely. Exact analysis fits it by phases.', 'time uniform(3 min, 5 min)'),
  ],
  [
    'triangular',
    help(
      'The least, the likeliest and the greatest time. Exact analysis fits it by phases.',
      'time triangular(3 min, 4 min, 7 min)',
    ),
  ],
  [
    'fixed',
    help('A time that never varies. Beside random times, exact analysis fits it by phases.', 'time fixed(4 min)'),
  ],
]);

export const FORK_HELP = help(
  'A fork is one move that starts a part in each stage of the group. A join is one move that needs a finished part in each.',
  'route cut -> (legs & seat) -> fit',
);

export const UNIT_NAMES = new Map([
  ['s', 'seconds'],
  ['min', 'minutes'],
  ['h', 'hours'],
  ['d', 'days'],
  ['ms', 'milliseconds'],
]);

export function helpText({ meaning, example }: KeywordHelp): string {
  return `${meaning}\n\n\`\`\`ras\n${example}\n\`\`\``;
}
