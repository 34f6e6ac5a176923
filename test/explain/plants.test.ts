import { describe, expect, test } from 'vitest';
import { outlineOf } from '../../src/page/outline.js';
import { fullStateOf } from '../../src/report/policy.js';
import {
  awaitedText,
  decisionsText,
  fullStateText,
  stateKey,
  stepText,
  stepWording,
  stuckText,
} from '../../src/wording/phrases.js';
import { analyse, systemOf } from '../support/models.js';
import { CARRIER, FEEDERS, FORK, REWORK, SET_UPS, UNRELIABLE } from '../support/plant-texts.js';
import { askerFor } from './questions.js';

const at = (stage, working, finished = 0, more = {}) => ({ process: 'P', stage, working, finished, ...more });
const down = (stage, resource, phase = 0) => at(stage, 0, 0, { down: [{ resource, phase, jobs: 1 }] });
const reasons = ({ forbidden }) => forbidden.map(({ move, cause, reason }) => [stepText(move), cause, reason]);

describe.each(Object.entries({ REWORK, UNRELIABLE, FORK, FEEDERS, SET_UPS, CARRIER }))('with %s', (_, text) => {
  test('“What now?” agrees with each row of the table, and each of its steps leads to a state that it knows', async () => {
    const { ask } = await askerFor('solve', text);
    const { rows } = ask({ kind: 'table', limit: 60 });
    expect(new Set(rows.map(stateKey)).size).toBe(rows.length);
    for (const row of rows) {
      const advice = ask({ kind: 'what-now', ...fullStateOf(row) });
      const [{ move, changeover, jobsLost, next, nextSettings }] = advice.options;
      expect(fullStateText(advice)).toBe(fullStateText(row));
      expect({ move, changeover, probability: 1 }).toEqual(row.decisions[0]);
      if (row.visits > 0) expect(jobsLost).toBeLessThan(1e-4);
      if (next) expect(ask({ kind: 'what-now', state: next, ...nextSettings }).verdict).toBe('decided');
    }
  });
});

describe('“What now?”', () => {
  test('lets the next job in only once the draw has gone well', async () => {
    const { ask } = await askerFor('solve', REWORK);
    const about = (...state) => ask({ kind: 'what-now', state });
    expect(reasons(about(at('test', 1)))).toEqual([
      ['load P into cut', 'unsafe', 'Whatever were done afterwards, chance could lead into deadlock.'],
    ]);
    expect(about(at('test (drawn: pack)', 0, 1)).forbidden).toEqual([]);
    expect(about(at('test', 1), at('cut', 1))).toMatchObject({
      danger: 'unsafe',
      reason: expect.stringContaining('chance can take it'),
    });
    expect(about(at('test', 0, 1)).reason).toContain('stands under the outcome');
  });

  test('counts a job that is down against its resources, and only where it can be', async () => {
    const { ask } = await askerFor('solve', UNRELIABLE);
    const about = (...state) => ask({ kind: 'what-now', state });
    expect(reasons(about(down('a', 'M1')))).toEqual([['load P into a', 'capacity', 'There is no room in M1.']]);
    expect(about(down('a', 'M1'), at('a', 1)).reason).toContain('need 2 of M1');
    expect(about(down('a', 'M2')).reason).toBe('P.a cannot be stopped by a failure of M2.');
    expect(about(down('a', 'M1', 1)).reason).toContain('has 1 phase');
  });

  test('says which part a join lacks, and refuses parts that make no job', async () => {
    const { ask } = await askerFor('solve', FEEDERS);
    const about = (...state) => ask({ kind: 'what-now', state });
    expect(reasons(about(at('frame', 0, 1), at('panel', 1)))).toContainEqual([
      'move P from frame & panel to fit',
      'unready',
      'It needs a finished part at panel.',
    ]);
    const [load] = about(at('frame', 1), at('panel (not yet loaded)', 0, 1)).options;
    expect(stepText(load.move)).toBe('load the missing part of P into panel');
    expect(about(at('frame', 1))).toMatchObject({
      verdict: 'impossible',
      reason: expect.stringMatching(/nothing to join .* P\.frame/),
    });
    expect(ask({ kind: 'dead-ends' })).toEqual([]);
  });

  test('changes over when the round has had its loads of one product', async () => {
    const { ask } = await askerFor('solve', SET_UPS);
    const about = (given) => ask({ kind: 'what-now', state: [], ...given });
    const advice = about({ settings: [{ resource: 'Mill', setting: 'gears' }], round: { Gear: 2 } });
    expect(advice.options[0]).toMatchObject({
      move: null,
      changeover: { resource: 'Mill', from: 'gears', to: 'hubs' },
      nextSettings: { settings: [{ setting: 'hubs', changingFrom: 'gears' }], round: { Gear: 2, Hub: 0 } },
    });
    expect(reasons(advice)).toEqual([
      ['load Gear into cut', 'unready', 'This round has had all its loads of Gear.'],
      ['load Hub into cut', 'unready', 'Mill must first be changed over to hubs.'],
    ]);
    expect(about({ round: { Gear: 2, Hub: 1 } }).round).toEqual({ Gear: 0, Hub: 0 });
    expect(about({ round: { Gear: 3 } }).reason).toContain('from 0 to 2');
    expect(about({ settings: [{ resource: 'Mill', setting: 'bolts' }] }).reason).toContain('never in the state');
    expect(() => about({ round: 2 })).toThrow(/`round`/);
  });
});

