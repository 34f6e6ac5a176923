import { expectHover } from 'langium/test';
import { expect, test } from 'vitest';
import { DISTRIBUTION_HELP, UNIT_NAMES } from '../../server/features/help.js';
import { DISTRIBUTIONS } from '../../src/language/distributions.js';
import { HOURS_PER_UNIT } from '../../src/language/units.js';
import { analyse, model } from '../support/models.js';
import { manyPlans, open, ras } from './features.js';

const SHOP = `param slow = 2 * 3 min
resource Robot, "CNC 3"
// Holds parts
// while they cure.
resource Rack capacity 4
process Bracket {
  stage load uses Robot time 20 s // From the belt.
  stage drop uses "CNC 3" time erlang(4, 4 min)
  stage cure uses Robot + 2 * Rack time slow
  route load -> drop -> cure
  route load -> cure
  keep 1 route
}
process Plate { stage cure uses Rack rate 30/h }
mix Bracket = 1, Plate = 3`;

test.each([
  ['<|>slow =', /param slow = 2 \* 3 min[^]*Value:\*\* 6 min/],
  ['* <|>Rack', /Holds parts while they cure[^]*4 units[^]*Bracket at cure; Plate at cure/],
  // 4 units over 2 × 6 min; over 2 min; and over (12 + 3 × 2) / 4 min.
  ['* <|>Rack', /together at most 53.3333 per hour[^]*Bracket at most 20 per hour[^]*Plate at most 120 per hour/],
  ['uses <|>"CNC 3"', /none on Bracket/],
  ['stage <|>load', /From the belt[^]*20 s \(exponential\)[^]*are loaded here, and go on to drop, cure/],
  ['-> <|>drop', /Mean time:\*\* 4 min \(erlang, cv 0.5\)[^]*Needs:\*\* CNC 3/],
  ['drop -> <|>cure', /Robot and 2 of the 4 units of Rack/],
  ['mix <|>Bracket', /2 plans through 3 stages[^]*load → cure, with a mean time of 6.333 min[^]*25%/],
  ['<|>route load -> cure', /Joins stages/],
  ['1 <|>route', /budget counts the plans/],
  ['<|>erlang', /exponential phases/],
  ['30/<|>h', /hours/],
])('at %s', (place, hover) =>
  expectHover(ras)({ text: SHOP.replace(place.replace('<|>', ''), place), index: 0, hover }),
);

test('every distribution and unit has help', () => {
  expect(new Set(DISTRIBUTION_HELP.keys())).toEqual(new Set(DISTRIBUTIONS.keys()));
  expect(new Set(UNIT_NAMES.keys())).toEqual(new Set(HOURS_PER_UNIT.keys()));
});

async function hoverOf(marked, result) {
  const { document, params, uri } = await open(marked);
  if (result) ras.Results.set(uri, result);
  return (await ras.lsp.HoverProvider.getHoverContent(document, params)).contents.value;
}

test('the last result gives flows, and says when it is out of date', async () => {
  const text = model('paper');
  const result = { text, report: await analyse('thin', text) };
  const at = (name) => text.replace(name, name.replace(' ', ' <|>'));
  expect(await hoverOf(at('stage s2'), result)).toMatch(
    /flow 1.57895 per unit of time.*after thinning; proved optimal\)/,
  );
  expect(await hoverOf(at('stage s1'), result)).toContain('not kept');
  expect(await hoverOf(at('uses R3'), result)).toContain('busy 52.6%');
  expect(await hoverOf(`${at('stage s2')} `, result)).toContain('the model has changed since');
  expect(await hoverOf(at('stage s2'))).not.toContain('Last result');
});

test('names and comments stay text', async () => {
  const hover = await hoverOf('resource <|>R // <b>*x*</b>\nprocess "[a](b)" { stage "`s`" uses R }');
  expect(hover).toContain('\\<b\\>\\*x\\*');
  expect(hover).toContain('\\[a\\]\\(b\\) at \\`s\\`');
  expect(await hoverOf('resource <|>"\n```\n# x"')).toMatch(/^````ras\n/);
});

test('a load bound does not list 2^40 plans', async () => {
  expect(await hoverOf(manyPlans())).toContain('none on P');
});

test('the last result gives a trip’s kept paths, a zone’s lanes, and what is bought', async () => {
  const text = model('ladder').replace('capacity 3', 'capacity 2 cost 900');
  const result = { text, report: await analyse('thin', text, { rules: 0 }) };
  const at = (name) => text.replace(name, name.replace(' ', ' <|>'));
  expect(await hoverOf(at('trip go'), result)).toMatch(/keeps 1 of 3 paths \(`N1` → .* → `S3`\), flow/);
  expect(await hoverOf(at('zone N1'), result)).toMatch(/flow [\d.]+ per unit of time to `(N2|S1)`/);
  expect(await hoverOf(at('resource AGV'), result)).toContain('bought for 900; busy');
});
