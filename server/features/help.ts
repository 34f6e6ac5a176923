/** What a word of the language means, for hovers and completion. In Markdown. */
export interface Help {
  meaning: string;
  example: string;
}

const help = (meaning: string, example: string): Help => ({ meaning, example });

export const KEYWORD_HELP = new Map<string, Help>([
  ['param', help('Names a value, so that it can be used in several places, and swept.', 'param speed = 3')],
  [
    'resource',
    help('Declares what jobs hold and give back: machines, robots, zones, buffers.', 'resource Robot, Oven'),
  ],
  [
    'capacity',
    help('How many identical units each of these resources has. Without it, 1.', 'resource Rack capacity 4'),
  ],
  ['process', help('A type of job, with its stages and the routes through them.', 'process Bracket { … }')],
  ['stage', help('One step of a process: what a job holds there, and for how long.', 'stage mill uses CNC time 4 min')],
  [
    'uses',
    help(
      'A job needs all of these together, and keeps them until it gets those of its next stage.',
      'stage cure uses Oven + 2 * Rack',
    ),
  ],
  [
    'time',
    help(
      'The mean of an exponential time, or another distribution. `time 0` is a waiting place.',
      'time erlang(3, 4 min)',
    ),
  ],
  ['rate', help('An exponential time whose mean is one over this rate.', 'rate 12/h')],
  [
    'route',
    help(
      'Joins stages by edges. Every path from a first stage to a last one is a plan.',
      'route load -> (mill | turn) -> cure',
    ),
  ],
  ['limit', help('At most this many jobs of the process are in the system.', 'limit 5')],
  ['keep', help('The budget for thinning: of this process or, outside any process, of all together.', 'keep 3 edges')],
  ['pin', help('These stages and edges survive thinning.', 'pin load -> mill')],
  ['drop', help('Takes a stage or an edge out of service, for every analysis.', 'drop load -> turn')],
  [
    'mix',
    help(
      'Throughputs must stand in these proportions. Without a mix, their total is maximized.',
      'mix Bracket = 2, Plate = 1',
    ),
  ],
  [
    'supervisor',
    help(
      'Which rule keeps the system out of deadlock. Of several joined by `|`, the best is used.',
      'supervisor banker | run',
    ),
  ],
  [
    'optimal',
    help('Admits every state from which the system can still be emptied. It is the default.', 'supervisor optimal'),
  ],
  [
    'banker',
    help(
      'Admits a state if its jobs can finish one after another. It is quick, but may cost throughput.',
      'supervisor banker',
    ),
  ],
  [
    'run',
    help(
      'Reserves resources ahead by their rank, lowest first. Without a ranking, a good one is searched for.',
      'supervisor run(A, B < C)',
    ),
  ],
  ['phases', help('The most phases with which exact analysis fits a distribution. Without it, 4.', 'phases 8')],
]);

/** By the plural. After `keep`, `stage` and `route` mean these and not the statements. */
export const MEASURE_HELP = new Map<string, Help>([
  ['edges', help('The budget counts the edges that are kept.', 'keep 3 edges')],
  ['stages', help('The budget counts the stages that are kept, as a plant counts qualifications.', 'keep 4 stages')],
  [
    'routes',
    help('The budget counts the plans that are kept: paths from a first stage to a last one.', 'keep 2 routes'),
  ],
]);

export const DISTRIBUTION_HELP = new Map<string, Help>([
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
  ['fixed', help('A time that never varies. Exact analysis fits it by phases.', 'time fixed(4 min)')],
]);

export const UNIT_NAMES = new Map([
  ['s', 'seconds'],
  ['min', 'minutes'],
  ['h', 'hours'],
  ['d', 'days'],
  ['ms', 'milliseconds'],
]);

export function helpText({ meaning, example }: Help): string {
  return `${meaning}\n\n\`\`\`ras\n${example}\n\`\`\``;
}
