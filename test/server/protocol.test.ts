import { afterAll, beforeAll, expect, test } from 'vitest';
import { model } from '../support/models.js';
import { startServer } from './client.js';

const CORRIDOR = model('corridor');
const ONE_WAY = CORRIDOR.replace('b1 -> b2', 'b2 -> b1');
const eventually = (read) => expect.poll(read, { timeout: 60_000 });

let connection, open, stop;
beforeAll(async () => void ({ connection, open, stop } = await startServer()));
afterAll(() => stop?.());

const configure = (deadlock) =>
  connection.sendNotification('workspace/didChangeConfiguration', { settings: { ras: { deadlock } } });

test('every feature answers for an untitled model, as soon as it is opened', async () => {
  const { request } = open('param n = 1+1\nresource R\nprocess P {\nstage a uses R time erlang(n, 1)\n}');
  const position = { line: 3, character: 13 };
  const range = { start: { line: 0, character: 0 }, end: { line: 4, character: 1 } };
  const params = { position, range, newName: 'S', options: {}, context: { diagnostics: [], includeDeclaration: true } };
  const names = `codeAction codeLens completion definition documentHighlight documentSymbol foldingRange formatting
    rangeFormatting hover inlayHint references prepareRename rename semanticTokens/full semanticTokens/range`.split(
    /\s+/,
  );
  const answers = await Promise.all(names.map((name) => request(name, params)));
  answers.forEach((answer, index) => expect(Object.keys(answer ?? {}), names[index]).not.toEqual([]));
  expect(await request('signatureHelp', { position: { line: 3, character: 27 } })).toMatchObject({
    activeParameter: 0,
  });
  expect(await connection.sendRequest('workspace/symbol', { query: 'R' })).toHaveLength(1);
});

test('deadlock is told after the other diagnostics, at each stage involved', async () => {
  const { marks, history, size, request } = open(CORRIDOR);
  await eventually(marks).toHaveLength(2);
  expect(history[0]).toEqual([]);
  const [first, second] = marks();
  expect(first).toMatchObject({ severity: 3, range: { start: { line: 5, character: 8 } } });
  expect(first.message).toMatch(/a1 holds Z1 and waits for Z2; .*b1 holds Z2 and waits for Z1/);
  expect(first.message).toMatch(/2 steps: load . into .1, load . into .1\.\nThe supervisor prevents this/);
  expect(second.message).toMatch(/b1 holds Z2 .*a1 holds Z1/);
  const actions = await request('codeAction', { range: first.range, context: { diagnostics: [first] } });
  expect(actions[0].command.command).toBe('ras.states');
  await eventually(size).toBe('8 states, 7 safe');
});

test('an answer about an earlier text is never shown', async () => {
  const { marks, history, change, size } = open(CORRIDOR);
  await eventually(marks).toHaveLength(2);
  await change(`${ONE_WAY}\n?`);
  await eventually(() => history.at(-1).map(({ code }) => code)).toEqual(['syntax']);
  history.length = 0;
  await change(CORRIDOR);
  await change(ONE_WAY);
  await eventually(size).toMatch(/states, all safe/);
  expect(history.flat()).toEqual([]);
});

// That nothing is found later either can only be shown from inside, as explorer.test.ts does.
test('a change of the settings takes the marks away, and brings them back', async () => {
  const { marks } = open(CORRIDOR);
  await eventually(marks).toHaveLength(2);
  await configure({ enabled: false });
  await eventually(marks).toEqual([]);
  await configure({ enabled: true });
  await eventually(marks).toHaveLength(2);
});

test('a model that is not on the disk is checked and solved', async () => {
  const { marks, solve } = open(CORRIDOR, 'vscode-vfs://host/plant/corridor.ras');
  await eventually(marks).toHaveLength(2);
  expect(await solve()).toMatchObject({ status: 'optimal' });
});

test.each([
  ['speed', '1,2,5', null],
  ['speed', '0:4', null],
  ['speed', '1/3, 2*2', null],
  ['wait', '1,2,90 s', null],
  ['speed', 'abc', 'cannot be set to `abc`'],
  ['speed', '1,2,x', 'cannot be set to `x`'],
  ['speed', '1 2 5', 'cannot be set to'],
  ['speed', '1:abc', 'cannot range over'],
  ['both', '0,1', 'needs one too'],
])('the sweep of %s over %s has the fault %s', async (name, values, fault) => {
  const text = 'param speed = 3\nparam wait = 4 min\nparam both = 1 min + 5 s';
  const answer = await connection.sendRequest('ras/checkGrid', { text, vary: { [name]: values } });
  expect(answer).toEqual(fault && expect.stringContaining(fault));
});

test('each of many faulty models that are opened at once gets its errors', async () => {
  const models = [];
  for (let index = 0; index < 40; index++) {
    models.push(open(`${CORRIDOR}\n?`));
    // Waiting for the server lets the next model arrive in the middle of a build.
    await connection.sendRequest('ras/parameters', { text: '' });
  }
  await eventually(() => models.filter(({ history }) => !history.at(-1)?.length).length).toBe(0);
});

test('closing a model takes its diagnostics away', async () => {
  const { history, close } = open('resource');
  await eventually(() => history.at(-1)).toHaveLength(1);
  await close();
  await eventually(() => history.at(-1)).toEqual([]);
});

test('a result reaches the hovers, and follows its model to a new address', async () => {
  const text = 'resource R process P { stage a uses R time 2 }';
  const [first, second, third] = [open(text), open(text), open(text)];
  const move = (from, to) => connection.sendNotification('ras/modelMoved', { from: from.uri, to: to?.uri });
  const hasResult = async ({ request }) =>
    (await request('hover', { position: { line: 0, character: 29 } })).contents.value.includes('flow 0.5 per unit');
  const withResult = () => Promise.all([first, second, third].map(hasResult));

  await first.solve();
  expect(await withResult()).toEqual([true, false, false]);
  await move(first, second);
  expect(await withResult()).toEqual([false, true, false]);
  await move(second);
  await Promise.all([first.solve(), move(first, third)]);
  expect(await withResult()).toEqual([false, false, true]);
});
