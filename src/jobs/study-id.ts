import type { Options } from '../report/options.js';
import { fingerprint } from './fingerprint.js';

/** These options say where and for how long the work runs. They do not change its results. */
const INCIDENTAL = ['queue', 'threads', 'timeLimit', 'journal', 'fresh'];

/** Work that is started again gets the same id, and so finds the results that it had already. */
export function studyId(work: { options: Options }): string {
  const options = Object.entries(work.options).filter(([name]) => !INCIDENTAL.includes(name));
  return fingerprint({ ...work, options: Object.fromEntries(options) });
}
