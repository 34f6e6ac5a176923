import { expect, test } from 'vitest';
import { analyse, model, systemOf } from '../support/models.js';
import { forAll, randomSystems, textOf } from '../support/random-systems.js';

/** The paper's automaton (Equations 1 to 5), written out plainly. A state is a list of job counts, joined by commas. */
function automatonOf({ resources, processes }) {
  const stages = processes.flatMap((process) => process.stages.map((stage) => ({ ...stage, process })));
  const numberOf = (process, local) => stages.findIndex((stage) => stage.process === process) + local;
  const events = processes.flatMap((process) => [
    ...process.edges.map((edge) => edge.map((local) => numberOf(process, local))),
    ...process.stages.flatMap((_, local) => [
      ...(process.edges.some(([, to]) => to === local) ? [] : [[null, numberOf(process, local)]]),
      ...(process.edges.some(([from]) => from === local) ? [] : [[numberOf(process, local), null]]),
    ]),
  ]);
  const sum = (jobs, weigh) => stages.reduce((total, stage, index) => total + jobs[index] * weigh(stage), 0);
  const isFeasible = (jobs) =>
    jobs.every((count) => count >= 0) &&
    resources.every(
      ({ capacity }, index) =>
        sum(jobs, ({ needs }) => needs.find(({ resource }) => resource === index)?.amount ?? 0) <= capacity,
    ) &&
    processes.every((own) => sum(jobs, ({ process }) => Number(process === own)) <= (own.limit ?? Infinity));
  const after = (state, [from, to]) => {
    const jobs = state.split(',').map((count, stage) => Number(count) - (stage === from) + (stage === to));
    return isFeasible(jobs) ? jobs.join() : undefined;
  };

  const empty = stages.map(() => 0).join();
  const distances = new Map([[empty, 0]]);
  const next = new Map();
  for (const [state, distance] of distances) {
    next.set(state, events.map((event) => after(state, event)).filter(Boolean));
    for (const target of next.get(state)) if (!distances.has(target)) distances.set(target, distance + 1);
  }
  const safe = new Set([empty]);
  for (let before = 0; before < safe.size;) {
    before = safe.size;
    for (const [state, targets] of next) if (targets.some((target) => safe.has(target))) safe.add(state);
  }
  const named = (process, name) =>
    name === null ? null : stages.findIndex((stage) => stage.process.name === process && stage.name === name);
  const replay = (trace) =>
    trace.reduce((state, { process, from, to }) => after(state, [named(process, from), named(process, to)]), empty);
  // A deadlock: some jobs, and none of them can advance or leave.
  const isTotalDeadlock = (state) =>
    state !== empty && events.every((event) => event[0] === null || after(state, event) === undefined);
  return { distances, next, safe, replay, isTotalDeadlock };
}

test('the counts and the way into deadlock are those of the automaton', () =>
  forAll(randomSystems({ mostStages: 8 }), 150, async (description) => {
    const text = textOf(description);
    const { states, deadlock } = await analyse('states', text);
    const { distances, next, safe, replay, isTotalDeadlock } = automatonOf(systemOf(text));
    const boundary = new Set([...safe].flatMap((state) => next.get(state)).filter((state) => !safe.has(state)));
    expect(states).toEqual({ reachable: next.size, safe: safe.size, boundary: boundary.size, admitted: safe.size });
    expect(deadlock === null).toBe(safe.size === next.size);
    if (!deadlock) return;
    expect(next.has(replay(deadlock.trace)) && !safe.has(replay(deadlock.trace))).toBe(true);
    const nearest = Math.min(...[...distances].filter(([state]) => isTotalDeadlock(state)).map(([, steps]) => steps));
    expect(deadlock.trace.length).toBeLessThanOrEqual(nearest);
  }));

test('a deadlock says who holds what, and who waits for what', async () => {
  const { deadlock } = await analyse('states', model('corridor'));
  expect(deadlock.trace).toHaveLength(2);
  expect(deadlock.stuck).toMatchObject([
    { process: 'A', stage: 'a1', holds: [{ resource: 'Z1' }], waitsFor: [{ stage: 'a2', resources: ['Z2'] }] },
    { process: 'B', stage: 'b1', holds: [{ resource: 'Z2' }], waitsFor: [{ stage: 'b2', resources: ['Z1'] }] },
  ]);
});

test.each([
  ['two-machines-one-robot', 20, 15],
  ['tricas-dif-1', 66, 64],
  ['tricas-philosophers-5', 243, 241],
  ['uzam-cell', 282, 205],
  ['cell', 26750, 21581],
])('%s has the published %i reachable and %i safe states', async (name, reachable, safe) => {
  expect((await analyse('states', model(name))).states).toMatchObject({ reachable, safe });
});
