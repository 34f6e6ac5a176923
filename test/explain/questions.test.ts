import { describe, expect, test } from 'vitest';
import { decisionsText, stateText, stepText } from '../../src/wording/phrases.js';
import { model } from '../support/models.js';
import { askerFor } from './questions.js';

const at = (process, stage, working, finished = 0) => ({ process, stage, working, finished });

describe('“What now?”', () => {
  const ONE_MACHINE = 'resource M process A { stage a uses M time 2 } process B { stage b uses M time 6 }';

  test.each(['sweep', 'lp'])('prices a slow job at the fast ones that it displaces, after %s', async (method) => {
    const { ask } = await askerFor('solve', ONE_MACHINE, { method });
    const { options, areCostsConverged } = ask({ kind: 'what-now', state: [] });
    expect(areCostsConverged).toBe(true);
    expect(options).toMatchObject([
      { move: { process: 'A' }, probability: 1, timeLost: 0, next: [at('A', 'a', 1)] },
      { move: { process: 'B' }, probability: 0, timeLost: expect.closeTo(4, 4), jobsLost: expect.closeTo(2, 4) },
    ]);
  });

  test('gives the odds of a randomized decision', async () => {
    const { ask } = await askerFor('solve', model('one-machine-mix'));
    const { options } = ask({ kind: 'what-now', state: [] });
    expect(options.map(({ probability }) => probability)).toEqual([expect.closeTo(0.5, 5), expect.closeTo(0.5, 5)]);
  });

  test('tells what the supervisor forbids from what lacks room', async () => {
    const { ask } = await askerFor('solve', model('corridor'));
    const { forbidden } = ask({ kind: 'what-now', state: [at('A', 'a1', 1)] });
    expect(forbidden.map(({ move, cause, reason }) => [stepText(move), cause, reason])).toEqual([
      ['load A into a1', 'capacity', 'There is no room in Z1.'],
      ['load B into b1', 'unsafe', 'It would be a deadlock: the jobs at A.a1 and B.b1 could never move on.'],
    ]);
  });

  test.each([
    ['impossible', /need 2 of Z1, which has room for 1/, [at('A', 'a1', 1, 1)]],
    ['impossible', /A\.a9 is not a stage/, [at('A', 'a9', 1)]],
    ['impossible', /whole numbers/, [at('A', 'a1', 0.5)]],
    ['impossible', /last stage/, [at('A', 'a2', 0, 1)]],
    ['not-admitted', /This is a deadlock/, [at('A', 'a1', 1), at('B', 'b1', 1)]],
  ])('says why a state is %s: %s', async (verdict, reason, state) => {
    const { ask } = await askerFor('solve', model('corridor'));
    const danger = verdict === 'not-admitted' ? 'deadlock' : undefined;
    expect(ask({ kind: 'what-now', state })).toEqual({ verdict, reason: expect.stringMatching(reason), danger });
  });

  test('the dead ends of a saved report give the same verdict on every state that fits', async () => {
    const { ask } = await askerFor(
      'solve',
      `resource X capacity 2  resource Y  resource Z capacity 3
      process A { stage x uses X time 1  stage y uses Y time 1  stage z uses 2 * Z time 1  route x -> y -> z }
      process B { stage z uses Z time 1  stage y uses Y time 1  stage x uses X time 1  route z -> y -> x }`,
    );
    const deadEnds = ask({ kind: 'dead-ends' });
    let states = [[]];
    for (const { process, stage, mostJobs } of ask({ kind: 'stages' }))
      states = states.flatMap((state) =>
        Array.from({ length: mostJobs + 1 }, (_, jobs) => [...state, at(process, stage, jobs)]),
      );
    const seen = new Set();
    for (const state of states) {
      const { verdict, danger } = ask({ kind: 'what-now', state });
      if (verdict === 'impossible') continue;
      const has = ({ process, stage, jobs }) =>
        state.some((own) => own.process === process && own.stage === stage && own.working >= jobs);
      const dangers = deadEnds.filter(({ jobs }) => jobs.every(has)).map((deadEnd) => deadEnd.danger);
      expect(dangers.sort()[0], stateText(state)).toBe(danger);
      seen.add(danger);
    }
    expect(seen).toEqual(new Set([undefined, 'unsafe', 'deadlock']));
  });

  test('agrees with the table, and what the policy does costs nothing', async () => {
    const { ask } = await askerFor('solve', model('uzam-cell'));
    for (const { state, decisions } of ask({ kind: 'table', limit: 300 }).rows) {
      const [first] = ask({ kind: 'what-now', state }).options;
      expect(first.move).toEqual(decisions[0].move);
      expect(first.jobsLost).toBeLessThan(1e-4);
    }
  });

  test('in a saved report, one can step on from the empty system and from the most visited state', async () => {
    const { ask } = await askerFor('solve', model('uzam-cell'));
    const { advice, isComplete } = ask({ kind: 'common-states', most: 40 });
    const states = advice.map(({ state }) => state);
    const [{ state: busiest }] = ask({ kind: 'table', limit: 1 }).rows;
    expect([advice.length, isComplete]).toEqual([40, false]);
    for (const state of [[], busiest]) {
      const onward = ask({ kind: 'what-now', state }).options.flatMap(({ next }) => (next ? [next] : []));
      expect(states).toEqual(expect.arrayContaining([state, ...onward]));
    }
  });
});

