import { expect, test } from 'vitest';
import { runRas } from '../support/command.js';

const TRACK = `zone West, Mid, East
lane West <-> Mid time 1
lane Mid <-> East time 3
process Up { trip go from West to East }`;

test('the terminal names the busiest lanes, and where vehicles stand blocked', async () => {
  const { stdout } = await runRas(['solve', '-', '--details'], { input: `times fixed\n${TRACK}` });
  expect(stdout).toContain('Each lane in use carries 0.333 vehicles per unit of time');
  expect(stdout).toMatch(/West → Mid\s+0.3333\s+0.3333/);
  expect(stdout).toMatch(/Vehicles (stand blocked in|hardly ever stand blocked)/);
});

test('the way into deadlock tells of drives', async () => {
  const { stdout } = await runRas(['states', '-'], { input: `${TRACK}\nprocess Down { trip go from East to West }` });
  expect(stdout).toMatch(/(Up drives from West|Down drives from East) to Mid\n/);
  expect(stdout).toMatch(/job that came from (West|East) holds Mid and waits for (East|West)/);
});

test('a long kept path is broken at its arrows', async () => {
  const zones = Array.from({ length: 14 }, (_, index) => `Junction${index}`);
  const input = `zone ${zones.join(', ')} resource V lane ${zones.join(' -> ')} time 1
    process P { trip go from Junction0 to Junction13 uses V }`;
  const { stdout } = await runRas(['thin', '-', '--rules', '0'], { input });
  expect(stdout.split('\n').filter(({ length }) => length > 100)).toEqual([]);
  expect(stdout.replace(/\s+/g, ' ')).toContain(`keep go(${zones.join(' -> ')})`);
});
