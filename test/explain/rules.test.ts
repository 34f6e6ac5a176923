import { describe, expect, test } from 'vitest';
import { explanationOf } from '../../src/explain/explanation.js';
import { ruleText } from '../../src/wording/rules.js';
import { ras } from '../support/command.js';
import { analyse, environmentFor, model, outcomeOf, solverOutcomeOf, systemOf } from '../support/models.js';
import { forAll, randomSystems, textOf } from '../support/random-systems.js';
import { followRules } from './follow-rules.js';

/** Of the worst closed class; with a mix, what counts towards it. */
function trueThroughput(system, rules) {
  const counted = (byProcess) => {
    const made = system.processes.map(({ name }) => byProcess[name]);
    return system.mix ? Math.min(...made.map((part, i) => part / system.mix[i])) : made.reduce((a, b) => a + b);
  };
  return Math.min(...followRules(system, rules).map(counted));
}

function expectTrue(text, { throughput, explanation }, sets = explanation.ruleSets) {
  for (const set of sets) {
    expect(set.throughput).toBeCloseTo(trueThroughput(systemOf(text), set.rules), 8);
    expect(set.shareOfOptimum).toBeCloseTo(set.throughput / throughput.total, 5);
    expect(set.throughput).toBeLessThanOrEqual(throughput.upper * (1 + 1e-9));
  }
}

test.each(['uzam-cell', 'cell-small'])('every solve of %s comes with at most 4 rules that reach 99%', async (name) => {
  const report = await analyse('solve', model(name));
  const set = report.explanation.ruleSets[report.explanation.recommended];
  expect(set.rules.length).toBeLessThanOrEqual(4);
  expect(set.shareOfOptimum).toBeGreaterThanOrEqual(0.99);
  expect(set.stranded).toEqual([]);
  expectTrue(model(name), report);
});

test('a longer search does better, keeps to the number asked for, and each further rule adds throughput', async () => {
  const report = await analyse('solve', model('uzam-cell'), { rules: 5 });
  const { ruleSets, isThorough } = report.explanation;
  expect(isThorough).toBe(true);
  expect(ruleSets.map(({ rules }) => rules.length)).toEqual([0, 1, 2, 3, 4, 5]);
  const shares = ruleSets.map(({ shareOfOptimum }) => shareOfOptimum);
  expect(shares).toEqual(shares.toSorted());
  expect(shares[5]).toBeGreaterThan(0.995);
  expectTrue(model('uzam-cell'), report, ruleSets.slice(-1));
});

test('on random systems the rules, followed as they are stated, give the throughput reported', () =>
  forAll(randomSystems({ mostStages: 6 }), 60, async (system) => {
    const { report } = await solverOutcomeOf(textOf(system));
    expectTrue(textOf(system), report);
  }));

test('campaigns become batches, and no set is offered that makes nothing of the mix', async () => {
  const report = await analyse('solve', model('corridor'));
  expect(report.explanation.ruleSets.map(({ rules }) => rules.map(({ text }) => text))).toEqual([
    ['Load in turn: 16 × A, 16 × B, and repeat'],
  ]);
  expect(report.explanation.ruleSets[0].throughput).toBeCloseTo(32 / 49, 10);
});

test('the explanation repeats, and `rules: 0` leaves it out', async () => {
  const [first, second] = [await analyse('solve', model('reentrant')), await analyse('solve', model('reentrant'))];
  expect(second.explanation).toEqual(first.explanation);
  expect(await analyse('solve', model('reentrant'), { rules: 0 })).not.toHaveProperty('explanation');
});

test('an explanation that is cancelled says so, and does not fail', async () => {
  const { solved } = await outcomeOf('solve', model('uzam-cell'), { rules: 0 });
  const cancelled = await environmentFor({}, { isCancelled: () => true });
  expect(explanationOf(solved, cancelled, 12)).toMatchObject({ ended: 'interrupted' });
});

test('the command prints the rules', () => {
  const { stdout } = ras(['solve', 'test/models/uzam-cell.ras']);
  expect(stdout).toMatch(/4 rules give 99\.0% of the best throughput:\n {2}1\. .*\n[^]*makes\s+0\.11\d+\s+per\s+unit/);
});

describe('a rule reads as a sentence', () => {
  const load = (process, to) => ({ process, from: null, to });
  const fromMill = (to) => ({ process: 'Bracket', from: 'mill', to });
  const oven = (is, jobs) => ({ count: { of: 'resource', resource: 'Oven' }, is, jobs });
  const waiting = { count: { of: 'finished', process: 'Plate', stage: 'cut' }, is: 'at-most', jobs: 0 };
  test.each([
    [
      'Load Bracket only while at most 2 jobs are in Oven',
      'hold',
      load('Bracket', 'mill'),
      null,
      [oven('at-least', 3)],
    ],
    ['Load Plate into cut only while Oven is free', 'hold', load('Plate', 'cut'), null, [oven('at-least', 1)]],
    ['Never move Bracket from mill to rack', 'hold', fromMill('rack'), null, []],
    [
      'Do not load Bracket while Oven is in use and no Plate job is finished at cut',
      ...['hold', load('Bracket', 'mill'), null, [oven('at-least', 1), waiting]],
    ],
    ['Move Bracket from mill to cure rather than to rack', 'prefer', fromMill('cure'), fromMill('rack'), []],
    ['Load Plate into cut rather than into saw', 'prefer', load('Plate', 'cut'), load('Plate', 'saw'), []],
    [
      'Load Bracket rather than move Bracket from mill to cure while Oven is free',
      ...['prefer', load('Bracket', 'mill'), fromMill('cure'), [oven('at-most', 0)]],
    ],
  ])('%s', (text, kind, move, over, conditions) => {
    expect(ruleText({ kind, move, over, while: conditions }, (process) => process === 'Bracket')).toBe(text);
  });
});
