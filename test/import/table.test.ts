import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { formatModel } from '../../src/language/format.js';
import { HOSTILE_NAMES, imported, placeless, refusalOf } from '../formats/support.js';
import { analyse } from '../support/models.js';

const PLAIN = `Part,Step,Machine,Time (min)
Shaft,10,Saw,2.5
Shaft,20,Fräse 1,6
Shaft,20,Mill €2,7.5
Shaft,100,Wash,1.5
Hub,10,Mill €2,4
Hub,20,Saw,1.25
`;
const [HEADER, ...ROWS] = PLAIN.trim().split('\n');
const cellsChanged = (change) => PLAIN.replace(/[^,\n]+/g, change);
const rowsChanged = (change) => PLAIN.replace(/.+/g, (row) => change(row.split(',')).join(','));
const headed = (header) => PLAIN.replace(HEADER, header);
const firstRowOnly = PLAIN.replace(/^(Shaft|Hub)(?!,10,)/gm, '');
const utf16 = (text) => Buffer.from(text, 'utf16le');

/** The one stage of a table with these further columns, as it is written. */
async function stageWith(header, cells, options = {}) {
  const { text } = await imported(`Part;Step;Machine;${header}\nA;1;M;${cells}`, options);
  return /uses (.*)/.exec(text)[1].replace(/ +/g, ' ');
}

test('steps go in numeric order, and the rows of one step are alternatives', async () => {
  const { text, from, warnings } = await imported(PLAIN, { name: 'C:\\plant\\routing.csv' });
  expect(text).toBe(`// Imported from routing.csv.

resource Saw, "Fräse 1", "Mill €2", Wash

process Shaft {
  stage "10 Saw"     uses Saw       time 2.5 min
  stage "20 Fräse 1" uses "Fräse 1" time 6 min
  stage "20 Mill €2" uses "Mill €2" time 7.5 min
  stage "100 Wash"   uses Wash      time 1.5 min
  route "10 Saw" -> ("20 Fräse 1" | "20 Mill €2") -> "100 Wash"
}

process Hub {
  stage "10 Mill €2" uses "Mill €2" time 4 min
  stage "20 Saw"     uses Saw       time 1.25 min
  route "10 Mill €2" -> "20 Saw"
}
`);
  expect([from, warnings, formatModel(text)]).toEqual(['csv', '', text]);
});

test('the order of the rows does not matter', async () => {
  const shuffled = [HEADER, ...[3, 5, 1, 4, 2, 0].map((row) => ROWS[row])].join('\n');
  const { text } = await imported(shuffled);
  expect(text).toContain('route "10 Saw" -> ("20 Fräse 1" | "20 Mill €2") -> "100 Wash"');
  expect(text).toContain('route "10 Mill €2" -> "20 Saw"');
});

test('the plain table and the one from Excel are the same plant', async () => {
  for (const file of ['routing.csv', 'routing-excel.csv']) {
    const { text } = await imported(readFileSync(`test/models/${file}`));
    expect((await analyse('solve', text)).throughput.total).toBeCloseTo(19.0589087353, 4);
  }
});

