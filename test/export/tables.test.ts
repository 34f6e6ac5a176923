import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { exported, HOSTILE_MODELS, HOSTILE_NAMES } from '../formats/support.js';
import { model } from '../support/models.js';
import { CARRIED_REWORK, CHAIR, FEEDERS, SET_UPS } from './plant-models.js';

const rowsOf = async (text, to) => parse(await exported(text, to), { bom: true, columns: true });
const total = (rows, column) => rows.reduce((sum, row) => sum + Number(row[column]), 0);

test('the flows balance at every stage, and add up to the throughput', async () => {
  const rows = await rowsOf(model('paper'), 'flows');
  const flow = (wanted) => total(rows.filter(wanted), 'jobs per unit of time');
  expect(rows.map(({ action }) => action)).toEqual(['load', 'load', 'move', 'move', 'unload']);
  expect(flow(({ action }) => action === 'unload')).toBeCloseTo(15 / 7, 6);
  for (const stage of ['s1', 's2', 's3'])
    expect(flow(({ to }) => to === stage)).toBeCloseTo(
      flow(({ from }) => from === stage),
      6,
    );
  expect(rows[0].policy).toBe('proved optimal');
});

test('flows name the load of a stage that a loop leads back to', async () => {
  const rows = await rowsOf(model('rework'), 'flows');
  expect(rows.map((row) => [row.action, row.from, row.to, Number(row['share of process'])])).toEqual([
    ['load', '', 'cut', expect.closeTo(1)],
    ['move', 'cut', 'test', expect.closeTo(1.25)],
    ['move', 'test', 'cut', expect.closeTo(0.25)],
    ['move', 'test', 'leave', expect.closeTo(1)],
    ['unload', 'leave', '', expect.closeTo(1)],
  ]);
});

test('flows tell scrap from good jobs, and forks and joins from moves', async () => {
  const sharesOf = async (text, action) =>
    (await rowsOf(text, 'flows')).filter((row) => row.action === action).map((row) => Number(row['share of process']));
  const near = (...shares) => shares.map((share) => expect.closeTo(share));
  expect(await sharesOf(model('yield'), 'unload')).toEqual(near(1, 1));
  expect(await sharesOf(model('yield'), 'scrap')).toEqual(near(1 / 0.9, 1 / 9));
  for (const action of ['fork', 'join']) expect(await sharesOf(CHAIR, action)).toEqual(near(1, 1));
  expect(await sharesOf(FEEDERS, 'load')).toEqual(near(1, 1));
});

test.each([
  [CHAIR, ['Chair.legs with Mill down', 'Chair.test (drawn: mend) finished'], ['fork', 'join', 'load', 'move']],
  [FEEDERS, ['Box.lid (not yet loaded)'], ['join', 'load']],
  [SET_UPS, ['Mill setting', 'Gear loaded in this round'], ['changeover', 'load', 'move']],
  [CARRIED_REWORK, ['Robot position'], ['load', 'move', 'travel']],
])('the columns of the policy tell all its states apart, in model %#', async (text, columns, actions) => {
  const rows = await rowsOf(text, 'policy');
  expect(Object.keys(rows[0])).toEqual(expect.arrayContaining(columns));
  expect([...new Set(rows.map(({ action }) => action))].sort()).toEqual([...actions, 'wait']);
  expect(new Set(rows.map((row) => Object.values(row).slice(0, -6).join())).size).toBe(rows.length);
});

test('the policy has a row for every state, and its loads add up to the throughput', async () => {
  const rows = await rowsOf(model('paper'), 'policy');
  expect(rows).toHaveLength(18);
  const loads = rows.filter(({ action }) => action === 'load');
  expect(total(loads, 'visits per unit of time')).toBeCloseTo(15 / 7, 6);
  const blocked = rows.find((row) => row['P1.s1 finished'] + row['P1.s2 finished'] + row['P1.s3 working'] === '111');
  expect(blocked).toMatchObject({ action: 'wait', process: '', probability: '1' });
});

test('the policy shows lots, campaigns and phases', async () => {
  const lots = (await rowsOf(model('one-machine-mix'), 'policy')).filter(({ action }) => action === 'load');
  expect(lots.map(({ probability }) => Number(probability))).toEqual([expect.closeTo(0.5), expect.closeTo(0.5)]);
  const campaigns = (await rowsOf(model('corridor'), 'policy')).map(({ campaign }) => campaign);
  expect(new Set(campaigns)).toEqual(new Set(['1', '2']));
  expect((await rowsOf(model('line-erlang'), 'policy'))[0]).toHaveProperty(['Part.s1 in phase 2']);
});

test.each(['policy', 'flows'])('names stay text in the cells of the %s', async (to) => {
  const asText = HOSTILE_NAMES.map((name) => name.replace(/^=/, "'="));
  for (const text of HOSTILE_MODELS) {
    const rows = await rowsOf(text, to);
    for (const row of rows.filter(({ action }) => action === 'move'))
      expect(asText).toEqual(expect.arrayContaining([row.process, row.from, row.to]));
    for (const cell of rows.flatMap(Object.entries).flat()) expect(cell).not.toMatch(/^[=+@-]/);
  }
});

test('a byte-order mark is written only where Excel needs one', async () => {
  expect(await exported(model('names-and-units'), 'flows')).toMatch(/^\uFEFFprocess,action,from,to,jobs per hour,/);
  expect(await exported(model('paper'), 'flows')).toMatch(/^process,/);
});
