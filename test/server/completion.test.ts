import { expectCompletion } from 'langium/test';
import { describe, expect, test } from 'vitest';
import { compile } from '../../src/language/compile.js';
import { open, ras } from './features.js';

const inProcess = (line) => `param n = 2
resource Robot, "CNC 3", time
process P {
  stage load uses Robot time 1 min
  ${line}
  stage drop uses time time 1 min
}
process Q { stage other uses Robot time 1 min }
`;
const RESOURCES = ['Robot', '"CNC 3"', 'time'];
const UNITS = ['s', 'min', 'h', 'd', 'ms'];
const IN_PROCESS = ['stage', 'trip', 'route', 'chance', 'start', 'limit', 'keep', 'pin', 'drop', 'demand'];
const IN_MODEL = [
  ...'resource zone carrier process param mix keep supervisor phases times changeover round'.split(' '),
  ...'lane oneway drop budget require'.split(' '),
];

test.each([
  ['<|>', IN_PROCESS],
  ['rou<|>', IN_PROCESS],
  ['stage <|>', []],
  ['stage a <|>', ['uses', 'time', 'rate', 'wait', 'yield', 'cost']],
  ['stage a uses <|>', RESOURCES],
  ['stage a uses Robot + 2 * Ro<|>', RESOURCES],
  ['stage a uses Robot <|>', ['time', 'rate', 'wait', 'yield', 'cost']],
  [
    'stage a uses Robot time <|>',
    ['n', 'exponential', 'erlang', 'gamma', 'lognormal', 'uniform', 'triangular', 'fixed'],
  ],
  ['stage a uses Robot time 4 <|>', [...UNITS, 'wait', 'yield', 'cost']],
  ['stage a uses Robot time erlang(3, 4m<|>)', UNITS],
  ['stage a uses Robot rate 4/<|>', ['n', ...UNITS]],
  ['route <|>', ['load', 'drop']],
  ['route load <|>', ['->']],
  ['route load -> (drop | <|>', ['load', 'drop']],
  ['route load -> (drop & <|>', ['load', 'drop']],
  ['chance <|>', ['load', 'drop']],
  ['chance load <|>', ['->']],
  ['chance load -> drop = <|>', ['n']],
  ['chance load -> drop = 5%, <|>', ['load', 'drop']],
  ['chance load -> drop = 100% <|>', ['by']],
  ['start load, <|>', ['load', 'drop']],
  ['drop dr<|>', ['load', 'drop']],
  ['keep 1 <|>', ['edges', 'stages', 'routes', 'paths', 'lanes', 'edge', 'stage', 'route', 'path', 'lane']],
  ['limit 3 <|>', []],
  ['// uses <|>', []],
  ['/* <|> */', []],
])('in a process, %s', (line, expectedItems) =>
  expectCompletion(ras)({ text: inProcess(line), index: 0, expectedItems }),
);

test.each([
  ['<|>', IN_MODEL],
  ['resource M capacity 2 <|>', ['mtbf', 'cost']],
  ['resource M mtbf 40 <|>', [...UNITS, 'mttr']],
  ['mix P = 1, <|>', ['P', 'Q']],
  ['supervisor <|>', ['optimal', 'banker', 'run', 'none']],
  ['supervisor banker | run(Robot < <|>', RESOURCES],
  ['resource Oven, <|>', []],
  ['resource Oven <|>', ['capacity', 'mtbf', 'cost']],
  ['resource Oven capacity <|>', ['n']],
  ['process R { <|> }', IN_PROCESS],
])('outside a process, %s', (line, expectedItems) =>
  expectCompletion(ras)({ text: inProcess('') + line, index: 0, expectedItems }),
);

const withSettings = (line) => `resource Mill, Oven
carrier Robot
changeover Mill time 9
process P {
  stage gear uses Mill(gears) time 1
  stage hub uses Mill("big hubs") time 1
  stage bake uses Oven time 1
  route (gear | hub) -> bake by Robot
  ${line}`;

test.each([
  ['stage a uses Mill(<|> }', ['gears', '"big hubs"']],
  ['stage a uses Oven + Mill(gears -> ge<|>) }', ['gears', '"big hubs"']],
  ['stage a uses Oven(<|> }', []],
  ['route gear -> bake <|> }', ['->', 'by']],
  ['route gear -> bake by <|> }', ['Robot']],
  ['} changeover Robot(<|>', ['Mill', 'Oven']],
  ['} changeover Robot(Mill <|>', ['<->', '->']],
  ['}\ncarrier Hoist <|>', ['hands', 'pick', 'place', 'travel']],
  ['}\ncarrier Hoist pick 3 s <|>', ['place', 'travel']],
  ['} times <|>', ['fixed']],
])('among settings and carriers, %s', (line, expectedItems) =>
  expectCompletion(ras)({ text: withSettings(line), index: 0, expectedItems }),
);

