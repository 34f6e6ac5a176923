// Seeded models with costs, trips, lanes and one-way lanes, and thinning by brute force over all subsets of their parts.
// It shares nothing with src/thinning.
import { optimise } from '../../src/control/optimise.js';
import { compile } from '../../src/language/compile.js';
import { buildSupervisor } from '../../src/logic/supervisors/build.js';
import { Adjacency } from '../../src/model/graph.js';
import { trimRoutes } from '../../src/model/routing.js';
import { tripsOf, zoneNames } from '../../src/model/trips.js';
import { producingPlant } from '../../src/plant/plant.js';
import { Random } from '../../src/simulation/random.js';
import { environmentFor, systemOf } from '../support/models.js';

const ZONES = ['A', 'B', 'C', 'D'];
const MEASURES = ['edges', 'stages', 'paths', 'lanes', 'cost'];

const SHAPES = {
  shop: { stages: 'a b c', routes: ['route (a | b) -> c'] },
  either: { stages: 'a b', routes: [] },
  grid: { stages: 'a b c d', routes: ['route (a | b) -> (c | d)'] },
  trip: { stages: '', trips: 'go', routes: [] },
  round: { stages: '', trips: 'go back', routes: ['route go -> back'] },
  bypass: { stages: 'a b', trips: 'go', routes: ['route a -> (go | b)'] },
  drawn: { stages: 'a b c', trips: 'go', routes: ['chance a -> (go | b) = 60%, c = 40%'] },
};

/** A model without budgets. Each lane, resource and stage may have a cost. */
export function pricedText(seed, { hasLayout = seed % 3 > 0, hasCosts = seed % 4 > 0, head = [], inside = [] } = {}) {
  const random = new Random([seed, 17]);
  const pick = (items) => items[random.below(items.length)];
  const cost = () => (hasCosts && random.below(2) === 0 ? ` cost ${pick([1, 2, 3, 5, 0.1, 0.2])}` : '');
  const lanes = ['AB', 'BC', 'CD', 'DA', 'AC'].map(
    ([from, to]) =>
      `${pick(['lane', 'oneway'])} ${from} <-> ${to} time ${1 + random.below(3)}${pick(['', '', '', ' uses M1'])}${cost()}`,
  );
  const isFixed = head.includes('times fixed');
  const process = (name, shapes) => {
    const { stages, trips = '', routes } = SHAPES[pick(shapes)];
    const from = pick(ZONES);
    const ends = [from, pick(ZONES.filter((zone) => zone !== from))];
    const words = (text) => text.split(' ').filter(Boolean);
    return [
      `process ${name} {`,
      ...words(stages).map(
        (own) => `stage ${own} uses ${pick(['M1', 'M2', 'M3'])} time ${1 + random.below(3)}${cost()}`,
      ),
      ...words(trips).map((own, leg) => `trip ${own} from ${ends[leg]} to ${ends[1 - leg]} uses AGV paths ${3 - leg}`),
      ...routes,
      ...(stages.includes('b') && random.below(6) === 0 ? ['pin b'] : []),
      ...inside,
      '}',
    ];
  };
  const first = hasLayout ? ['trip', 'round', 'bypass', ...(isFixed ? [] : ['drawn'])] : ['shop', 'grid'];
  return [
    ...head,
    ...['M1', 'M2', 'M3'].map((name) => `resource ${name}${cost()}`),
    ...(hasLayout
      ? ['resource AGV capacity 2', ...ZONES.map((zone) => `zone ${zone}${pick(['', cost()])}`), ...lanes]
      : []),
    ...process('P', first),
    ...process('Q', hasLayout ? ['trip', 'trip', 'either'] : ['shop', 'either']),
  ].join('\n');
}

/** Adds budgets that some selection just meets, and perhaps a pinned path. Undefined if the one-way lanes admit nothing. */
export function withBudgets(text, seed) {
  const random = new Random([seed, 18]);
  const { system } = compile(text);
  const all = system ? selectionsOf(system) : [];
  if (all.length === 0) return undefined;
  const model = all[random.below(all.length)];
  const size = sizeOf(system, model);
  const budgets = MEASURES.filter((measure) => size[measure] > 0 && random.below(3) === 0).map((measure) =>
    measure === 'cost' ? `budget ${size.cost}` : `keep ${size[measure]} ${measure}`,
  );
  const [kept] = namedPaths(system, model, 0);
  const inside = [
    ...(kept && random.below(4) === 0 ? [`pin ${kept}`] : []),
    ...(kept && random.below(4) === 0 ? [`keep ${model[0].paths.length} paths`] : []),
  ];
  return [text.replace('\n}', ['', ...inside, '}'].join('\n')), ...budgets].join('\n');
}

function subsetsOf(items) {
  return items.reduce((subsets, item) => subsets.flatMap((subset) => [subset, [...subset, item]]), [[]]);
}