test.each([
  ['down', UNRELIABLE, (row) => row.state.some((own) => own.down)],
  ['M2 down', UNRELIABLE, (row) => row.state.some((own) => own.down?.[0].resource === 'M2')],
  ['a finished', UNRELIABLE, (row) => row.state.some((own) => own.stage === 'a' && own.finished > 0)],
  ['test finished', REWORK, (row) => row.state.some((own) => own.stage.startsWith('test ('))],
  ['change', SET_UPS, (row) => row.decisions[0].changeover],
  ['hubs', SET_UPS, (row) => `${fullStateText(row)} ${decisionsText(row.decisions, stepText)}`.includes('hubs')],
  ['wait', CARRIER, ({ decisions: [{ move, changeover }] }) => !move && !changeover],
])('the table is searched for “%s”', async (search, text, matches) => {
  const { ask } = await askerFor('solve', text);
  const [all, found] = ['', search].map((own) => ask({ kind: 'table', search: own, limit: 1000 }).rows);
  expect(found).toEqual(all.filter(matches));
  expect(found.length).toBeGreaterThan(0);
  expect(found.length).toBeLessThan(all.length);
});

describe('the explanation', () => {
  test('says in a sentence that it has no rules, and still finds exactly what holding back gains', async () => {
    const text = `resource Oven, Saw
      process Fast { stage saw uses Saw time 1 yield 50%  stage bake uses Oven time 1  route saw -> bake }
      process Slow { stage bake uses Oven time 100 }`;
    const { explanation, throughput } = await analyse('solve', text);
    expect(explanation).toMatchObject({ ruleSets: [], recommended: null, ended: 'unsupported' });
    expect(explanation.unsupported).toMatch(/does not take a `yield`, which stage `saw` has/);
    const [held] = explanation.heldBack;
    expect(held).toMatchObject({ move: { process: 'Slow' }, isEverMade: false });
    // A slow job then takes the oven whenever no fast one waits. One does wait after a slow job with odds of 50 in 51,
    // and after a fast job with odds of 1 in 3.
    const fast = 50 / 51 / (1 - 1 / 3);
    expect(held.throughputWithout).toBeCloseTo((1 + fast) / (100 + fast), 9);
    expect(throughput.total).toBeGreaterThan(0.4);
  });

  test('has rules under breakdowns, whose throughput a simulation confirms', async () => {
    const text = `resource Saw mtbf 10 mttr 4  resource Oven
      process Fast { stage saw uses Saw time 1  stage bake uses Oven time 1  route saw -> bake }
      process Slow { stage bake uses Oven time 20 }`;
    const { ruleSets, recommended } = (await analyse('solve', text)).explanation;
    const { rules, throughput } = ruleSets[recommended];
    expect(rules.length).toBeGreaterThan(0);
    const simulated = await analyse('simulate', text, { policy: 'rules', precision: 0.02, compare: false });
    expect(simulated.throughput.lower).toBeLessThan(throughput);
    expect(simulated.throughput.upper).toBeGreaterThan(throughput);
  });
});

