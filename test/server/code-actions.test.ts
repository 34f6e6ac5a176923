import { expect, test } from 'vitest';
import { open, ras } from './features.js';

async function actionsAt(marked, context = {}) {
  const { document, params, uri, edited } = await open(marked);
  const range = { start: params.position, end: params.position };
  const request = { ...params, range, context: { diagnostics: [], ...context } };
  const actions = await ras.lsp.CodeActionProvider.getCodeActions(document, request);
  return actions.map((action) => ({ ...action, uri, result: action.edit && edited(action.edit.changes[uri]) }));
}

test('the analyses are offered anywhere', async () => {
  for (const text of ['<|>', 'resource R process P { stage a us<|>es R }']) {
    const actions = await actionsAt(text);
    expect(actions.map(({ title, command }) => [title, command.command, ...command.arguments])).toEqual([
      ['Thin routes', 'ras.thin', actions[0].uri],
      ['Maximize throughput', 'ras.solve', actions[0].uri],
      ['Simulate', 'ras.simulate', actions[0].uri],
    ]);
  }
});

test.each(['param "top speed" = <|>3', 'param "top speed" = 3 param other = 2 * "top<|> speed"'])(
  'a sweep is offered at %s',
  async (text) => {
    const { command, uri } = (await actionsAt(text)).find(({ title }) => title.startsWith('Sweep'));
    expect(command).toMatchObject({ command: 'ras.sweep', arguments: [uri, 'top speed'] });
  },
);

const ARROW = 'resource R\r\nprocess P {\r\n stage 焼 uses R\r\n stage b uses R\r\n route 焼 → b\r\n}';

test.each(['焼 <|>→', '<|>route'])('a quick fix comes first, with the cursor at %s', async (place) => {
  const [first] = await actionsAt(ARROW.replace(place.replace('<|>', ''), place));
  expect(first).toMatchObject({ kind: 'quickfix', isPreferred: true, diagnostics: [{ code: 'syntax' }] });
  expect(first.result).toBe(ARROW.replace('→', '->'));
});

test('a request for one kind gets no other', async () => {
  const text = ARROW.replace('→', '<|>→');
  expect((await actionsAt(text, { only: ['quickfix'] })).map(({ kind }) => kind)).toEqual(['quickfix']);
  expect(await actionsAt(text, { only: ['source.fixAll'] })).toEqual([]);
});
