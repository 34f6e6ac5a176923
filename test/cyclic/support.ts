import { expect } from 'vitest';
import { bestSchedule } from '../../src/cyclic/schedule.js';
import { buildSupervisor } from '../../src/logic/supervisors/build.js';
import { producingPlant } from '../../src/plant/plant.js';
import { environmentFor, systemOf } from '../support/models.js';

export async function setupOf(text, options = {}) {
  const [plant, context] = [producingPlant(systemOf(text, options)), await environmentFor(options)];
  return { plant, context, supervisor: buildSupervisor(plant, plant.system.supervisors[0], context) };
}

export async function scheduled(text, goal = { skipsTieBreaks: true }, options = {}) {
  const { plant, supervisor, context } = await setupOf(text, options);
  return bestSchedule(plant, supervisor, context, goal);
}

/** The best throughput, which must be proved, or 0 if there is no schedule. */
export async function provedThroughput(text, options = {}) {
  try {
    const { lower, ending } = await scheduled(text, undefined, options);
    expect(ending, text).toBe('converged');
    return lower;
  } catch (error) {
    if (error.diagnostics?.[0].code === 'no-schedule') return 0;
    throw error;
  }
}

/** Holds the parts of a reported schedule to each other. */
export function expectConsistent({ period, moves, stays, changeovers, critical, start }) {
  const span = period ?? moves.at(-1).time;
  const isWholeLaps = (time) => Math.abs(time / span - (period ? Math.round(time / span) : 0)) < 1e-9;
  for (const { time } of moves) expect(time >= 0 && (!period || time < period)).toBe(true);
  for (const { start: begins, finish, end, latest = Infinity, enteredBy, leftBy } of stays) {
    expect(begins).toBe(moves[enteredBy].time);
    expect(isWholeLaps(end - moves[leftBy].time)).toBe(true);
    expect(begins <= finish && finish <= end && end <= latest + 1e-9 * span).toBe(true);
  }
  const carriedOver = stays.map(({ end, leftBy }) => Math.round((end - moves[leftBy].time) / span));
  expect(start.reduce((sum, { jobs, parked }) => sum + (parked ? 0 : jobs), 0)).toBe(
    carriedOver.reduce((sum, laps) => sum + laps),
  );
  critical.forEach(({ kind, from, to, time, stay, changeovers: chain }, index) => {
    if (period || index > 0) expect(from).toBe(critical.at(index - 1).to);
    expect(isWholeLaps(moves[from].time + time - moves[to].time)).toBe(true);
    if (kind === 'operation') expect(stays[stay].finish - stays[stay].start).toBeCloseTo(time, 9);
    if (kind === 'wait') expect(stays[stay].start - stays[stay].latest).toBeCloseTo(time, 9);
    if (kind === 'changeover')
      expect(chain.reduce((sum, own) => sum + changeovers[own].end - changeovers[own].start, 0)).toBeCloseTo(time, 9);
  });
  const laps = critical.reduce((sum, { time }) => sum + time, 0) / span;
  expect(laps).toBeCloseTo(period ? Math.max(1, Math.round(laps)) : 1, 9);
}