const countOf = ({ stages, edges, paths = [] }) => stages.length + edges.length + paths.length;
const includes = (items, wanted) => wanted.every((own) => items.some((item) => String(item) === String(own)));

export function contains(outer, inner) {
  return ['stages', 'edges', 'paths'].every((kind) => includes(outer[kind] ?? [], inner[kind] ?? []));
}

function choicesOf(process) {
  const { inService, pins, stages } = process;
  const whole = new Adjacency(inService);
  return subsetsOf(inService.stages)
    .flatMap((kept) =>
      subsetsOf(inService.edges.filter((edge) => includes(kept, edge))).flatMap((edges) =>
        subsetsOf(inService.paths?.filter(([trip]) => kept.includes(trip)) ?? []).map((paths) => ({
          stages: kept,
          edges,
          ...(inService.paths && { paths }),
        })),
      ),
    )
    .filter((part) => countOf(part) > 0 && countOf(trimRoutes(part, process, whole, tripsOf(stages))) === countOf(part))
    .filter((part) => contains(part, pins));
}

function legsOf({ processes }, selection) {
  return selection.flatMap(({ paths = [] }, process) =>
    paths.flatMap(([stage, path]) => processes[process].stages[stage].trip.paths[path]),
  );
}

export function sizeOf(system, selection) {
  const legs = legsOf(system, selection);
  const stages = selection.flatMap((part, process) => part.stages.map((own) => system.processes[process].stages[own]));
  const needs = [...stages, ...legs].flatMap((own) => own.needs.map(({ resource }) => resource));
  const resources = [...new Set([...needs, ...legs.map(({ to }) => to)])].map((own) => system.resources[own]);
  const lanes = [...new Set(legs.map(({ lane }) => system.layout.lanes[lane]))];
  const total = (kind) => selection.reduce((sum, part) => sum + (part[kind]?.length ?? 0), 0);
  const cost = [...stages, ...resources, ...lanes].reduce((sum, own) => sum + Math.round(10 * (own.cost ?? 0)), 0) / 10;
  return { edges: total('edges'), stages: stages.length, paths: total('paths'), lanes: lanes.length, cost };
}

/** Every selection that obeys the system's budgets, pins and one-way lanes. */
export function selectionsOf(system) {
  const obeys = (selection) => {
    const oneway = legsOf(system, selection).filter(({ lane }) => system.layout.lanes[lane].directions === 'either');
    const size = sizeOf(system, selection);
    return (
      !oneway.some((leg) => oneway.some((other) => other.lane === leg.lane && other.from !== leg.from)) &&
      system.budgets.every(({ measure, most }) => size[measure] <= most) &&
      system.processes.every(({ budgets }, own) =>
        budgets.every(({ measure, most }) => selection[own][measure].length <= most),
      )
    );
  };
  return system.processes
    .map(choicesOf)
    .reduce((partial, choices) => partial.flatMap((before) => choices.map((part) => [...before, part])), [[]])
    .filter(obeys);
}

function namedPaths(system, selection, process) {
  const { stages } = system.processes[process];
  return (selection[process].paths ?? []).map(
    ([stage, path]) => `${stages[stage].name}(${zoneNames(system, stages[stage].trip.paths[path]).join(' -> ')})`,
  );
}

export function nameOf(system, selection) {
  const partsOf = ({ stages, edges }, process) => {
    const name = (stage) => system.processes[process].stages[stage].name;
    return [
      ...stages.map(name),
      ...edges.map((edge) => edge.map(name).join('>')),
      ...namedPaths(system, selection, process),
    ];
  };
  return selection.map((part, process) => partsOf(part, process).sort().join(' ')).join(' | ');
}

/** A report's `kept`, named in the same way. */
export function nameOfKept(kept) {
  const partsOf = ({ stages, edges, trips = {} }) => [
    ...stages,
    ...edges.map((edge) => edge.join('>')),
    ...Object.entries(trips).flatMap(([trip, paths]) => paths.map((zones) => `${trip}(${zones.join(' -> ')})`)),
  ];
  return Object.values(kept)
    .map((routes) => partsOf(routes).sort().join(' '))
    .join(' | ');
}

/** Each selection with its name, its size and its throughput. */
export async function solvedSelections(text, throughputOf = optimumOf) {
  const system = systemOf(text);
  const context = await environmentFor({ threads: 1 });
  return selectionsOf(system).map((selection) => ({
    selection,
    name: nameOf(system, selection),
    ...sizeOf(system, selection),
    total: throughputOf(producingPlant(system, selection), { ...context, memory: context.memory.scratch() }),
  }));
}

function optimumOf(plant, context) {
  return optimise(plant, buildSupervisor(plant, plant.system.supervisors[0], context), { tolerance: 1e-8 }, context)
    .lower;
}
