import { spawn } from 'node:child_process';
import { model } from './models.js';

/** Figure 1 of the paper, with parameters. One way in at rate x gives `line(x, 3)`. */
export const FORK = `param a = 1
param b = 2
param n = 1
resource R1, R2
resource R3 capacity n
process P1 {
  stage s1 uses R1 rate a
  stage s2 uses R2 rate b
  stage s3 uses R3 rate 3
  route (s1 | s2) -> s3
  keep 1 edge
}
`;

/** The throughput of two exponential machines in series without a buffer, from their three-state chain. */
export function line(first, second) {
  return (first * second * (first + second)) / (first ** 2 + first * second + second ** 2);
}

/** With `ENDLESS_OPTIONS`, each point runs until it is stopped. Its parameter `a` is not used. */
export const ENDLESS = `param a = 1\n${model('shop-wide').replace(/^resource .*/m, '$& capacity 3')}`;
export const ENDLESS_OPTIONS = { analysis: 'thin', method: 'exhaustive' };
export const ENDLESS_FLAGS = Object.entries(ENDLESS_OPTIONS).flatMap(([name, value]) => [`--${name}`, value]);

/** Starts the built command. `output` grows as it runs, and `ended` gives it with the exit status. */
export function start(args, { env = {}, input = '', command = 'dist/lib/ras.js' } = {}) {
  const child = spawn(process.execPath, [command, ...args], { env: { ...process.env, RAS_QUEUE: '', ...env } });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  child.stdin.on('error', () => undefined).end(input);
  const ended = new Promise((resolve) => child.on('close', (status) => resolve({ status, ...output })));
  return {
    output,
    ended,
    kill: (signal = 'SIGKILL') => (child.kill(signal), ended),
    signal: (name) => child.kill(name),
  };
}

export async function until(condition, seconds = 90) {
  for (const deadline = Date.now() + 1000 * seconds; !(await condition());) {
    if (Date.now() > deadline) throw new Error(`Still waiting for ${condition}`);
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
}
