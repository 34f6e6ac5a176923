import { describe, expect, test } from 'vitest';
import { imported, refusalOf } from '../formats/support.js';
import { analyse } from '../support/models.js';
import { DIALECTS, netOf, pnmlOf } from './nets.js';

const LINE = netOf(
  'Gear=3 Robot=1 Rack=4',
  't0: Gear Robot -> load',
  't1: load 2*Rack -> cure Robot',
  't2: cure -> Gear 2*Rack',
);
const STANDARD = pnmlOf(LINE);
const MODEL = `// Give each stage a \`time\` or \`rate\` to find the throughput.

resource Robot
resource Rack capacity 4

process Gear {
  stage load uses Robot
  stage cure uses 2 * Rack
  route load -> cure
  limit 3
}
`;
const timesIn = ({ text }) => [...text.matchAll(/^ +stage \w+ .*?(?:$| ((?:time|rate) .*))/gm)].map(([, time]) => time);

describe('idle places become limits, and weights amounts, in a net', () => {
  test.each(Object.keys(DIALECTS))('as %s writes it', async (dialect) => {
    expect(await imported(pnmlOf(LINE, dialect))).toMatchObject({ from: 'pnml', text: MODEL, warnings: '' });
  });

  test.each(
    Object.entries({
      'with a namespace prefix': STANDARD.replace(/<(\/?)/g, '<$1p:').replace('xmlns=', 'xmlns:p='),
      'on nested pages, with a reference': STANDARD.replace(
        '<arc',
        '<page id="h"><referencePlace id="again" ref="Gear"/><arc',
      )
        .replace('source="Gear"', 'source="again"')
        .replace('</page>', '</page></page>'),
      'with a weight as two arcs': STANDARD.replace(/(<arc id="Rack-t1".*?>).*/, '$1</arc>$1</arc>'),
      'in UTF-16': Buffer.from(`\uFEFF<?xml version="1.0" encoding="UTF-16"?>${STANDARD}`, 'utf16le'),
      'after blank lines and a comment': `\r\n\r\n<?xml version="1.0"?><!-- a, b; c -->${STANDARD}`,
      'from an older PIPE': pnmlOf(LINE, 'PIPE').replaceAll('Default,', ''),
    }),
  )('%s', async (_, content) => {
    expect(await imported(content)).toMatchObject({ text: MODEL, warnings: '' });
  });
});

test('roles come from the structure, not from names', async () => {
  const net = netOf(
    'machine=2 idle=1',
    'a: machine idle -> resource',
    'b: resource -> robot idle',
    'c: robot -> machine',
  );
  const { resources, processes } = (await imported(pnmlOf(net))).system;
  expect(resources).toMatchObject([{ name: 'idle', capacity: 1 }]);
  expect(processes).toMatchObject([{ name: 'machine', limit: 2, stages: [{ name: 'resource' }, { name: 'robot' }] }]);
});

test('names are read in the declared encoding, and equal ones stay apart', async () => {
  const net = pnmlOf(LINE, 'PIPE').replace(/<value>(load|cure)</g, '<value>Größe &amp; "Co"<');
  const { stages } = (await imported(Buffer.from(net, 'latin1'))).system.processes[0];
  expect(stages.map(({ name }) => name)).toEqual(['Größe & "Co"', 'Größe & "Co" 2']);
});

test("a place's capacity bounds its jobs", async () => {
  const { text } = await imported(pnmlOf(LINE, 'PIPE', { cure: '<capacity><value>1</value></capacity>' }));
  expect((await analyse('states', text)).states.reachable).toBe(4);
});

