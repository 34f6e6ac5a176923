import { expectHover } from 'langium/test';
import { expect, test } from 'vitest';
import { deadlockMarks } from '../../server/features/deadlock.js';
import { analyse, systemOf } from '../support/models.js';
import { open, ras } from './features.js';

const CHAIR = `param bad = 5%
resource Mill mtbf 40 h mttr 2 h
resource Saw, Booth, Bench, Gauge, Pack
process Chair {
  stage cut  uses Saw   time 2 min yield 98%
  stage legs uses Mill  time 6 min
  stage seat uses Booth time 5 min
  stage fit  uses Bench time 3 min
  stage test uses Gauge time 1 min
  stage box  uses Pack  time 1 min
  stage bag  uses Pack  time 2 min
  start cut
  route cut -> (legs & seat) -> fit -> test
  chance test -> (box | bag) = 1 - bad, cut = bad
}`;
const at = (place, text = CHAIR) => text.replace(place.replace('<|>', ''), place);

async function hoverOf(marked, result) {
  const { document, params, uri } = await open(marked);
  if (result) ras.Results.set(uri, result);
  return (await ras.lsp.HoverProvider.getHoverContent(document, params)).contents.value;
}

test.each([
  ['uses <|>Mill', /resource Mill mtbf 40 h mttr 2 h[^]*5% longer/],
  ['start <|>cut', /yield 98%[^]*2% are scrapped[^]*are loaded here or come from test, and go on to legs & seat/],
  ['(<|>legs', /come from cut \(as a branch beside seat\), and go on to fit \(joined with the part at seat\)/],
  ['-> <|>fit', /come from legs & seat, and go on to test/],
  ['chance <|>test', /sent by chance to box or bag \(95%\), cut \(5%\)/],
  ['process <|>Chair', /1 start, 1 chance, 1 fork, 1 join among 7 stages$/],
  ['legs <|>&', /A fork is one move/],
  ['<|>chance', /one outcome is drawn/],
  ['<|>start', /first stages/],
  ['<|>yield', /scrapped/],
  ['<|>mttr', /repair/],
])('the hover at %s', (place, hover) => expectHover(ras)({ text: at(place), index: 0, hover }));

test('no hover gives a figure that holds only for plans', async () => {
  expect(await hoverOf(at('uses <|>Saw'))).not.toContain('Load bound');
  const text = 'resource A, B process P { stage good uses A time 4 stage bin uses B time 1 yield 0 }';
  expect(await hoverOf(at('<|>A, B', text))).toContain('at most 0.25');
  expect(await hoverOf(at('process <|>P', text))).toContain('**Quickest plan:** good,');
});

test('the last result gives scrap and time down', async () => {
  // A job takes 1 and a repair adds 1/4 to that, so 0.8 jobs finish per unit of time, of which a quarter is scrap.
  const text = 'resource M mtbf 4 mttr 1 process P { stage a uses M time 1 yield 75% }';
  const result = { text, report: await analyse('solve', text) };
  expect(await hoverOf(at('uses <|>M', text), result)).toContain('busy 100.0% (including 20.0% down)');
  expect(await hoverOf(at('process <|>P', text), result)).toMatch(/throughput 0.6 .*, scrap 0.2 /);
  expect(await hoverOf(at('stage <|>a', text), result)).toMatch(/scrap 0.2 .*including 0.2 held up by a repair/);
});

test('a stage and a parameter are renamed in chances, starts and forks', async () => {
  for (const [place, name] of [
    ['start <|>cut', 'cut'],
    ['& <|>seat', 'seat'],
    ['cut = <|>bad', 'bad'],
  ]) {
    const { document, params, uri, edited } = await open(at(place));
    const { changes } = await ras.lsp.RenameProvider.rename(document, { ...params, newName: 'yield' });
    expect(edited(changes[uri])).toBe(CHAIR.replaceAll(name, 'yield'));
  }
});

test('the lens counts no plans, the outline has the new clauses, and a dropped outcome is dimmed', async () => {
  const { document, params, textAt } = await open(CHAIR.replace('start cut', 'start cut drop test -> bag'));
  const lenses = await ras.lsp.CodeLensProvider.provideCodeLens(document, params);
  expect(lenses.at(-1).command.title).toBe('1 start, 1 chance, 1 fork, 1 join, 6 of 7 stages, 7 of 8 edges');
  const symbols = await ras.lsp.DocumentSymbolProvider.getSymbols(document, params);
  expect([symbols[1].detail, symbols.at(-1).children[0].detail]).toEqual([
    'mtbf 40 h mttr 2 h',
    'uses Saw time 2 min yield 98%',
  ]);
  const hints = document.diagnostics.filter(({ code }) => code === 'out-of-service');
  expect(hints.map(({ range }) => textAt(range))).toEqual(['stage bag  uses Pack  time 2 min', 'bag']);
});

async function marksOf(text) {
  const { deadlock } = await analyse('states', text);
  return deadlockMarks(systemOf(text), deadlock).map(({ range, message }) => `${range.start.line}: ${message}`);
}

test('a deadlock after a draw is marked at the stage of the chance', async () => {
  const marks = await marksOf(`resource A, B, C process P { start cut
    stage cut uses A
    stage test uses B
    stage pack uses C
    route cut -> test chance test -> pack = 90%, cut = 10% }`);
  expect(marks.map((mark) => mark[0])).toEqual(['1', '2']);
  expect(marks[1]).toMatch(/chance sends P from test towards cut/);
});

test('a deadlock at a join names the missing part, and marks no part that is not yet loaded', async () => {
  const marks = await marksOf(`resource A capacity 2 resource C process P {
    stage frame uses A
    stage panel uses A
    stage fit uses C
    route (frame & panel) -> fit }`);
  expect(marks).toEqual([expect.stringMatching(/^1: .* at frame holds A and waits for .*panel/)]);
});
