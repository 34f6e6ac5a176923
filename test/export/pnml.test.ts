import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { essence, exported, HOSTILE_MODELS, imported } from '../formats/support.js';
import { analyse, model, systemOf } from '../support/models.js';
import { forAll, randomSystems, textOf } from '../support/random-systems.js';
import { EXPORT_SUPPORT } from '../../src/analysis/support.js';
import { constructsIn } from '../../src/model/constructs.js';

async function expectRoundTrip(text) {
  const { system, warnings } = await imported(await exported(text, 'pnml'));
  expect(essence(system)).toEqual(essence(systemOf(text)));
  expect(warnings.replace(/.*a resource that nothing uses.*\n?/g, '')).toBe('');
}

const stored = (name) => readFileSync(`test/stored/${name}`, 'utf8');

test('every model imports back to the same system', async () => {
  const names = readdirSync('test/models').flatMap((file) => /^(?!bad-|dropped)(.*)\.ras$/.exec(file)?.[1] ?? []);
  expect(names.length).toBeGreaterThan(30);
  const isTaken = (text) =>
    constructsIn(systemOf(text)).every(({ construct }) => EXPORT_SUPPORT.pnml.takes.includes(construct));
  for (const text of [...names.map(model).filter(isTaken), model('bad-missing-time'), stored('net-1.ras')])
    await expectRoundTrip(text);
});

test('so do random systems', () =>
  forAll(randomSystems({ mostStages: 12 }), 40, (system) => expectRoundTrip(textOf(system))));

test('so do names that XML cannot hold', async () => {
  for (const text of HOSTILE_MODELS) await expectRoundTrip(text);
});

test('a net stored with notes of version 1 imports whole', async () => {
  expect(essence((await imported(stored('net-1.pnml'))).system)).toEqual(essence(systemOf(stored('net-1.ras'))));
});

test('what is out of service is left out, and the report says so', async () => {
  const { text, diagnostics } = await analyse('export', model('dropped'), { to: 'pnml' });
  expect(diagnostics).toMatchObject([{ code: 'left-out' }]);
  const [before, after] = [model('dropped'), (await imported(text)).text];
  expect((await analyse('solve', after)).throughput.total).toBeCloseTo(
    (await analyse('solve', before)).throughput.total,
    6,
  );
});

test('the net alone, as another tool would save it, has the same states', async () => {
  for (const name of ['uzam-cell', 'job-limit', 'reentrant']) {
    const net = (await exported(model(name), 'pnml')).replace(/<toolspecific[^]*<\/toolspecific>/, '');
    const { text } = await imported(net);
    expect((await analyse('states', text)).states).toEqual((await analyse('states', model(name))).states);
  }
});

test('notes that no longer fit an edited net are left out with a warning', async () => {
  const net = await exported(model('paper'), 'pnml');
  for (const edited of [
    net.replaceAll('"s0"', '"first"').replace('place="first"', 'place="s0"'),
    net.replace('time="1"', 'time="1 } process Other {"'),
    net.replace('name="s1"', 'name="s1\\"'),
  ]) {
    const { warnings, system } = await imported(edited);
    expect(warnings).toContain('no longer fit');
    expect(system.processes.map(({ stages }) => stages.length)).toEqual([3]);
  }
});

test("the net for PIPE is in PIPE's dialect, and has the same states", async () => {
  for (const text of [model('uzam-cell'), model('job-limit'), HOSTILE_MODELS[0]]) {
    const net = await exported(text, 'pipe');
    expect(net).not.toMatch(/xmlns|<page|<text|\P{ASCII}/u);
    expect(net.match(/<inscription><value>Default,[1-9]/g)).toHaveLength(net.match(/<arc /g).length);
    expect((await analyse('states', (await imported(net)).text)).states).toEqual(
      (await analyse('states', text)).states,
    );
  }
});
