import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RasError } from '../../src/library/error.js';
import { importModel } from '../../src/library/exchange.js';
import { logicalStates } from '../formats/support.js';
import { systemOf } from '../support/models.js';
import { forAll, randomSystems } from '../support/random-systems.js';
import { DIALECTS, markingsOf, pnmlOf } from './nets.js';

/** The textbook net of a random system, built without the export. */
function netFor({ capacities, processes }) {
  const places = Object.fromEntries(capacities.map((capacity, resource) => [`r${resource}`, capacity]));
  const transitions = {};
  processes.forEach(({ steps, limit }, process) => {
    if (limit) places[`idle${process}`] = limit;
    const stages = steps.map((step, i) =>
      step.map(({ needs }, k) => {
        const held = needs.map(({ resource, amount }) => [`r${resource}`, Math.min(amount, capacities[resource])]);
        places[`p${process}_${i}_${k}`] = 0;
        return { [`p${process}_${i}_${k}`]: -1, ...Object.fromEntries(held), ...(limit && { [`idle${process}`]: 1 }) };
      }),
    );
    const chain = [[{}], ...stages, [{}]];
    for (const [from, to] of chain
      .slice(1)
      .flatMap((step, i) => step.flatMap((to) => chain[i].map((from) => [from, to])))) {
      const taken = Object.keys({ ...from, ...to }).map((place) => [place, (to[place] ?? 0) - (from[place] ?? 0)]);
      const side = (sign) =>
        Object.fromEntries(taken.map(([place, tokens]) => [place, sign * tokens]).filter(([, tokens]) => tokens > 0));
      transitions[`t${Object.keys(transitions).length}`] = [side(1), side(-1)];
    }
  });
  return { places, transitions };
}

async function expectSameMarkings(net, text) {
  expect(await logicalStates(systemOf(text))).toEqual(markingsOf(net));
}

const anyDialect = fc.constantFrom(...Object.keys(DIALECTS));
const shuffled = (record, keys) =>
  Object.fromEntries(
    Object.entries(record)
      .map((entry, i) => [keys[i % keys.length], entry])
      .sort(([a], [b]) => a - b)
      .map(([, entry]) => entry),
  );

test('the model of a net in the class has exactly the markings that the token game reaches', () =>
  forAll(
    fc.tuple(randomSystems({ mostStages: 8 }), anyDialect, fc.array(fc.nat(), { minLength: 9 })),
    100,
    async ([system, dialect, keys]) => {
      const { places, transitions } = netFor(system);
      const net = { places: shuffled(places, keys), transitions: shuffled(transitions, keys) };
      await expectSameMarkings(net, (await importModel(Buffer.from(pnmlOf(net, dialect)))).text);
    },
  ));

test('a net with arcs or tokens changed at random is refused, or has them too', async () => {
  const change = fc.record({ place: fc.nat(), transition: fc.nat(), side: fc.nat(2), weight: fc.nat(2) });
  const outcomes = { imported: 0, refused: 0 };
  const changed = fc.tuple(randomSystems({ mostStages: 5 }), fc.array(change, { minLength: 1, maxLength: 2 }));
  await forAll(changed, 300, async ([system, changes]) => {
    const net = netFor(system);
    for (const { place, transition, side, weight } of changes) {
      const [places, transitions] = [Object.keys(net.places), Object.values(net.transitions)];
      const [id, arcs] = [places[place % places.length], transitions[transition % transitions.length][side]];
      if (!arcs) net.places[id] = weight;
      else if (weight > 0) arcs[id] = weight;
      else Reflect.deleteProperty(arcs, id);
    }
    const outcome = await importModel(Buffer.from(pnmlOf(net))).catch((error) => error);
    outcomes[outcome instanceof RasError ? 'refused' : 'imported']++;
    if (outcome instanceof RasError) expect(outcome.diagnostics[0].code).toBe('outside-class');
    else await expectSameMarkings(net, outcome.text);
  });
  expect(Math.min(outcomes.imported, outcomes.refused)).toBeGreaterThan(30);
});
