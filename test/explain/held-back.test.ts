import { expect, test } from 'vitest';
import { analyse, model, systemOf } from '../support/models.js';
import { followRules } from './follow-rules.js';
import { askerFor } from './questions.js';

const SLOW_RIVAL = `resource R, M
  process A { stage a1 uses R time 1  stage a2 uses M time 1  route a1 -> a2 }
  process B { stage b uses M time 10 }`;

test('it finds the slow job that would take the machine, and what making that move would cost', async () => {
  const { explanation, throughput } = await analyse('solve', SLOW_RIVAL);
  expect(throughput.total).toBeCloseTo(2 / 3, 6);
  expect(explanation.heldBack).toMatchObject([
    { move: { process: 'B', from: null, to: 'b' }, isEverMade: false, placeCount: 1 },
  ]);
  const [held] = explanation.heldBack;
  expect(held.shareOfTime).toBeCloseTo(1 / 3, 6);
  expect(held.places[0].state).toEqual([{ process: 'A', stage: 'a1', working: 1, finished: 0 }]);
  const [eager] = followRules(systemOf(SLOW_RIVAL), []);
  expect(held.throughputWithout).toBeCloseTo(eager.A + eager.B, 9);
});

test('a plain line holds nothing back, and needs no rule', async () => {
  const { explanation } = await analyse('solve', model('line-3'));
  expect(explanation).toMatchObject({ heldBack: [], ruleSets: [{ rules: [], shareOfOptimum: 1 }] });
});

test.each(['uzam-cell', 'two-mills'])('in %s, “What now?” waits at each place, where it could move', async (name) => {
  const { report, ask } = await askerFor('solve', model(name));
  expect(report.explanation.heldBack.length).toBeGreaterThan(1);
  for (const { move, places } of report.explanation.heldBack) {
    for (const { state, regime, timeSaved } of places) {
      const { options } = ask({ kind: 'what-now', state, regime });
      expect(options.find((option) => option.move === null).probability).toBeGreaterThan(0);
      const { timeLost } = options.find((option) => JSON.stringify(option.move) === JSON.stringify(move));
      expect(Math.abs(timeLost - timeSaved) * report.throughput.total).toBeLessThan(0.01);
    }
  }
});