describe('times', () => {
  const rate = (value) =>
    `<rate><value>${value}</value></rate><timed><value>true</value></timed><infiniteServer><value>true</value></infiniteServer>`;
  const interval = (low, high) =>
    `<delay><interval xmlns="http://www.w3.org/1998/Math/MathML" closure="closed"><cn>${low}</cn>${high}</interval></delay>`;
  const woped = (time, unit) =>
    `<toolspecific tool="WoPeD"><time>${time}</time><timeUnit>${unit}</timeUnit></toolspecific>`;

  // One job at a time, which takes all that it needs at the start, so that the net and the model mean the same.
  const ALONE = netOf('Gear=1 Robot=1', 't0: Gear Robot -> load', 't1: load -> cure', 't2: cure -> Gear Robot');

  test.each([
    ['PIPE', { t1: rate('2.5') }, ['rate 2.5', 'time 0']],
    ['TINA', { t1: interval(1, '<cn>3</cn>'), t2: interval(2, '<cn>2</cn>') }, ['time uniform(1, 3)', 'time fixed(2)']],
    ['TINA', { t1: interval(0, '<ci>infty</ci>') }, [undefined, undefined]],
    ['WoPeD', { t1: woped(30, 0), t2: woped(2, 2) }, ['time 30 s', 'time 2 h']],
    ['WoPeD', { t1: woped(2, 3), t2: woped(2, 4) }, ['time 2 d', 'time 14 d']],
    ['WoPeD', { t1: woped(2, 5), t2: woped(2, 6) }, ['time 60 d', 'time 720 d']],
  ])('are taken from %s', async (dialect, extra, times) => {
    const model = await imported(pnmlOf(ALONE, dialect, extra));
    expect([timesIn(model), model.warnings]).toEqual([times, '']);
  });

  test.each([rate('mu'), `${rate(1)}<toolspecific tool="PIPE" rateDefinition="mu"/>`])(
    "may be PIPE's rate parameters (%#)",
    async (t2) => {
      const net = pnmlOf(LINE, 'PIPE', { t2 }).replace('<token', '<definition id="mu" expression="4"/><token');
      expect(timesIn(await imported(net))).toEqual(['time 0', 'rate 4']);
    },
  );

  test.each([
    ['PIPE', { t0: rate(1), t1: rate(1) }, '`t0` is left out: it starts a job'],
    ['PIPE', { t1: rate('#(load)*2') }, 'which is not a number'],
    ['PIPE', { t2: rate(1).replace(/<infiniteServer.*/, '') }, '`t2` serves one token at a time'],
    ['PIPE', { t1: '<priority><value>2</value></priority>' }, 'priorities'],
    ['TINA', { t2: interval(2, '<cn>2</cn>') }, '`t2` serves one token at a time'],
    ['standard', { t2: rate(1).replace(/<infiniteServer.*/, '') }, '`t2` serves one token at a time'],
    ['PIPE', { t1: rate(1) }, '`t1` starts its clock only when `Rack` is free'],
    ['WoPeD', { t1: woped(1, 1) }, '`t1` starts its clock only when `Rack` is free'],
    ['WoPeD', { t1: woped(1, 7) }, 'in no known unit'],
    [
      'standard',
      { 'load-t1': '<toolspecific tool="WoPeD"><probability>0.3</probability></toolspecific>' },
      'probabilities',
    ],
    ['TINA', { t1: interval(2, '<ci>infty</ci>') }, 'has no mean'],
  ])('that cannot be kept are warned of (%#)', async (dialect, extra, warning) => {
    expect((await imported(pnmlOf(LINE, dialect, extra))).warnings).toContain(warning);
  });
});

test('nothing is dropped silently', async () => {
  const net = {
    places: { ...LINE.places, lonely: 0, spare: 2 },
    transitions: { ...LINE.transitions, t9: [{}, {}], twin: LINE.transitions.t1 },
  };
  const { warnings, diagnostics } = await imported(pnmlOf(net, 'standard', { t0: '<guard>x</guard>' }));
  for (const named of ['`lonely` has no arcs', '`spare` has no arcs', '`t9` has no arcs', '`t1` and `twin`', '`guard`'])
    expect(warnings).toContain(named);
  expect(diagnostics.find(({ message }) => message.includes('lonely')).line).toBe(7);
});