describe('the same plant is read from a table', () => {
  const semicolons = PLAIN.replaceAll(',', ';').replaceAll('.', ',');
  test.each(
    Object.entries({
      'with synonyms': headed('Product,Operation,Work Centre,Cycle time [min]'),
      'with labelled headings': headed('PART NO.,Op #,machine_id,time_min'),
      'with the unit in words': headed('Job,Seq.,WorkCenter,Processing time in minutes'),
      'headed in German': headed('Teil,Arbeitsgang,Arbeitsplatz,Dauer (Min.)'),
      'with its columns reversed': rowsChanged((cells) => cells.reverse()),
      'with the unit in the cells': headed('Part,Step,Machine,Time').replace(/\d$/gm, '$& min'),
      'with a column of units': headed('Part,Step,Machine,Time,Unit').replace(/\d$/gm, '$&,minutes'),
      'with a row of units': headed('Part,Step,Machine,Time\n,-,,min'),
      'with semicolons and decimal commas': semicolons,
      'with decimal commas in quotes': PLAIN.replace(/(\d)\.(\d+)/g, '"$1,$2"'),
      "with Excel's line for the delimiter": `sep=;\n${semicolons}`,
      'with tabs': PLAIN.replaceAll(',', '\t'),
      'in UTF-8 with a mark and CRLF': `\uFEFF${PLAIN.replaceAll('\n', '\r\n')}\x1a`,
      'with CR alone': PLAIN.replaceAll('\n', '\r'),
      'in UTF-16': utf16(`\uFEFF${PLAIN.replaceAll(',', '\t')}`),
      'in big-endian UTF-16 without a mark': utf16(PLAIN).swap16(),
      'in Windows-1252': Buffer.from(semicolons.replaceAll('€', '\x80'), 'latin1'),
      'with decomposed accents': PLAIN.normalize('NFD'),
      'with digits in full width': PLAIN.replace('7.5', '７．５'),
      'under a title': `Routing, plant 2\nExported: 2024-03-01,,,\n\n${PLAIN}`,
      'with empty rows': PLAIN.replaceAll('\n', '\n,,,\n  \n'),
      "with Excel's million empty rows at its end": PLAIN + ',,,\r\n'.repeat(1_048_000),
      'with control characters': PLAIN.replace('Saw', 'Sa\x07w\x1f').replace('Mill €2', '\u202aMill\v€2_x000D_\u202c'),
      "with a terminal's colours": PLAIN.replace('Saw', '\x1b[32mSaw\x1b[0m'),
      'with stray spaces': cellsChanged(' $&\u00a0 '),
      'with every cell in quotes': cellsChanged(' "$&" '),
      'with empty columns around it': rowsChanged((cells) => ['', ...cells, '', '']),
      "with a part's name on its first row only": firstRowOnly,
      'with that and tabs': firstRowOnly.replaceAll(',', '\t'),
      "with a part's name on a row of its own": firstRowOnly.replace(/^(Shaft|Hub)/gm, '$1,,,\n'),
      'with plural headings': headed('Parts,Operations,Machines,Times (min)'),
      'from business software': headed('Material,Operation,Work Center,Time/min'),
      'with ditto marks': firstRowOnly.replace(/^,20/gm, '〃,20').replace(/^,100/m, '"""",100'),
      'with a dash for the same part': firstRowOnly.replace(/^,/gm, '-,'),
      'in Markdown': headed(`${HEADER}\n---,---:,:---,---`).replace(
        /.+/g,
        (row) => `| ${row.replaceAll(',', ' | ')} |`,
      ),
      'with the header repeated': PLAIN.replace('Hub', `${HEADER}\nHub`),
    }),
  )('%s', async (_, content) => {
    const { text, warnings } = await imported(content);
    expect([text, warnings]).toEqual([(await imported(PLAIN)).text, '']);
  });

  test.each([
    ['a row of totals', `${PLAIN}Total,,,22.75`, 'Row 8'],
    ['totals that add up the steps too', `${PLAIN}Total,180,,22.75`, 'Row 8'],
    ['a comment', `${PLAIN}# checked in May`, 'Row 8'],
    ['a repeated row', PLAIN + ROWS[0], 'Row 8 repeats'],
    ['a further column', rowsChanged((cells) => [...cells, cells[0] === 'Part' ? 'Setup' : '5']), 'Column `Setup`'],
    ...[
      ['Material', 'Steel'],
      ['Pcs/hr', '20'],
      ['UoM', 'EA'],
      ['Capacity (pcs/h)', '30'],
      ['Capacity (h/week)', '40'],
      ['Capacity %', '85'],
      ['Volume (cm³)', '4'],
      ['No. of operators', '2'],
    ].map(([title, cell]) => [
      `a column ${title}`,
      rowsChanged((cells) => [...cells, cells[0] === 'Part' ? title : cell]),
      `Column \`${title}\` is left out`,
    ]),
  ])('with %s, which a warning names', async (_, content, warning) => {
    const { text, warnings } = await imported(content);
    expect(text).toBe((await imported(PLAIN)).text);
    expect(warnings).toContain(warning);
  });

  test('whose columns are named by heading, letter or number', async () => {
    const columns = { process: 'what', step: 'B', resource: 3, time: 'How long (min)' };
    const { text } = await imported(headed('What,When,Where,How long (min)'), { columns });
    expect(text).toBe((await imported(PLAIN)).text);
    const headless = await imported(ROWS.join('\n'), { columns: { process: 1, step: 2, resource: 3, time: 4 } });
    expect(headless.text).toBe(text.replaceAll(' min', ''));
  });
});