test('the diagram marks the draws that happen under the policy', async () => {
  const { ask } = await askerFor('solve', REWORK);
  const { states, transitions } = ask({ kind: 'diagram' });
  const draws = transitions.filter(({ move, from }) => move.drawn && states[from].shareOfTime > 0);
  expect(new Set(draws.map(({ move }) => move.drawn))).toEqual(new Set(['pack', 'cut']));
  expect(draws.filter(({ isUsed }) => !isUsed)).toEqual([]);
});

test('the way into deadlock reads in the user’s words', async () => {
  const told = async (text) => {
    const { trace, stuck } = (await analyse('states', text)).deadlock;
    return [...trace.map(stepWording(outlineOf(systemOf(text)))), ...stuck.map(stuckText)];
  };
  expect(await told(REWORK)).toContain('chance sends P from test towards cut');
  expect(await told(FORK)).toContainEqual(expect.stringMatching(/at right holds R and waits for .*a part from left2$/));
  expect(await told(CARRIER)).toEqual(
    expect.arrayContaining([
      'have Robot pick P from enter',
      'have Robot take P out of enter',
      'have Robot place P at etch',
      'have Robot let go of P at etch',
    ]),
  );
});

test.each([
  [['R a', 'R b'], 'R and a part from a or b'],
  [[' a c', ' a d', ' b c', ' b d'], 'a part from a or b and a part from c or d'],
  [[' a c', ' b d'], 'a part from a and a part from c, or for a part from b and a part from d'],
  [['R a', 'S b'], 'R and a part from a, or for S and a part from b'],
  [['R', 'S', 'R'], 'R or S'],
])('the ways out %j of a stuck job read as alternatives', (ways, text) => {
  const waitsFor = ways
    .map((way) => way.split(' '))
    .map(([resource, ...parts]) => ({ resources: [...resource], parts }));
  expect(awaitedText(waitsFor)).toBe(text);
});

describe('a branch that is never used', () => {
  const notesOn = async (body, analysis = 'solve') => {
    const text = `resource G, A, B, M  process P { stage test uses G time 1  stage pack uses A time 1  limit 1  ${body} }`;
    return (await analyse(analysis, text)).diagnostics.filter(({ code }) => code === 'unused-branch');
  };
  const COMES_BACK = 'stage mend uses M time 4  route test -> (pack | mend)  route mend -> pack';

  test.each([
    ['comes back', COMES_BACK, 'solve'],
    ['is thinned away', `${COMES_BACK}  keep 1 edge`, 'thin'],
    [
      'does it all and more',
      'stage mend uses M time 4  stage again uses A time 1  route test -> (pack | mend)  route mend -> again',
      'solve',
    ],
  ])('points to `chance` if it %s', async (_, body, analysis) => {
    expect(await notesOn(body, analysis)).toMatchObject([
      { severity: 'info', message: expect.stringContaining('`chance test -> pack = 95%, mend = 5%`') },
    ]);
  });

  test.each([
    ['a parallel machine', 'stage slow uses B time 9  route test -> (pack | slow)'],
    [
      'a longer way on other machines',
      'stage one uses B time 9  stage two uses M time 9  route test -> (pack | one)  route one -> two',
    ],
    ['a waiting place', 'stage queue uses B time 0  route test -> (pack | queue)  route queue -> pack'],
  ])('gets no note if it is %s', async (_, body) => {
    expect(await notesOn(body)).toEqual([]);
  });
});