describe('a refusal names the place, transition or arc, and stands on its line', () => {
  const of = (...lines) => pnmlOf(netOf('I=1 R=1', ...lines));
  const marked = (id, content, dialect = 'standard') => pnmlOf(LINE, dialect, { [id]: content });
  test.each([
    ['to share the 1 token', 'R', of('t: I R -> a', 'u: a -> b c', 'v: b c -> d', 'w: d -> I')],
    ['on a cycle', 'a', of('t: I -> a', 'u: a -> b', 'v: b -> a', 'w: b -> I')],
    ['on a cycle', 'a', of('t: I -> a', 'u: a -> a', 'w: a -> I')],
    ['Jobs move one at a time', 't', of('t: I -> 2*a', 'u: a -> I')],
    ['both takes from `R` and gives', 't', of('t: I R -> a R', 'u: a -> I')],
    ['moves no job', 'v', of('t: I -> a', 'u: a -> I', 'v: I -> R')],
    ['without returning 1 token of `R`', 'u', of('t: I R -> a', 'u: a -> I')],
    ['can only return what it took', 'u', of('t: I -> a', 'u: a -> I R')],
    ['Every way there must take the same', 'c', of('t: I -> a', 'u: a R -> c', 'v: a -> c', 'w: c -> I')],
    ['has no way out', 'a', of('t: I -> a')],
    ['never gets a token', 'a', of('t: a -> I')],
    ['Jobs end only at a last stage', 'a', of('t: I -> a', 'u: a -> b', 'v: a -> I', 'w: b -> I')],
    ['No job can reach', 'a', of('t: 2*R -> a', 'u: a -> 2*R')],
    ['is unbounded', 'b', of('t: I -> a', 'u: a -> b I', 'v: b ->')],
    ['`inhibitor`', 'Robot-t0', marked('Robot-t0', '<type value="inhibitor"/>', 'PIPE')],
    ['`reset`', 'Robot-t0', marked('Robot-t0', '<arctype><text>reset</text></arctype>')],
    ['`test`', 'Robot-t0', STANDARD.replace('id="Robot-t0"', '$& type="test"')],
    ['is coloured', 'Rack', marked('Rack', '<hlinitialMarking><text>1`red</text></hlinitialMarking>')],
    ['`Red` tokens', 'Rack', marked('Rack', '<initialMarking><value>Default,1,Red,2</value></initialMarking>', 'PIPE')],
    ['no place or transition with the id `Ghost`', 'Robot-t0', STANDARD.replace('source="Robot"', 'source="Ghost"')],
    ['joins two places', 'Robot-t0', STANDARD.replace('source="Robot" target="t0"', 'source="Robot" target="Rack"')],
    ['the weight 0', 'Robot-t0', marked('Robot-t0', '<inscription><text>0</text></inscription>')],
    ['not a whole number', 'Rack', marked('Rack', '<initialMarking><text>-1</text></initialMarking>')],
    ['more tokens than its capacity', 'Rack', marked('Rack', '<capacity><text>1</text></capacity>')],
    ['used twice', 'cure', STANDARD.replace('id="t0"', 'id="cure"')],
  ])('%s: %s', async (cause, id, content) => {
    const { message, line } = await refusalOf(content);
    expect(message).toContain(cause);
    expect(message).toContain(`\`${id}\``);
    expect(content.split('\n')[line - 1]).toContain(`id="${id}"`);
  });

  test.each([
    ['a coloured one', STANDARD.replace('ptnet', 'symmetricnet')],
    ['a net within a net', marked('none', '').replace('<arc', '<page id="sub"><net id="inner"/></page><arc')],
    ['has no process', pnmlOf(netOf('R=1'))],
    ['is not PNML', '<?xml version="1.0"?><svg/>'],
    ['not well formed', STANDARD.slice(0, -20)],
    [
      'is loose',
      STANDARD.replace('<arc', '<referencePlace id="x" ref="x"/><arc').replace('source="Gear"', 'source="x"'),
    ],
  ])('%s', async (cause, content) => {
    expect((await refusalOf(content)).message).toContain(cause);
  });
});

test('of several nets, one must be chosen', async () => {
  const two = STANDARD.replace('<net', '<net id="empty"/><net');
  expect((await refusalOf(two)).message).toContain('--select');
  expect((await imported(two, { select: 'n' })).text).toBe(MODEL);
});

test('entities are not expanded, whether they stand for text or for a file', async () => {
  for (const meaning of ['"Robot"', 'SYSTEM "package.json"']) {
    const content = `<!DOCTYPE pnml [<!ENTITY e ${meaning}>]>${STANDARD.replace('<text>Robot', '<text>&e;')}`;
    expect(await refusalOf(content)).toMatchObject({
      line: 3,
      message: expect.stringContaining('Entities are not expanded'),
    });
  }
  expect((await imported(`<!DOCTYPE pnml SYSTEM "absent.dtd">${STANDARD}`)).text).toBe(MODEL);
});
