import type { Options } from '../report/options.js';
import { fingerprint } from './fingerprint.js';

/** They say where and how long work runs, not what comes out. */
const INCIDENTAL = ['queue', 'threads', 'timeLimit', 'journal', 'fresh'];

/** The same when the same work is started again, so that it finds what it had finished. */
export function studyId(work: { options: Options }): string {
  const options = Object.entries(work.options).filter(([name]) => !INCIDENTAL.includes(name));
  return fingerprint({ ...work, options: Object.fromEntries(options) });
}
