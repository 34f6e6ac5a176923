import type { Numbers, ShopJob } from './numbers.js';

/** A job has as many operations as there are machines, each a machine counted from 0 and a time. */
export function readOrLibraryJob(numbers: Numbers, job: number, machines: number): ShopJob {
  return Array.from({ length: machines }, (_, index) => [
    numbers.alternative(`operation ${index + 1} of job ${job}`, 0, machines),
  ]);
}
