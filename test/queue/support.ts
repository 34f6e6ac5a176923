import { expect, onTestFinished } from 'vitest';
import { startCluster } from './cluster.js';

/** A cluster that ends with the test. */
export async function cluster(options) {
  const started = await startCluster(options);
  onTestFinished(started.stop);
  return started;
}

export async function reportOf({ ended }, expectedStatus = 0) {
  const { status, stdout, stderr } = await ended;
  expect(status, stdout + stderr).toBe(expectedStatus);
  return JSON.parse(stdout);
}

export async function refusalOf(command) {
  return (await reportOf(command, 1)).diagnostics.find(({ severity }) => severity === 'error');
}
