import { spawnSync } from 'node:child_process';

export async function secondsOf(work) {
  globalThis.gc?.();
  const started = performance.now();
  await work();
  return (performance.now() - started) / 1000;
}

/** The least seconds that each piece of work takes. They take turns, so that a busy moment hits all alike. */
export async function sideBySide(works, rounds = 5) {
  const least = Object.fromEntries(Object.keys(works).map((name) => [name, Infinity]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, work] of Object.entries(works)) least[name] = Math.min(least[name], await secondsOf(work));
  }
  return least;
}

const REPORT_USAGE = `data:text/javascript,import { writeSync } from 'node:fs';
  import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => writeSync(3, JSON.stringify(process.resourceUsage())));`;

/** Runs the built command with --json in a process of its own, so that the peak memory is its alone. */
export function runRas(args, input) {
  const started = performance.now();
  const run = spawnSync(process.execPath, ['--import', REPORT_USAGE, 'dist/lib/ras.js', ...args, '--json'], {
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    stdio: ['pipe', 'pipe', 'inherit', 'pipe'],
  });
  const seconds = (performance.now() - started) / 1000;
  if (run.status !== 0) throw new Error(`ras ${args.join(' ')} ended with status ${run.status}: ${run.stdout}`);
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(run.output[3]);
  const processorSeconds = (userCPUTime + systemCPUTime) / 1e6;
  return { report: JSON.parse(run.stdout), seconds, processorSeconds, peakBytes: 1024 * maxRSS };
}

export const rounded = (value) => Number(value.toPrecision(3));
export const duration = (seconds) => (seconds < 1 ? `${rounded(seconds * 1000)} ms` : `${rounded(seconds)} s`);
export const megabytes = (bytes) => `${Math.round(bytes / 2 ** 20)} MB`;

/** One line of results. A target is `{ atLeast }` or `{ atMost }`; missing it is reported, and is no failure. */
export function show(name, figure, detail = '', { atLeast, atMost } = {}) {
  const isMet = figure >= (atLeast ?? -Infinity) && figure <= (atMost ?? Infinity);
  const target = atLeast === undefined ? atMost !== undefined && `≤ ${atMost}` : `≥ ${atLeast}`;
  const verdict = target ? `${target}, ${isMet ? 'met' : 'MISSED'}` : '';
  console.log(`  ${name.padEnd(64)}${String(rounded(figure)).padStart(9)}  ${verdict.padEnd(16)}${detail}`);
}
