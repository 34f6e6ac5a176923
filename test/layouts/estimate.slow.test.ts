import { expect, test } from 'vitest';
import { gridText } from '../support/grids.js';
import { analyse } from '../support/models.js';

const GRID = { rows: 4, vehicles: 5, missions: 3, paths: 3, spread: 0.3, seed: 4 };
const pathsOf = ({ kept }) => Object.values(kept).flatMap(({ trips }) => Object.values(trips).flat());

test('past the exact limit, thinning keeps the budget and beats the quickest paths', async () => {
  const report = await analyse('thin', `${gridText(GRID)}keep 6 paths`, { maxMemory: '12MB' });
  expect(report).toMatchObject({ status: 'estimated', supervisor: 'optimal', quickest: { breaks: [] } });
  expect(pathsOf(report)).toHaveLength(6);
  expect(report.throughput.lower).toBeGreaterThan(report.quickest.throughput.upper);
  expect(report.throughput.upper).toBeLessThan(report.bound);
});

test('where vehicles never block each other, an estimate keeps the quickest paths', async () => {
  const text = `${gridText({ ...GRID, vehicles: 3 })}keep 6 paths`.replaceAll(/^zone .*/gm, '$& capacity 3');
  const report = await analyse('thin', text, { maxMemory: '1MB' });
  expect(report.status).toBe('estimated');
  expect(report.quickest.gain).toBeGreaterThanOrEqual(0);
  expect(report.quickest.gain).toBeLessThan(0.01);
});
