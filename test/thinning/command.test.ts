import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { describeThin } from '../../src/cli/print/thin.js';
import { compile } from '../../src/language/compile.js';
import { pathsOf } from '../../src/wording/routes.js';
import { runRas, scratchFolder } from '../support/command.js';
import { analyse, model, systemOf } from '../support/models.js';
import { forAll } from '../support/random-systems.js';
import { randomProblems } from './problems.js';
import { outlineOf } from '../../src/page/outline.js';

const example = (name) => readFileSync(`examples/${name}`, 'utf8');

const EXAMPLES = readdirSync('examples').filter((name) => name.endsWith('.ras'));

test.each(EXAMPLES)('the example %s asks a question, and has a proved answer', async (name) => {
  expect(example(name)).toMatch(/^\/\/ .+\.\n\/\/ .+\?\n/);
  expect(compile(example(name)).diagnostics).toEqual([]);
  const report = await analyse(/keep |^budget /m.test(example(name)) ? 'thin' : 'solve', example(name), { rules: 0 });
  expect(report).toMatchObject({ status: 'optimal', diagnostics: [] });
});

test('the terminal shows routes as paths, a detour once, and what each step of the curve adds', async () => {
  const report = await analyse('thin', model('hall'), { curve: true, rules: 0 });
  const text = describeThin(report, {
    outline: outlineOf(systemOf(model('hall'))),
    hasDetails: true,
  }).join('\n');
  expect(text).toContain('Keep 2 of 6 routes:\n  Eastbound  keep  west -> middle -> east');
  expect(text).toMatch(/-1\.28% +proved +Eastbound +keeps west -> north1 -> north2 -> east/);
  expect(text.match(/\+13\.92% +proved +Eastbound +west -> south -> east/g)).toHaveLength(1);
  expect(text).toMatch(/3 +149\.31 +91\.6% +proved best +Eastbound adds south/);
  expect(text).toContain('95% of the full system’s throughput takes 4 routes.');
});

test('paths hold every edge once', () =>
  forAll(
    randomProblems({ mostProcesses: 1, mostStages: 8, mostEdges: 14 }),
    200,
    async ({ processes: [{ edges }] }) => {
      fc.pre(edges.length > 0);
      const paths = pathsOf({ stages: [], edges: edges.map((edge) => edge.split(' -> ')) });
      const steps = paths.flatMap((path) =>
        path.split(' -> ').flatMap((to, i, all) => (i ? `${all[i - 1]} -> ${to}` : [])),
      );
      expect(steps.sort()).toEqual(edges.toSorted());
    },
  ));

test('--output writes a model that solves to the reported figure', async () => {
  const output = join(scratchFolder(), 'thinned.ras');
  const thinned = await runRas(['thin', 'examples/paper.ras', '--output', output]);
  expect(thinned.stdout).toContain('(30/19)');
  expect(thinned.stdout).toContain(`Wrote the thinned model to ${output}.`);
  expect(JSON.parse((await runRas(['solve', output, '--json'])).stdout).throughput.total).toBeCloseTo(30 / 19, 9);
});

test('rules that overflow the screen are left to the details, and never listed in part', async () => {
  const text = readFileSync('examples/paper.ras', 'utf8');
  const report = await analyse('thin', text);
  const { ruleSets, recommended } = report.explanation;
  ruleSets[recommended].rules = Array.from({ length: 30 }, () => ({ kind: 'cap', text: 'Keep few jobs' }));
  const [brief, whole] = [false, true].map((hasDetails) =>
    describeThin(report, { outline: outlineOf(systemOf(text)), hasDetails }).join('\n'),
  );
  expect(brief).toMatch(/30 rules give .*; `--details` has the list/);
  expect([brief, whole].map((printed) => printed.split('Keep few jobs').length - 1)).toEqual([0, 30]);
});
