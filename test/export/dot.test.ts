import { execFileSync, spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { exported, HOSTILE_MODELS } from '../formats/support.js';
import { model, systemOf } from '../support/models.js';

test('a box for each stage says what it uses and how long it takes', async () => {
  const text = await exported(model('names-and-units'), 'dot');
  expect(text).toContain('p0s0 [label="mix\\nCNC 3\\ntime 1 min"];');
  expect(text.match(/p0s\d -> p0s\d/g)).toEqual(['p0s0 -> p0s2', 'p0s1 -> p0s2']);
});

test('what thinning takes out is dashed', async () => {
  const dashed = (await exported(model('paper'), 'dot', { thin: true })).match(/p0s\d( -> p0s\d)?(?= \[.*dashed)/g);
  expect(dashed).toEqual(['p0s0', 'p0s0 -> p0s2']);
});

test('only a choice branches at a box: odds branch at a diamond, and parts at a bar', async () => {
  const stages = [...'abcdefg'].map((name) => `stage ${name} uses R time 1${name === 'a' ? ' yield 98%' : ''}`);
  const text = await exported(
    `resource R capacity 2 mtbf 40 mttr 2 process P { ${stages.join(' ')} start a
      route a -> (b & c) -> d chance d -> (e | f) = 95%, g = 5% route g -> a }`,
    'dot',
  );
  const arrows = [...text.matchAll(/p0(\w+) -> p0(\w+)(?: \[label="(.*?)")?/g)].map((found) =>
    found.slice(1).join(' ').trim(),
  );
  expect(arrows.join(', ')).toBe(
    'start s0, s6 s0, s0 j0, j0 s1, j0 s2, s1 j1, s2 j1, j1 s3, s3 c3, c3 c3o0 95%, c3o0 s4, c3o0 s5, c3 s6 5%',
  );
  for (const said of ['j0 [label="fork"', 'j1 [label="join"', 'c3 [label="chance"', 'yield 98%', 'mtbf 40'])
    expect(text).toContain(said);
});

test('names stay inside their labels', async () => {
  const withoutLabels = (text) => text.replace(/"(\\.|[^"\\\n])*"/g, '""');
  const shapes = await Promise.all(HOSTILE_MODELS.map(async (text) => withoutLabels(await exported(text, 'dot'))));
  expect(new Set(shapes).size).toBe(1);
});

// `npm test` needs nothing but Node.js. In CI, a missing Graphviz is a failure.
test.skipIf(!process.env.CI && spawnSync('dot', ['-V']).error)('Graphviz draws each name as it is', async () => {
  for (const text of HOSTILE_MODELS) {
    const graph = JSON.parse(execFileSync('dot', ['-Tjson'], { input: await exported(text, 'dot'), encoding: 'utf8' }));
    const drawn = graph.objects
      .filter(({ name }) => /^p\d/.test(name))
      .map(({ _ldraw_ }) => _ldraw_.find((step) => step.text).text);
    const names = systemOf(text).processes.flatMap(({ stages }) => stages.map(({ name }) => name));
    expect(drawn).toEqual(names.map((name) => name.replace(/[\p{Cc}\u2028\u202e]/gu, ' ')));
    expect(graph.edges).toHaveLength(2);
  }
});
