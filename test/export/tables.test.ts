import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { exported, HOSTILE_MODELS, HOSTILE_NAMES } from '../formats/support.js';
import { model } from '../support/models.js';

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
