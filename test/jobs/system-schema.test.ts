import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { isSelectionOf, systemSchema } from '../../src/jobs/inputs/system.js';
import { compile } from '../../src/language/compile.js';
import { fullSelection } from '../../src/model/system.js';
import { model, systemOf } from '../support/models.js';

test('every system that compiles passes unchanged', () => {
  const names = readdirSync('test/models').filter((name) => name.endsWith('.ras'));
  const systems = names.flatMap((name) => compile(model(name.slice(0, -4))).system ?? []);
  expect(systems.length).toBeGreaterThan(20);
  for (const system of systems) {
    expect(systemSchema.parse(JSON.parse(JSON.stringify(system)))).toEqual(system);
    expect(isSelectionOf(system, fullSelection(system))).toBe(true);
  }
});

test.each([
  ['a cycle', ({ processes: [own] }) => own.edges.push([2, 0])],
  ['an edge to nowhere', ({ processes: [own] }) => own.edges.push([0, 9])],
  ['an unknown resource', ({ processes: [own] }) => (own.stages[0].needs[0].resource = 7)],
  ['a need above the capacity', ({ processes: [own] }) => (own.stages[0].needs[0].amount = 2)],
  ['a stage that holds nothing', ({ processes: [own] }) => (own.stages[0].needs = [])],
  ['a negative time', ({ processes: [own] }) => (own.stages[0].time.mean = -1)],
  ['a plan without time', ({ processes: [own] }) => own.stages.forEach((stage) => (stage.time = { kind: 'instant' }))],
  ['nothing in service', ({ processes: [own] }) => (own.inService = { stages: [], edges: [] })],
  ['a fractional capacity', (system) => (system.resources[0].capacity = 1.5)],
  ['a mix of the wrong length', (system) => (system.mix = [0.5, 0.5])],
  ['a short ranking', (system) => (system.supervisors = [{ kind: 'run', ranks: [0] }])],
])('%s is refused', (_, spoil) => {
  const system = JSON.parse(JSON.stringify(systemOf(model('paper'))));
  spoil(system);
  expect(systemSchema.safeParse(system).success).toBe(false);
});

test('a selection must be a trimmed part of the system', () => {
  const system = systemOf(model('paper'));
  expect(isSelectionOf(system, [{ stages: [1, 2], edges: [[1, 2]] }])).toBe(true);
  expect(isSelectionOf(system, [{ stages: [0, 1, 2], edges: [[1, 2]] }])).toBe(false);
  expect(isSelectionOf(system, [{ stages: [0, 1], edges: [[0, 1]] }])).toBe(false);
  expect(isSelectionOf(system, [])).toBe(false);
});