test.each([
  ['Time', '3', 'M time 3'],
  ['Time (s)', '0\nA;2;N;1', 'M time 0'],
  ['Time (h)', '90 s', 'M time 90 s'],
  ['Time', '1 h 30 min', 'M time 90 min'],
  ['Time', '0:02:30', 'M time 150 s'],
  ['Time (mm:ss)', '2:30', 'M time 150 s'],
  ['Time (s)', '1.234,5', 'M time 1234.5 s'],
  ['Time (s)', '1,250', 'M time 1.25 s'],
  ['Time;Second resource', '3;Robot', 'M + Robot time 3'],
  ['Time;Tool;Operator;Fixture', '3;Drill;-;Jig', 'M + Drill + Jig time 3'],
  ['Time (min);Base quantity', '50;100', 'M time 0.5 min'],
  ['Time (min);Base qty', '50;100 PC', 'M time 0.5 min'],
  ['Minutes per 100', '50', 'M time 0.5 min'],
  ['Time (h/1,000 pcs)', '4', 'M time 0.004 h'],
  ['Time;Std dev;Base quantity', '50;25;10', 'M time gamma(5, 0.5)'],
  ['Time;Efficiency', '4;80', 'M time 5'],
  ['Time;Efficiency', '4;0,8', 'M time 5'],
  ['Time;Efficiency (%)', '4;80%', 'M time 5'],
  ['Time;Pcs per cycle', '4;1', 'M time 4'],
  ['Time;Unit', '4;STD', 'M time 4 h'],
  ['Time;Efficiency', '4;high', 'M time 4'],
  ['Base quantity;Unit;Time', '10;M;4', 'M time 0.4'],
  ['Hrs/pc', '0,2', 'M time 0.2 h'],
  ['Min time;Time;Max time', '1;2;3', 'M time 2'],
  ['Time;Operator', '3;yes\nA;2;N;1;no', 'M + Operator time 3'],
  ['Time;Operator', '3;0\nA;2;N;1;1', 'M time 3'],
  ['Time;Resource 2', '3;X', 'M + X time 3'],
  ['Time;Tool', '3;1\nA;2;N;1;2', 'M + "1" time 3'],
  ['Time;CV', '3;0,5', 'M time gamma(3, 0.5)'],
  ['Time;Variability', '3;0', 'M time fixed(3)'],
  ['Time;CV', '3;1', 'M time 3'],
  ['Time;CV', '3;25%', 'M time gamma(3, 0.25)'],
  ['Time;CV (%)', '3;25', 'M time gamma(3, 0.25)'],
  ['Time;SCV', '3;0,25', 'M time gamma(3, 0.5)'],
  ['Time (min);Std dev (s)', '2;30', 'M time gamma(2 min, 0.25)'],
])('under `%s`, `%s` becomes `%s`', async (header, cells, written) => {
  expect(await stageWith(header, cells)).toBe(written);
});

test('a capacity may stand on any row of its resource, and a demand on any row of its part', async () => {
  const table = 'Part,Step,Machine,Time,Capacity,Demand\nA,1,Oven,1,,\nA,2,Oven,1,3,"1,200"\nB,1,Saw,1.5,,400';
  const { resources, mix } = placeless((await imported(table)).system);
  expect(resources.map(({ capacity }) => capacity)).toEqual([3, 1]);
  expect(mix).toEqual([0.75, 0.25]);
  expect((await imported(PLAIN)).system.mix).toBeNull();
});

test('names are kept as text', async () => {
  const names = HOSTILE_NAMES.filter((name) => !/[\p{Cc}\u2028]/u.test(name));
  const rows = names.map((name) => `"${name.replaceAll('"', '""')}"`).map((cell) => `${cell},1,${cell},2`);
  const { system } = await imported([HEADER, ...rows].join('\n'), { name: 'a\nprocess Evil {}.csv' });
  for (const named of [system.processes, system.resources]) expect(named.map(({ name }) => name)).toEqual(names);
});

test('what may be a mistake is pointed out', async () => {
  for (const spelling of ['SAW', 'Saw.', 'Ｓａｗ'])
    expect((await imported(PLAIN.replace('Saw', spelling))).warnings).toContain('are taken to be different');
  expect((await imported('Part,Step,Machine,Time,CV\nA,1,M,2,25')).warnings).toContain('in per cent');
  for (const name of ['W1/W2', 'Rinse or Blow', 'Saw & Robot'])
    expect((await imported(PLAIN.replace('Wash', name))).warnings).toContain('is taken to be one resource');
  expect((await imported(PLAIN.replace('Wash', 'Wash/dry'))).warnings).toBe('');
  expect((await imported(`${HEADER}\nA,1.9,M,1\nA,1.11,N,1`)).warnings).toContain('`1.11` is put before `1.9`');
});

