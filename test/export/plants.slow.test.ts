import { expect, test } from 'vitest';
import { exported } from '../formats/support.js';
import { model, systemOf } from '../support/models.js';
import { loadModule } from './drive.js';
import { CHAIR, SET_UPS } from './plant-models.js';
import { runWorks } from './real-works.js';

const moduleOf = async (text, options) => loadModule(await exported(text, 'js', options));
const expectNear = (value, expected, share) => expect(Math.abs(value / expected - 1)).toBeLessThan(share);

test.each([
  ['rules with scrap under a mix', model('yield'), { policy: 'fifo' }],
  ['rules with parts', CHAIR, { policy: 'last-stage-first' }],
  ['phases and failures', CHAIR.replace('time 6', 'time erlang(3, 6)'), { policy: 'optimal' }],
  ['rounds with scrap', `${model('yield')} round 3`, { policy: 'fifo' }],
  ['rules with set-ups', SET_UPS, { policy: 'fifo' }],
  ['fixed times and failures', `times fixed ${CHAIR}`, {}],
  ['fitted changeovers', SET_UPS.replace('time 3', 'time gamma(3, 0.6)'), { policy: 'optimal' }],
])('%s: a separate plant makes the simulated figure', async (_, text, options) => {
  const module = await moduleOf(text, options);
  expect(module.data.status).toBe('estimated');
  const { total, byProcess } = runWorks(module, systemOf(text), { jobs: 16_000 });
  expectNear(total, module.data.throughput.total, 0.04);
  module.data.processes.forEach(({ throughput }, process) => expectNear(byProcess[process], throughput, 0.05));
});
