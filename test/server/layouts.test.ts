import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { open, ras } from './features.js';

const LAYOUT = readFileSync('test/language/layout.ras', 'utf8');
const at = (place) => LAYOUT.replace(place.replace('<|>', ''), place);
const { lsp } = ras;

test.each([
  [
    'trip  <|>out',
    /trip out from Dock to Line uses AGV paths 3[^]*1\. Dock → North → Line: 40 s, \*\*pinned\*\*\n2\. Dock → South → Line: 50 s\n3\. Dock → Gate 1 → Line: 2 min, \*\*dropped\*\* on line 25\n\nThe layout has no other path/,
  ],
  ['-> <|>lane', /2\. Line → South → Dock: 50 s, \*\*dropped\*\* on line 15[^]*\*\*Cost:\*\* 50/],
  [
    'zone <|>South',
    /zone South mtbf[^]*Dock ↔ South: 25 s, one way after thinning, South → Dock is \*\*dropped[^]*Visited by:\*\* Supply on out$/,
  ],
  ['from <|>Line', /zone Line at \(far, -2\.5\) capacity 2 cost price[^]*Cost:\*\* 500[^]*Gate 1 → Line: 60 s/],
  ['uses <|>Crossing', /Held on the lanes:\*\*\n- Dock ↔ North: 20 s\n- North ↔ Line: 20 s$/],
  ['resource <|>AGV', /Load bound:\*\* Supply at most 77\.14/],
  ['process <|>Supply', /Quickest plan:\*\* load → out → drop → lane, with a mean time of 2\.33/],
  ['<|>oneway', /only one direction/],
  ['drop <|>lane South', /Closes this direction/],
  ['AGV <|>paths', /default is 4/],
  ['keep 3 <|>paths', /counts the paths/],
  ['<|>budget', /may cost/],
])('the hover at `%s`', async (place, expected) => {
  const { document, params } = await open(at(place));
  expect((await lsp.HoverProvider.getHoverContent(document, params)).contents.value).toMatch(expected);
});

const SMALL = 'zone A, B, C\nresource AGV\nlane A -> B time 1\nlane A -> C -> B time 2\n';
const inProcess = (line) => `process P {\n  trip go from A to B uses AGV\n  ${line}\n}`;

test.each([
  ['lane <|>', ['A', 'B', 'C']],
  ['oneway A <|>', ['<->', '->']],
  ['lane B -> A <|>', ['<->', '->', 'time']],
  ['lane B -> A time 1 uses <|>', ['A', 'B', 'C', 'AGV']],
  ['zone D <|>', ['at', 'capacity', 'mtbf', 'cost']],
  ['drop <|>', ['lane']],
  ['drop lane A -> <|>', ['A', 'B', 'C']],
  [inProcess('trip back <|>'), ['from']],
  [inProcess('trip back from B to <|>'), ['A', 'B', 'C']],
  [inProcess('trip back from B to A <|>'), ['uses', 'paths', 'cost']],
  [inProcess('pin go(<|>)'), ['A -> B', 'A -> C -> B', 'A', 'B', 'C']],
  [inProcess('drop go(A -> <|>'), ['A', 'B', 'C']],
])('completion in `%s`', async (text, labels) => {
  const { document, params } = await open(SMALL + text);
  expect((await lsp.CompletionProvider.getCompletion(document, params)).items.map(({ label }) => label)).toEqual(
    labels,
  );
});

test.each([
  ['out(<|>Dock', 'Dock', /Dock/g],
  ['lane <|>South', 'South', /South/g],
  ['pin <|>out', 'out', /\bout\b/g],
])('renaming at `%s` reaches every mention', async (place, _, mentions) => {
  const { document, params, uri, edited } = await open(at(place));
  const { changes } = await lsp.RenameProvider.rename(document, { ...params, newName: 'Bay 2' });
  expect(edited(changes[uri])).toBe(LAYOUT.replace(mentions, '"Bay 2"'));
});

test('a closed direction fades, and so does a trip without a path, but not one that has another', async () => {
  const faded = async (text) => {
    const { document, textAt } = await open(text);
    return document.diagnostics.filter(({ code }) => code === 'out-of-service').map(({ range }) => textAt(range));
  };
  expect(await faded(LAYOUT)).toEqual(['<']);
  expect(await faded(`${SMALL}drop lane A <-> C\n${inProcess('trip on from A to C')}`)).toEqual([
    '->',
    'trip on from A to C',
  ]);
});

test('hints, lenses, the outline and folds tell of the layout', async () => {
  const { document, params, everything } = await open(LAYOUT);
  const hints = await lsp.InlayHintProvider.getInlayHints(document, { ...params, range: everything });
  expect(hints.map(({ label }) => label)).toEqual(
    expect.arrayContaining(['= 20 s', 'k:', '2 paths, 40 s to 50 s', '1 path, 40 s', '40 s', '2 min', '= 15000']),
  );
  const lenses = await lsp.CodeLensProvider.provideCodeLens(document, params);
  expect(lenses.at(-1).command.title).toBe('1 plan, 4 stages, 3 edges, 3 of 5 paths');
  const symbols = await lsp.DocumentSymbolProvider.getSymbols(document, params);
  expect(symbols.map(({ name, detail }) => `${name}: ${detail}`)).toEqual(
    expect.arrayContaining(['Dock: at (0, 0)', 'lane Dock <-> North <-> Line: time step uses Crossing cost price']),
  );
  const folds = await lsp.FoldingRangeProvider.getFoldingRanges(document, params);
  expect(folds.map(({ startLine, endLine }) => `${startLine + 1}-${endLine + 1}`)).toEqual(['17-26', '6-8', '12-14']);
});
