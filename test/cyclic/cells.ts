import fc from 'fast-check';

const SETTINGS = ['x', 'y', 'z'];

/**
 * Small random cells with whole times, as plain descriptions: alternatives, several needs, waits, limits, rounds, and
 * settings of the resource R0, which a stage may also change or leave unnamed.
 */
export function randomCells({ mostStages = 6 } = {}) {
  const setting = fc.constantFrom(...SETTINGS, 'x', 'y');
  const stage = fc.record({
    uses: fc.uniqueArray(fc.constantFrom(0, 0, 1, 2, 3), { minLength: 1, maxLength: 2, size: 'xsmall' }),
    time: fc.constantFrom(0, 1, 1, 2, 2, 3, 4, 5),
    wait: fc.constantFrom(null, null, null, 0, 0, 1, 2),
    at: fc.oneof(
      fc.constant(null),
      setting.map((own) => [own, own]),
      setting.map((own) => [own, own]),
      fc.tuple(setting, setting),
    ),
  });
  const step = fc.oneof({ arbitrary: fc.tuple(stage), weight: 4 }, { arbitrary: fc.tuple(stage, stage), weight: 1 });
  const process = fc.record({
    steps: fc.array(step, { minLength: 2, maxLength: 5 }),
    limit: fc.constantFrom(0, 0, 0, 2),
    weight: fc.constantFrom(1, 1, 2),
  });
  return fc
    .record({
      capacities: fc.tuple(fc.constant(1), ...[1, 2, 3].map(() => fc.constantFrom(1, 1, 2))),
      processes: fc.array(process, { minLength: 1, maxLength: 2 }),
      changeover: fc.constantFrom(null, 1, 2, 3),
      fromXToY: fc.constantFrom(null, 0, 1, 5),
      rounds: fc.constantFrom(0, 1, 1, 2),
    })
    .filter(({ processes }) => processes.flatMap(({ steps }) => steps.flat()).length <= mostStages)
    .filter(({ processes }) => processes.every(({ steps }) => steps.some((own) => own.every(({ time }) => time > 0))))
    .map(tidied);
}

/** Leaves out what has no meaning: settings without R0 or without changeovers, and a round for one process. */
function tidied(cell) {
  const processes = cell.processes.map((process) => ({
    ...process,
    steps: process.steps.map((step) =>
      step.map((stage) => ({ ...stage, at: cell.changeover !== null && stage.uses.includes(0) ? stage.at : null })),
    ),
  }));
  const settings = [...new Set(processes.flatMap(({ steps }) => steps.flat().flatMap(({ at }) => at ?? [])))];
  const fromXToY = settings.includes('x') && settings.includes('y') ? cell.fromXToY : null;
  return { ...cell, processes, settings, fromXToY, rounds: processes.length > 1 ? cell.rounds : 0 };
}

/** `time` writes each time. */
export function cellText({ capacities, processes, settings, changeover, fromXToY, rounds }, time = String) {
  const processText = ({ steps, limit }, index) => {
    const stages = steps.flatMap((step, i) =>
      step.map(({ uses, at, wait, time: own }, k) => {
        const setting = at ? `(${[...new Set(at)].join(' -> ')})` : '';
        const needs = uses.map((resource) => `R${resource}${resource === 0 ? setting : ''}`).join(' + ');
        return `stage s${i}_${k} uses ${needs} time ${time(own)}${wait === null ? '' : ` wait ${time(wait)}`}`;
      }),
    );
    const route = steps.map((step, i) => `(${step.map((_, k) => `s${i}_${k}`).join(' | ')})`).join(' -> ');
    return `process P${index} {\n  ${[...stages, `route ${route}`, ...(limit ? [`limit ${limit}`] : [])].join('\n  ')}\n}`;
  };
  const weights = processes.map(({ weight }) => weight);
  return [
    'times fixed',
    ...capacities.map((capacity, index) => `resource R${index} capacity ${capacity}`),
    ...(settings.length > 1 ? [`changeover R0 time ${time(changeover)}`] : []),
    ...(fromXToY === null ? [] : [`changeover R0(x -> y) time ${time(fromXToY)}`]),
    ...processes.map(processText),
    ...(rounds ? [`mix P0 = ${weights[0]}, P1 = ${weights[1]}`, `round ${rounds * (weights[0] + weights[1])}`] : []),
  ].join('\n');
}
