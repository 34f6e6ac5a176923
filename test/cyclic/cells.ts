import fc from 'fast-check';

const SETTINGS = ['x', 'y', 'z'];

/**
 * Small random cells with whole times, as plain descriptions: alternatives, several needs, waits, limits, rounds, and
 * settings of the resource R0, which a stage may also change or leave unnamed.
 */
export function randomCells({ mostStages = 6 } = {}) {
  const stage = randomStage(
    fc.uniqueArray(fc.constantFrom(0, 0, 1, 2, 3), { minLength: 1, maxLength: 2, size: 'xsmall' }),
  );
  const steps = fc.array(randomStep(stage), { minLength: 2, maxLength: 5 });
  return cellsOf(steps, steps, 4, mostStages);
}

/** The same, but one step of the first process is `{ branches }`: a fork and a join, or feeders if it comes first. */
export function randomAssemblies({ mostStages = 7 } = {}) {
  const stage = randomStage(fc.constantFrom([0], [0], [1], [2], [3], [4], [5], [1, 4], [0, 5]), [null, null, null]);
  const steps = (minLength, maxLength) => fc.array(randomStep(stage), { minLength, maxLength });
  const branches = fc.oneof(
    { arbitrary: fc.tuple(steps(1, 2), steps(1, 3)), weight: 5 },
    { arbitrary: fc.tuple(steps(1, 1), steps(1, 1), steps(1, 2)), weight: 1 },
  );
  const assembly = fc
    .tuple(steps(0, 1), branches, steps(1, 2))
    .map(([before, own, after]) => [...before, { branches: own }, ...after]);
  return cellsOf(assembly, steps(1, 2), 6, mostStages);
}

/** Assemblies with a slow way and a quick one in a branch that holds one resource before and after. Parts overtake there. */
export function randomOvertakings() {
  const at = (resource, waits = []) => randomStage(fc.constant([resource]), [null, null, null, ...waits]);
  const slow = at(2, Array(9).fill(null)).map((stage) => ({ ...stage, time: 3 + stage.time }));
  const branches = fc.tuple(
    fc.tuple(fc.tuple(at(0)), fc.tuple(slow, at(0)), fc.tuple(at(0))),
    fc.tuple(fc.tuple(at(3)), fc.tuple(at(4))),
  );
  const assembly = fc
    .tuple(fc.array(fc.tuple(at(1)), { maxLength: 1 }), branches, at(5))
    .map(([before, own, last]) => [...before, { branches: own }, [last]]);
  return cellsOf(assembly, fc.tuple(fc.tuple(at(1))), 6, 9);
}

function randomStage(uses, furtherWaits = []) {
  const setting = fc.constantFrom(...SETTINGS, 'x', 'y');
  return fc.record({
    uses,
    time: fc.constantFrom(0, 1, 1, 2, 2, 3, 4, 5),
    wait: fc.constantFrom(null, null, null, 0, 0, 1, 2, ...furtherWaits),
    at: fc.oneof(
      fc.constant(null),
      setting.map((own) => [own, own]),
      setting.map((own) => [own, own]),
      fc.tuple(setting, setting),
    ),
  });
}

function randomStep(stage) {
  return fc.oneof({ arbitrary: fc.tuple(stage), weight: 4 }, { arbitrary: fc.tuple(stage, stage), weight: 1 });
}

function cellsOf(firstSteps, secondSteps, resources, mostStages) {
  const process = (steps) => fc.record({ steps, limit: fc.constantFrom(0, 0, 0, 2), weight: fc.constantFrom(1, 1, 2) });
  const takesTime = (step) => step.branches?.flat().some(takesTime) ?? step.every(({ time }) => time > 0);
  return fc
    .record({
      capacities: fc.tuple(fc.constant(1), ...Array(resources - 1).fill(fc.constantFrom(1, 1, 2))),
      processes: fc.oneof(fc.tuple(process(firstSteps)), fc.tuple(process(firstSteps), process(secondSteps))),
      changeover: fc.constantFrom(null, 1, 2, 3),
      fromXToY: fc.constantFrom(null, 0, 1, 5),
      rounds: fc.constantFrom(0, 1, 1, 2),
    })
    .filter(({ processes }) => processes.flatMap(({ steps }) => netOf(steps).stages).length <= mostStages)
    .filter(({ processes }) => processes.every(({ steps }) => steps.some(takesTime)))
    .map(tidied);
}

/**
 * The stages of a process in one row, and its moves, each from some stages to others. `feeders` has the first stages
 * of each part that is loaded by itself.
 */
export function netOf(steps) {
  const [stages, ways] = [[], []];
  const combined = (choices) =>
    choices.reduce((all, own) => all.flatMap((some) => own.map((more) => [...some, ...more])), [[]]);
  const chain = (own) => {
    const links = own.map((step) => {
      if (!step.branches) {
        const choices = step.map((stage) => [stages.push(stage) - 1]);
        return { firsts: choices, lasts: choices, feeders: [choices.flat()] };
      }
      const parts = step.branches.map(chain);
      const [firsts, lasts] = ['firsts', 'lasts'].map((end) => combined(parts.map((part) => part[end])));
      return { firsts, lasts, feeders: parts.flatMap(({ feeders }) => feeders) };
    });
    links.slice(1).forEach(({ firsts }, before) => {
      for (const from of links[before].lasts) for (const to of firsts) ways.push({ from, to });
    });
    return { ...links[0], lasts: links.at(-1).lasts };
  };
  const { feeders, lasts } = chain(steps);
  return { stages, ways, feeders, lasts: lasts.flat() };
}

/** Leaves out what has no meaning: settings without R0 or without changeovers, and a round for one process or with feeders. */
function tidied(cell) {
  const tidy = (step) =>
    step.branches
      ? { branches: step.branches.map((steps) => steps.map(tidy)) }
      : step.map((stage) => ({ ...stage, at: cell.changeover !== null && stage.uses.includes(0) ? stage.at : null }));
  const processes = cell.processes.map((process) => ({ ...process, steps: process.steps.map(tidy) }));
  const nets = processes.map(({ steps }) => netOf(steps));
  const settings = [...new Set(nets.flatMap(({ stages }) => stages.flatMap(({ at }) => at ?? [])))];
  const fromXToY = settings.includes('x') && settings.includes('y') ? cell.fromXToY : null;
  const takesRounds = processes.length > 1 && nets.every(({ feeders }) => feeders.length === 1);
  return { ...cell, processes, settings, fromXToY, rounds: takesRounds ? cell.rounds : 0 };
}

/** `time` writes each time. */
export function cellText({ capacities, processes, settings, changeover, fromXToY, rounds }, time = String) {
  const processText = ({ steps, limit }, index) => {
    const net = netOf(steps);
    const stages = net.stages.map(({ uses, at, wait, time: own }, stage) => {
      const setting = at ? `(${[...new Set(at)].join(' -> ')})` : '';
      const needs = uses.map((resource) => `R${resource}${resource === 0 ? setting : ''}`).join(' + ');
      return `stage s${stage} uses ${needs} time ${time(own)}${wait === null ? '' : ` wait ${time(wait)}`}`;
    });
    const side = (own) => (own.length > 1 ? `(${own.map((stage) => `s${stage}`).join(' & ')})` : `s${own[0]}`);
    const routes = net.ways.map(({ from, to }) => `route ${side(from)} -> ${side(to)}`);
    return `process P${index} {
  ${[...stages, ...routes, ...(limit ? [`limit ${limit}`] : [])].join('\n  ')}\n}`;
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
