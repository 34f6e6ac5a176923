import fc from 'fast-check';

const TIMES = ['0.25', '0.5', '1', '1', '1.5', '2', '3.25', '4'];
const OTHER_TIMES = ['0', '0', 'erlang(2, 1.5)', 'gamma(1, 2)', 'gamma(2, 0.6)'];

/**
 * Small random systems as plain descriptions, which `textOf` writes as a model: conjunctive and multi-unit needs,
 * alternatives, waiting stages, phases, limits and mixes.
 */
export function randomSystems({ mostProcesses = 3, mostStages = 7, exponentialOnly = false } = {}) {
  return fc.integer({ min: 2, max: 4 }).chain((resources) => {
    const need = fc.record({ resource: fc.nat(resources - 1), amount: fc.constantFrom(1, 1, 1, 2) });
    const stage = fc.record({
      needs: fc.oneof({ arbitrary: fc.tuple(need), weight: 3 }, { arbitrary: fc.tuple(need, need), weight: 1 }),
      time: fc.constantFrom(...TIMES, ...(exponentialOnly ? [] : [...TIMES, ...OTHER_TIMES])),
    });
    const process = fc.record({
      steps: fc.array(fc.array(stage, { minLength: 1, maxLength: 2 }), { minLength: 1, maxLength: 3 }),
      limit: fc.constantFrom(0, 0, 0, 1, 2),
      weight: fc.integer({ min: 1, max: 3 }),
    });
    return fc
      .record({
        capacities: fc.array(fc.constantFrom(1, 1, 2), { minLength: resources, maxLength: resources }),
        processes: fc.array(process, { minLength: 1, maxLength: mostProcesses }),
        hasMix: fc.boolean(),
      })
      .filter(({ processes }) => processes.flatMap(({ steps }) => steps.flat()).length <= mostStages)
      .filter(({ processes }) =>
        processes.every(({ steps }) => steps.some((step) => step.every(({ time }) => time !== '0'))),
      );
  });
}

/** `name` renames everything, and `order` rearranges every list of statements. */
export function textOf(
  { capacities, processes, hasMix },
  { name = (plain) => plain, order = (lines) => lines, extra = [] } = {},
) {
  const stageName = (step, alternative) => name(`s${step}${'ab'[alternative]}`);
  const needsText = (needs) =>
    needs
      .filter(({ resource }, index) => needs.findIndex((other) => other.resource === resource) === index)
      .map(({ resource, amount }) => `${Math.min(amount, capacities[resource])} * ${name(`R${resource}`)}`)
      .join(' + ');
  const processText = ({ steps, limit }, index) => {
    const stages = steps.flatMap((step, i) =>
      step.map(({ needs, time }, k) => `stage ${stageName(i, k)} uses ${needsText(needs)} time ${time}`),
    );
    const groups = steps.map((step, i) => `(${order(step.map((_, k) => stageName(i, k))).join(' | ')})`);
    const lines = [
      ...stages,
      ...(steps.length > 1 ? [`route ${groups.join(' -> ')}`] : []),
      ...(limit ? [`limit ${limit}`] : []),
      ...(extra[index] ?? []),
    ];
    return `process ${name(`P${index}`)} {\n  ${order(lines).join('\n  ')}\n}`;
  };
  const mix = `mix ${order(processes.map(({ weight }, index) => `${name(`P${index}`)} = ${weight}`)).join(', ')}`;
  const resources = capacities.map((capacity, index) => `resource ${name(`R${index}`)} capacity ${capacity}`);
  return order([...resources, ...processes.map(processText), ...(hasMix ? [mix] : [])]).join('\n');
}

/** Seeded, so that a failure repeats. RUNS and SEED widen the search. */
export function forAll(arbitrary, runs, holds) {
  return fc.assert(fc.asyncProperty(arbitrary, holds), {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? runs),
  });
}
