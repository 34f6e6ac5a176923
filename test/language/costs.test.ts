import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile } from '../../src/language/compile.js';
import { systemOf } from '../support/models.js';
import { check, fixed } from './check.js';
import { ladder } from './large-models.js';
import { runs } from './random-text.js';

const SHARING = `resource Own cost 40
resource Shared cost 50
resource Other cost 40
process P { stage a uses Own time 1 stage b uses Shared time 1 cost 0.25 }
process Q { stage a uses Other time 1 stage b uses Shared time 1 }
mix P = 1, Q = 1\n`;

test('a resource that two processes share is paid once', () => {
  check(`${SHARING}budget 50.25`);
  check(`${SHARING}⟦budget 50⟧`, 'budget-too-small: The cheapest selection costs 50.25. Raise the budget to 50.25.');
});

test('the fix raises the budget in its parameter', () => {
  expect(fixed(`${SHARING}param money = 9.5 budget money`)).toContain('param money = 50.25 budget money');
  expect(fixed(`${SHARING}param money = 9.5 budget 2 * money`)).toContain('budget 2 * money + 31.25');
});

test.each([
  ['3,000', '3000'],
  ['$1,250,000.50', '1250000.50'],
  ['€ 85 000', '85000'],
  ['3_000 EUR', '3000'],
  ['1.1k', '1100'],
  ['$2M', '2000000'],
])('the price %s is mended to %s', (written, meant) => {
  const shop = (price) => `resource M cost ${price} * 2\nprocess P { stage a uses M time 1 }`;
  check(shop(`⟦${written}⟧`), `syntax: write \`${meant}\``);
  expect(fixed(shop(written))).toBe(shop(meant));
  expect(fixed(`${SHARING}budget ${written}`)).toBe(`${SHARING}budget ${meant}`);
});

test('a comma in a demand most likely parts thousands', () => {
  expect(fixed('resource M process P { stage a uses M time 1 s demand 1,200/week }')).toContain('demand 1200/week');
});

test('the cheapest selection meets the other budgets too', () => {
  const stages = 'stage a uses M time 1 cost 9 stage b uses M time 1 cost 1 stage c uses M time 1 cost 1 route b -> c';
  const text = `resource M process P { ${stages} start a, b keep 1 stage }`;
  check(`${text} ⟦budget 5⟧`, 'budget-too-small: costs 9, given the other budgets');
});

test('every outcome of a chance is paid for, and the figure is a lower bound', () => {
  const stages = ['a', 'b', 'c', 'd'].map((name, index) => `stage ${name} uses M time 1 cost ${2 ** index}`).join(' ');
  check(
    `resource M process P { ${stages} chance a -> b = 50%, (c | d) = 50% } ⟦budget 6⟧`,
    'budget-too-small: at least 7',
  );
});

test('a process with 2^40 plans gets its exact figure', () => {
  const text = `resource A, B\n${ladder('P', 40).replace(/(stage [ab]\d+ uses (.) time 1)/g, (_, stage, own) => `${stage} cost ${own === 'A' ? 3 : 2}`)}`;
  check(`${text}⟦budget 79⟧`, 'budget-too-small: The cheapest selection costs 80.');
  check(`${text}budget 80`);
});

const price = fc.constantFrom('', ...[1, 2, 3, 5, 8].map((cost) => ` cost ${cost}`));
const zone = fc.constantFrom('A', 'B', 'C', 'D');
const stage = fc.oneof(
  fc.tuple(zone, price).map(
    ([own, cost]) =>
      (name) =>
        `stage ${name} uses ${own} time 1${cost}`,
  ),
  fc.uniqueArray(zone, { minLength: 2, maxLength: 2 }).map(
    ([from, to]) =>
      (name) =>
        `trip ${name} from ${from} to ${to} paths 2`,
  ),
);
const several = (arbitrary, count) => fc.array(arbitrary, { minLength: count, maxLength: count });
const models = fc
  .tuple(
    several(price, 4),
    several(fc.tuple(fc.constantFrom('lane', 'oneway'), price), 5),
    several(several(stage, 3), 2),
  )
  .map(([zones, lanes, processes]) =>
    [
      ...zones.map((cost, index) => `zone ${'ABCD'[index]}${cost}`),
      ...lanes.map(([keyword, cost], index) => `${keyword} ${'ABCDA'[index]} <-> ${'BCDAC'[index]} time 1${cost}`),
      ...processes.map(([a, b, c], index) => `process P${index} { ${a('a')} ${b('b')} ${c('c')} route (a | b) -> c }`),
    ].join('\n'),
  );

/** The cost and the lanes of each choice of one plan for each process, and one path for each trip, that obeys the directions. */
function smallestSelections({ processes, resources, layout }) {
  const product = (lists) =>
    lists.reduce((all, list) => all.flatMap((chosen) => list.map((one) => [...chosen, ...one])), [[]]);
  const waysThrough = (stage) => (stage.trip?.paths ?? [[]]).map((path) => [{ stage, path }]);
  const plans = processes.map(({ stages: [a, b, c] }) =>
    [a, b].flatMap((first) => product([first, c].map(waysThrough))),
  );
  return product(plans).flatMap((parts) => {
    const legs = parts.flatMap(({ path }) => path);
    const isOpposed = (leg) => legs.some(({ from, to }) => from === leg.to && to === leg.from);
    if (legs.some((leg) => layout.lanes[leg.lane].directions === 'either' && isOpposed(leg))) return [];
    const lanes = new Set(legs.map(({ lane }) => layout.lanes[lane]));
    const zones = [...parts.map(({ stage }) => stage.needs[0].resource), ...legs.map(({ to }) => to)];
    const bought = new Set([...parts.map(({ stage }) => stage), ...lanes, ...zones.map((own) => resources[own])]);
    return { cost: [...bought].reduce((sum, { cost = 0 }) => sum + cost, 0), lanes: lanes.size };
  });
}

test('the least budget of money or lanes that passes is the one that listing the selections gives', () => {
  const errorsOf = (text) =>
    compile(text).diagnostics.flatMap(({ severity, message }) => (severity === 'error' ? message : []));
  fc.assert(
    fc.property(models, (text) => {
      const selections = smallestSelections(systemOf(text));
      fc.pre(selections.length > 0);
      for (const [measure, line] of Object.entries({ cost: 'budget #', lanes: 'keep # lanes' })) {
        const least = Math.min(...selections.map((own) => own[measure]));
        expect(errorsOf(`${text}\n${line.replace('#', least)}`)).toEqual([]);
        if (least > 0)
          expect(errorsOf(`${text}\n${line.replace('#', least - 1)}`)).toEqual([
            expect.stringMatching(`Raise the budget to ${least}(, or try more candidates with \`paths\`)?\\.$`),
          ]);
      }
    }),
    runs(80),
  );
});