describe('a refusal names the row and the cause', () => {
  const more = (header, ...rows) => [`Part,Step,Machine,Time,${header}`, ...rows].join('\n');
  test.each([
    [headed('Part,Step,Gadget,Time'), 1, '--column resource=NAME'],
    [more('Duration', 'A,1,M,2,3'), 1, '`Time` and `Duration` could each give the time'],
    [headed('Part,Step,Machine,Time (weeks)'), 1, '`weeks`, which is not a unit'],
    [headed('Part,Step,Machine,Pcs/hr'), 1, 'no column is known to give the time'],
    [headed('Part,Step,Machine,Cycle (pcs/h)'), 1, 'no column is known to give the time'],
    [headed('Part,Step,Machine,Min time,Max time'), 1, 'no column is known to give the time'],
    [headed('Part,Step,Number of machines,Time'), 1, 'no column is known to give the resource'],
    ['Order,Part,Operation,Machine,Time\n1001,A,1,M,2\n1001,A,2,N,3', 1, 'could each give the step'],
    [`${HEADER},UoM\nA,1,M,2,h`, 2, "differs from the min in the time's heading"],
    [firstRowOnly.replace(',100', 'see drawing,,,\n,100'), 5, 'a new part, or a note within `Shaft`'],
    [more('', 'A,900,M,1', 'A,"1,000",N,1'), 3, '--decimal'],
    [HEADER, 1, 'no operations'],
    [PLAIN.replace('Shaft', ''), 2, 'the process is missing'],
    [PLAIN.replace(',6', ','), 3, 'the time is missing'],
    [PLAIN.replace(',6', ',-6'), 3, 'is negative'],
    [PLAIN.replace(',6', ',about 6'), 3, 'is not a time'],
    [PLAIN.replace(',6', ',1e999'), 3, 'too large'],
    [PLAIN.replace(',6', ',#DIV/0!'), 3, "a formula's error"],
    [PLAIN.replace('100', 'last'), 5, 'Number the steps'],
    [PLAIN.replace('7.5', '7,5'), 4, 'more cells than the header'],
    [PLAIN.replace('Wash', '"Wash'), 5, 'none closes it'],
    [PLAIN.replace('Wash', 'Saw / Fräse 1'), 5, 'names several resources'],
    [`${PLAIN}Hub,20,Saw,9`, 8, 'row 7 with another time'],
    [more('', 'A,1,M,2 min', 'A,2,N,3'), 3, 'has no unit'],
    [more('', 'A,1,M,2:30'), 2, 'hours and minutes, or minutes and seconds'],
    [more('', 'A,1,M,"1,250"'), 2, '--decimal'],
    [more('', 'A,1.1,M,1', 'A,1.10,N,1'), 3, 'the same number'],
    [more('Capacity', 'A,1,M,1,2', 'B,1,M,1,3'), 3, 'is 3 here, but 2 in row 2'],
    [more('Base quantity', 'A,1,M,1,0'), 2, 'must be above 0'],
    [more('', 'A,1,,1', 'A,2,,1'), 2, 'the resource is missing'],
    [PLAIN.replace('Wash', 'Wa\0sh'), 5, 'a zero byte'],
    [more('Capacity', 'A,1,M,1,1.5'), 2, 'not a whole number'],
    [more('Demand', 'A,1,M,1,2', 'B,1,M,1,'), 3, '`B` has no demand'],
    [more('CV,SD', 'A,1,M,2,0.5,2'), 2, 'different variabilities'],
    [more('Tool', 'A,1,N,1,', 'A,2,M,1,M'), 3, 'needs 2 of `M`'],
  ])('%#: row $1', async (content, line, cause) => {
    expect(await refusalOf(content)).toMatchObject({ line, message: expect.stringContaining(cause) });
  });

  test('and an option settles what is open', async () => {
    expect(await stageWith('Time', '1.250', { decimal: 'comma' })).toBe('M time 1250');
    expect(await stageWith('Time', '1.250', { decimal: 'point' })).toBe('M time 1.25');
    expect(await stageWith('Time;Duration', '1;2', { columns: { time: 'duration' } })).toBe('M time 2');
    expect((await refusalOf(headed('Part,Step,Machine,Parts per hour'), { columns: { time: 4 } })).message).toContain(
      'gives a rate',
    );
    for (const options of [{ columns: { time: 'Nowhere' } }, { columns: { colour: 1 } }, { from: 'doc' }])
      expect((await refusalOf(PLAIN, options)).code).toBe('bad-option');
  });
});
