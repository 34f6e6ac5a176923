import type { Time } from '../model/time.js';

export interface Parameter {
  name: string;
  role: 'time' | 'shape' | 'cv';
}

export interface DistributionForm {
  parameters: Parameter[];
  /** Whether the arguments must stand in rising order. */
  rising?: boolean;
  make(values: number[]): Time;
}

const time = (name: string): Parameter => ({ name, role: 'time' });
const cv: Parameter = { name: 'cv', role: 'cv' };

export const DISTRIBUTIONS = new Map<string, DistributionForm>([
  ['exponential', { parameters: [time('mean')], make: ([mean]) => ({ kind: 'exponential', mean }) }],
  [
    'erlang',
    {
      parameters: [{ name: 'k', role: 'shape' }, time('mean')],
      make: ([shape, mean]) => ({ kind: 'erlang', shape, mean }),
    },
  ],
  ['gamma', { parameters: [time('mean'), cv], make: ([mean, cv]) => ({ kind: 'gamma', mean, cv }) }],
  ['lognormal', { parameters: [time('mean'), cv], make: ([mean, cv]) => ({ kind: 'lognormal', mean, cv }) }],
  [
    'uniform',
    { parameters: [time('low'), time('high')], rising: true, make: ([low, high]) => ({ kind: 'uniform', low, high }) },
  ],
  [
    'triangular',
    {
      parameters: [time('low'), time('mode'), time('high')],
      rising: true,
      make: ([low, mode, high]) => ({ kind: 'triangular', low, mode, high }),
    },
  ],
  ['fixed', { parameters: [time('t')], make: ([value]) => ({ kind: 'fixed', value }) }],
]);

export function signatureOf(kind: string, { parameters }: DistributionForm): string {
  return `${kind}(${parameters.map(({ name }) => name).join(', ')})`;
}
