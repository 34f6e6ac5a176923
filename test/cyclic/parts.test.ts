import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { scheduleBars } from '../../client/webview/schedule/bars.js';
import { loadModule } from '../export/drive.js';
import { sequencesOf, startText } from '../../src/wording/schedule.js';
import { analyse, systemOf } from '../support/models.js';
import { forAll } from '../support/random-systems.js';
import { compile } from '../../src/language/compile.js';
import { cellText, randomOvertakings } from './cells.js';
import { runCell } from './real-cell.js';
import { expectConsistent, provedThroughput } from './support.js';
import { bestThroughput } from './ticks-oracle.js';

describe('feeders', () => {
  const text = `times fixed resource Press, Oven, Glue, Bench, Out carrier Robot pick 1 place 1 travel 1
    process Pump {
      stage press uses Press time 6
      stage bake uses Oven time 10
      stage glue uses Glue time 2 wait 0
      stage fit uses Bench time 3
      stage leave uses Out time 0
      route press -> bake by Robot
      route (bake & glue) -> fit -> leave
    }`;

  test('are each loaded by themselves, the short one just in time, and belong to one job', async () => {
    const { status, schedule, performance } = await analyse('solve', text);
    const { moves, stays, period } = schedule;
    // The oven is held for the place and the baking.
    expect({ status, period }).toEqual({ status: 'optimal', period: 11 });
    expectConsistent(schedule);
    expect(JSON.stringify([schedule, performance])).not.toContain('not yet loaded');
    expect(moves.filter(({ from }) => from === null)).toMatchObject([{ to: 'press' }, { to: 'glue', isFeed: true }]);
    expect(moves).toContainEqual(expect.objectContaining({ from: 'bake & glue', to: 'fit' }));
    const endOf = (name) => {
      const { end, cyclesAgo } = stays.find(({ stage, carrying }) => stage === name && !carrying);
      return end + cyclesAgo * period;
    };
    expect(endOf('glue')).toBe(endOf('bake'));
    expect(sequencesOf(schedule, null).at(-1).steps).toContainEqual(
      expect.objectContaining({ text: 'move Pump from bake & glue to fit' }),
    );
    expect(startText(schedule)).toMatch(/1 part of Pump at bake/);
  });

  test('make a batch that takes one job through, and a period for each further one', async () => {
    const { status, makespan, schedule } = await analyse('batch', text, { jobs: { Pump: 8 } });
    expect({ status, makespan }).toEqual({ status: 'optimal', makespan: 6 + 3 + 10 + 3 + 7 * 11 });
    expect(schedule.jobs).toEqual({ Pump: 8 });
  });
});

test('a simulated batch waits for the later of two branches', async () => {
  const text = `resource A, B, C process P {
    stage a uses A time 1 stage b uses B time 1 stage fit uses C time 1 route (a & b) -> fit }`;
  const { makespan, simulated } = await analyse('batch', text);
  expect(makespan).toBe(2);
  expect(simulated.makespan.mean).toBeCloseTo(1.5 + 1, 1);
});

test('a wait that ends before the other branch does is named, with that cause', async () => {
  const text = `times fixed resource A, B, C process P {
    stage cut uses A time 1 stage quick uses B time 1 wait 2 stage slow uses C time 5 stage fit uses A time 1
    route cut -> (quick & slow) -> fit }`;
  const [{ code, message }] = (await analyse('solve', text)).diagnostics;
  expect(code).toBe('no-schedule');
  expect(message).toContain('`P.quick` leaves too little time for the work in the other branches');
});

describe('a part that is put aside', () => {
  // The jig is held from the fork to the join, so a job takes 10, unless the other branch can run one job ahead.
  const text = `times fixed resource Saw, Jig, Kiln, Booth, Oven, Bench
    process P {
      stage cut uses Saw time 1
      stage clamp uses Jig time 1
      stage season uses Kiln time 100
      stage glue uses Jig time 1
      stage paint uses Booth time 5 wait 2
      stage bake uses Oven time 5 wait 1
      stage fit uses Bench time 1
      route cut -> (clamp & paint)
      route clamp -> (season | glue)
      route season -> glue
      route paint -> bake
      route (glue & bake) -> fit
    }`;

  test('is part of the best schedule, and is shown', async () => {
    const { status, schedule, performance, diagnostics } = await analyse('solve', text);
    expect({ status, period: schedule.period, diagnostics }).toEqual({ status: 'optimal', period: 5, diagnostics: [] });
    expect(startText(schedule)).toContain('1 part of P at season (never moved)');
    expect(performance.resources.find(({ name }) => name === 'Kiln').blocked).toBe(1);
    expect(scheduleBars(schedule, null)).toContainEqual(expect.objectContaining({ name: 'season', leave: 5 }));
  });

  test('is brought there by the exported controller, which keeps the waits from the empty plant on', async () => {
    const module = await loadModule((await analyse('export', text, { to: 'js' })).text);
    const { made, overstay } = runCell(module, systemOf(text), { jobs: 30 });
    expect(overstay).toBe(0);
    expect(made.at(-1) - made.at(-11)).toBe(50);
  });
});

test('where parts can overtake one another, solve gives the optimum of the brute force', () =>
  forAll(
    randomOvertakings().filter((cell) => compile(cellText(cell)).system !== undefined),
    10,
    async (cell) => {
      const [best, text] = [bestThroughput(cell), cellText(cell)];
      fc.pre(best !== undefined);
      expect(await provedThroughput(text), text).toBeCloseTo(best, 12);
    },
  ));
