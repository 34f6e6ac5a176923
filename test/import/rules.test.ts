import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { givenRules } from '../../src/analysis/rule-sets.js';
import { producingPlant } from '../../src/plant/plant.js';
import { runRas, scratchFolder } from '../support/command.js';
import { analyse, systemOf } from '../support/models.js';

const MODEL = `resource Mill, Lathe, Saw
process Shaft {
  stage turn uses Lathe time 4
  stage slot uses Mill time 3
  stage cut uses Saw time 9
  route turn -> (slot | cut)
  drop cut
}
process Flange { stage face uses Mill time 2 }
mix Shaft = 1, Flange = 1`;
const plant = producingPlant(systemOf(MODEL));
const CAP = { kind: 'cap', jobs: 2, text: 'Keep at most 2 jobs in the system' };

const read = (text) => givenRules({ file: 'own.json', text }, plant).catch(({ diagnostics }) => ({ diagnostics }));
const hold = (move) => `[{"kind": "hold", "move": {${move}}}]`;

test.each([
  ['as it is exported', '{"format": "ras-rules", "version": 1, "rules": [{"kind": "cap", "jobs": 2}]}'],
  ['without a version', '{"rules": [{"kind": "cap", "jobs": 2}]}'],
  ['as a bare list', '[{"kind": "cap", "jobs": 2.0}]'],
  ['with a byte-order mark, comments and commas', '\uFEFF// ours\r\n[{"kind": "cap", /* few */ "jobs": 2,},]\r\n'],
  [
    "as a report's set",
    JSON.stringify({ rules: [CAP], throughput: 1, byProcess: {}, shareOfOptimum: 1, stranded: [] }),
  ],
  [
    'as a whole report',
    JSON.stringify({ format: 1, analysis: 'solve', explanation: { recommended: 1, ruleSets: [{}, { rules: [CAP] }] } }),
  ],
  ['as a report of a simulation', JSON.stringify({ format: 1, analysis: 'simulate', policy: { rules: [CAP] } })],
])('a rule set is read %s', async (_, text) => expect(await read(text)).toEqual({ rules: [CAP], diagnostics: [] }));

// The mark ▸ stands where the message must point.
test.each([
  ['▸', 'The file is empty.'],
  ['[{"kind": "cap"\n  ▸"jobs": 2}]', 'a comma is missing'],
  ['[{▸kind: "cap"}]', 'straight double quotes'],
  ['[{"kind": "cap", "jobs": 2}▸', 'a `]` is missing'],
  ['[{"kind": "cap", "jobs": 2, ▸"jobs": 3}]', '`jobs` is given twice'],
  [`▸${'['.repeat(200_000)}`, 'nested too deeply'],
  ['▸7', 'an object with a list of `rules`'],
  ['\n▸Load in turn: Shaft, Flange', 'not JSON, which would begin with { or ['],
  ['▸{"kind": "cap", "jobs": 2}', 'Put it in a list'],
  ['▸{}', '`rules` is missing'],
  ['{▸"rule": []}', 'Did you mean `rules`?'],
  ['{▸"format": "ras-controller", "rules": []}', 'not a rule set'],
  ['{"rules": [],\r\n▸"version": 2}', 'reads rule sets of version 1, and this one has version 2'],
  ['▸{"analysis": "states"}', 'This report has no rules.'],
  ['[▸"Never load Shaft"]', 'must be an object'],
  ['[{▸"kind": "hlod"}]', 'Did you mean `hold`?'],
  ['[▸{"jobs": 2}]', '`kind` is missing'],
  ['[▸{"kind": "cap"}]', '`jobs` is missing'],
  ['[{"kind": "cap", ▸"jobs": "2"}]', '`jobs` must be a number'],
  ['[{"kind": "cap", ▸"jobs": 1.5}]', '`jobs` must be a whole number'],
  ['[{"kind": "cap", ▸"jobs": 0}]', '`jobs` must be 1 or more'],
  ['[{"kind": "cap", "jobs": 1, ▸"proces": "Shaft"}]', 'no field `proces` here. Did you mean `process`?'],
  ['[{"kind": "cap", "jobs": 1, ▸"__proto__": {}}]', 'no field `__proto__`'],
  ['[{"kind": "cap", "jobs": 1, ▸"process": "shaft"}]', 'no process `shaft`. Did you mean `Shaft`?'],
  ['[{"kind": "priority", ▸"by": "lifo"}]', 'Did you mean `fifo`?'],
  ['[{"kind": "priority", "by": [▸{"process": "Shaft", "to": "turn"}]}]', '`rank` is missing'],
  ['[{"kind": "priority", "by": "fifo"}, ▸{"kind": "priority", "by": "fifo"}]', 'only one rule of the kind `priority`'],
  ['[{"kind": "sequence", ▸"processes": []}]', 'must not be empty'],
  ['[{"kind": "sequence", ▸"processes": ["Shaft"]}]', 'never loads `Flange`'],
  [hold('"process": "Shaft", ▸"to": "drill"'), 'no stage `drill`. There are `turn`, `slot` and `cut`.'],
  [
    hold('"process": "Shaft", "to": "slot"').replace('"move"', '▸"move"'),
    'not loaded into `slot`. Jobs come there from `turn`.',
  ],
  [hold('"process": "Shaft", "from": "slot", "to": "turn"').replace('"move"', '▸"move"'), 'No route leads from `slot`'],
  [
    hold(
      '"process": "Shaft", "to": "turn"}, "while": [{"count": {"of": "resource", ▸"resource": "Mil"}, "is": "at-most", "jobs": 0',
    ).replace(/}}]$/, '}]}]'),
    'no resource `Mil`. Did you mean `Mill`?',
  ],
])('a mistake is placed and explained: %#', async (marked, message) => {
  const lines = marked.split('▸')[0].split('\n');
  const { rules, diagnostics } = await read(marked.replace('▸', ''));
  const place = { file: 'own.json', line: lines.length, column: lines.at(-1).length + 1 };
  expect(diagnostics[0]).toMatchObject({
    code: 'bad-rules',
    severity: 'error',
    message: expect.stringContaining(message),
    ...place,
  });
  expect(rules).toBeUndefined();
});