async function accepted(marked, label) {
  const { document, params, edited } = await open(marked);
  const { items } = await ras.lsp.CompletionProvider.getCompletion(document, params);
  return edited([items.find((item) => item.label === label).textEdit]);
}

test.each(['CN<|>', '"CN<|>', '"CNC <|>"', '"<|>"'])('%s becomes a name with one pair of quotes', async (typed) => {
  expect(await accepted(inProcess(`stage a uses ${typed}`), '"CNC 3"')).toBe(inProcess('stage a uses "CNC 3"'));
});

/** As the editor leaves a snippet whose placeholders are all passed over. */
function filledIn(snippet) {
  const stops = {};
  return snippet
    .replace(/\$\{(\d+)(?::([^}]*)|\|([^,|]*)[^}]*)\}/g, (_, stop, text, choice) => (stops[stop] = text ?? choice))
    .replace(/\$(\d+)/g, (_, stop) => stops[stop] ?? '');
}

test.each([
  ['model', '<|>'],
  ...['stage', 'limit', 'keep'].map((keyword) => [keyword, inProcess('<|>')]),
  ...['process', 'param', 'resource', 'mix', 'phases', 'carrier', 'times'].map((keyword) => [
    keyword,
    `${inProcess('')}<|>`,
  ]),
])('the snippet %s fits the model', async (label, text) => {
  const { diagnostics } = compile(filledIn(await accepted(text, label)));
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
});

test('a space opens the list only where a name must follow', async () => {
  const offered = async (line) => {
    const { document, params } = await open(inProcess(line));
    const context = { triggerKind: 2, triggerCharacter: ' ' };
    return (await ras.lsp.CompletionProvider.getCompletion(document, { ...params, context })).items.length;
  };
  expect(await offered('stage a uses <|>')).toBe(3);
  for (const line of [' <|>', 'stage a time <|>', 'stage a time 4 <|>', 'route load -> drop <|>'])
    expect(await offered(line), line).toBe(0);
});

describe('so that Enter breaks the line, the list', () => {
  const listAt = async (line) => {
    const { document, params } = await open(inProcess(line).replace('Robot,', 'Robot, Robot2,'));
    return ras.lsp.CompletionProvider.getCompletion(document, params);
  };

  test.each([
    'route load -> drop<|>',
    'pin load<|>  // first',
    'stage a uses Robot<|>',
    'stage a uses Robot time 4 min<|>',
    'stage a uses Robot time 4s<|>',
    'stage a uses Robot time n<|>',
    'stage a uses Robot rate 12/h<|>',
    'keep 1 edge<|>',
    'keep 2 routes<|>',
    '}\nsupervisor banker | run<|>',
  ])('is empty after %j', async (line) => {
    expect((await listAt(line)).items).toEqual([]);
  });

  test.each([
    ['route load -> dro<|>', 'drop'],
    ['route load<|>', 'load'],
    ['stage a uses Robot time<|>', 'time'],
    ['stage a uses Robot<|> time 1 min', 'Robot2'],
  ])('opens after %j', async (line, label) => {
    const { items } = await listAt(line);
    expect(items.map((item) => item.label)).toContain(label);
  });
});

test.each([
  ['stage a <|>', 'uses', 'uses ', true],
  ['stage a <|>', 'time', 'time ', false],
  ['keep 1 <|>', 'stage', 'stage', false],
  ['<|>', 'pin', 'pin ', true],
  ['}\n<|>', 'supervisor', 'supervisor ', true],
  ['}\nsupervisor <|>', 'run', 'run', false],
])('at %j, %s inserts %j; the list opens again: %s', async (line, label, newText, reopens) => {
  const { document, params } = await open(inProcess(line));
  const { items } = await ras.lsp.CompletionProvider.getCompletion(document, params);
  const { textEdit, command } = items.find((item) => item.label === label);
  expect([textEdit.newText, command !== undefined]).toEqual([newText, reopens]);
});

test.each([
  ['time erlang(<|>', 'k'],
  ['time triangular(1, (2 + 3) * (<|>', 'mode'],
  ['time lognormal(4 min, <|>)', 'cv'],
  ['time erlang(3, 4)<|>', undefined],
  ['time (<|>', undefined],
])('signature help in %s is at %s', async (time, parameter) => {
  const { document, params } = await open(inProcess(`stage a ${time}`));
  const help = await ras.lsp.SignatureHelp.provideSignatureHelp(document, params);
  const { label, parameters } = help?.signatures[0] ?? {};
  expect(label?.slice(...parameters[help.activeParameter].label)).toBe(parameter);
});
