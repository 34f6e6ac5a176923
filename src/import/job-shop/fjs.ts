import { MOST_STAGES } from '../limits.js';
import type { Numbers, ShopJob } from './numbers.js';

/** A job is its number of operations; an operation is its number of machines, then each, from 1, with its time. */
export function readFlexibleJob(numbers: Numbers, job: number, machines: number): ShopJob {
  const operations = numbers.whole(`the number of operations of job ${job}`, 1, MOST_STAGES);
  return Array.from({ length: operations }, (_, index) => {
    const operation = `operation ${index + 1} of job ${job}`;
    const alternatives = numbers.whole(`the number of machines for ${operation}`, 1, machines);
    return Array.from({ length: alternatives }, () => numbers.alternative(operation, 1, machines));
  });
}