test('nothing in a rule set is passed over in silence', async () => {
  const { diagnostics } = await read(hold('"process": "Shaft", "from": "turn", "to": "cut"'));
  expect(diagnostics).toMatchObject([{ code: 'rule-unused', severity: 'warning' }]);
  const edited = await read(JSON.stringify([{ ...CAP, text: 'Keep at most 3 jobs in the system' }]));
  expect(edited).toMatchObject({
    rules: [CAP],
    diagnostics: [{ code: 'rule-text', message: expect.stringContaining(CAP.text) }],
  });
});

const FORK = `resource A, B, C
process P {
  stage a uses A time 1
  stage b uses B time 1
  stage c uses C time 1
  stage d uses A time 1
  route a -> (b | c) -> d
}
process Q { stage q uses B time 1 }`;

test.each([
  ['', ['P a b'], []],
  ['', ['P a b', 'P b d'], []],
  ['', ['P - a'], []],
  ['', ['P b d'], ['policy[0]: The rules let jobs into `b`, but allow no way on']],
  ['', ['Q - q', 'P a b', 'P a c'], ['The rules let jobs into `a`']],
  ['', ['P - a', 'Q - q'], ['The rules allow no load at all']],
  ['mix P = 1, Q = 1', ['P a b', 'Q - q'], ['policy[1]: The rules allow no load of `Q`']],
])('a hold that cannot be kept gets a warning: %s %j', async (mix, moves, messages) => {
  const rules = moves.map((move) => {
    const [process, from, to] = move.split(' ');
    return { kind: 'hold', move: { process, from: from === '-' ? null : from, to } };
  });
  const { diagnostics } = await givenRules(rules, producingPlant(systemOf(`${FORK}\n${mix}`)));
  expect(diagnostics).toMatchObject(
    messages.map((text) => ({ severity: 'warning', message: expect.stringContaining(text) })),
  );
});

test("a program's rule set is refused with the path to the mistake", async () => {
  const { diagnostics } = await analyse('simulate', MODEL, { policy: { rules: [CAP, { kind: 'cap', jobs: -1 }] } });
  expect(diagnostics[0].message).toBe('policy.rules[1].jobs: `jobs` must be 1 or more.');
});

describe('the command', () => {
  function folderWith(rules) {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 'plant.ras'), `param size = 1\n${MODEL.replace('time 2', 'time 2 * size')}`);
    writeFileSync(join(cwd, 'own.json'), rules);
    return { cwd };
  }

  test('simulates, sweeps and exports with a file of rules', async () => {
    const where = folderWith(Buffer.from(`\uFEFF${JSON.stringify([CAP])}`, 'utf16le'));
    const run = async (...args) =>
      JSON.parse((await runRas([...args, 'plant.ras', '--policy', 'own.json'], where)).stdout);
    const simulated = await run('simulate', '--json', '--no-compare');
    expect(simulated.policy.rules).toEqual([CAP]);
    const { points } = await run('sweep', '--json', '--analysis', 'simulate', '--vary', 'size=1,2', '--journal', 'j');
    expect(points[0].throughput).toEqual(simulated.throughput);
    expect(await run('export', '--to', 'json')).toMatchObject({ version: 2, rules: [CAP] });
  });

  test.each([
    [['simulate', '--policy', 'own.json'], 1, 'own.json:2:4: error: `kind` cannot be `cup`. Did you mean `cap`?'],
    [['simulate', '--policy', 'lost.json'], 1, 'lost.json: error: `lost.json` does not exist.'],
    [['simulate', '--policy', 'rulez'], 2, 'There is no policy `rulez`.'],
    [['export', '--to', 'dot', '--policy', 'fifo'], 2, 'Only the formats js, types, json and rules'],
    [
      ['export', '--to', 'js', '--policy', 'own.json', '--output', 'own.json', '--force'],
      2,
      'cannot hold both the rules',
    ],
  ])('refuses %j', async (args, status, message) => {
    const where = folderWith('[\n { "kind": "cup" }]');
    expect(await runRas([...args, 'plant.ras'], where)).toMatchObject({
      status,
      stderr: expect.stringContaining(message),
    });
    expect(readFileSync(join(where.cwd, 'own.json'), 'utf8')).toContain('cup');
  });
});