test('the table is paged without gaps, most visited first, and searched by stage, count and decision', async () => {
  const { ask } = await askerFor('solve', model('uzam-cell'));
  const rowsFor = (search) => [0, 1000].flatMap((offset) => ask({ kind: 'table', search, offset, limit: 1000 }).rows);
  const all = rowsFor('');
  const visits = all.map((row) => row.visits);
  expect(new Set(all.map(({ state }) => stateText(state))).size).toBe(ask({ kind: 'table' }).total);
  expect(visits).toEqual(visits.toSorted((a, b) => b - a));
  const has = ({ state }, stage) => state.find((jobs) => jobs.stage === stage);
  const searches = {
    'p4 finished': (row) => has(row, 'p4')?.finished > 0,
    'P4 0, p3 1 working': (row) => !has(row, 'p4') && has(row, 'p3')?.working === 1,
    wait: ({ decisions }) => decisionsText(decisions, stepText) === 'wait',
  };
  for (const [search, matches] of Object.entries(searches)) {
    expect(all.some(matches)).toBe(true);
    expect(rowsFor(search)).toEqual(all.filter(matches));
  }
  expect(rowsFor('nonesuch')).toEqual([]);
});

test('the diagram of the paper’s example has its 8 states, and the policy’s time adds up', async () => {
  const { ask } = await askerFor('solve', model('paper'));
  const { states } = ask({ kind: 'diagram' });
  expect(states.map(({ safety }) => safety)).toEqual(Array(8).fill('safe'));
  expect(states.reduce((sum, { shareOfTime }) => sum + shareOfTime, 0)).toBeCloseTo(1, 9);
  expect(ask({ kind: 'diagram', mostStates: 7 })).toBeNull();
});

test('the diagram marks as many states safe as are counted', async () => {
  const { ask, report } = await askerFor('states', model('uzam-cell'));
  const { states } = ask({ kind: 'diagram', mostStates: 500 });
  expect([states.length, states.filter(({ safety }) => safety === 'safe').length]).toEqual([282, 205]);
  expect(states.filter(({ isAdmitted }) => isAdmitted)).toHaveLength(report.states.admitted);
});

test('a stretch repeats with its seed, shows a changeover, and never has two jobs in one zone', async () => {
  const { ask } = await askerFor('solve', model('corridor'));
  const { visits } = ask({ kind: 'stretch', seed: 3 });
  expect(ask({ kind: 'stretch', seed: 3 }).visits).toEqual(visits);
  expect(new Set(visits.map(({ process }) => process)).size).toBe(2);
  const inZone = visits.filter(({ resources }) => resources[0].name === 'Z1');
  expect(inZone.filter(({ start }, i) => start < inZone[i - 1]?.leave)).toEqual([]);
});

test('a question that is malformed, or needs a policy that there is not, is refused', async () => {
  const [solved, counted] = [await askerFor('solve', model('paper')), await askerFor('states', model('paper'))];
  expect(() => solved.ask({ kind: 'table', limit: 1e6 })).toThrow(/`limit`/);
  expect(() => solved.ask({ kind: 'table', regime: 1 })).toThrow(/numbered from 0 to 0/);
  expect(() => counted.ask({ kind: 'what-now', state: [] })).toThrow(/no exact policy/);
});
