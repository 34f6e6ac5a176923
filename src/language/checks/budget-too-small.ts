import type { GraphSize } from '../../model/graph.js';
import { exceeds, lightestOver, type Lightest } from '../../model/lightest.js';
import { isPlainRouting } from '../../model/routing.js';
import { smallestSizes, withSize, type Smallest } from '../../model/smallest.js';
import type { Measure } from '../../model/system.js';
import { hasFurtherPaths } from '../../model/trips.js';
import { counted } from '../../wording/numbers.js';
import { listed } from '../../wording/phrases.js';
import type { Fix } from '../edits.js';
import { changeValue, titleOf } from '../fixes/new-value.js';
import type * as ast from '../generated/ast.js';
import { shown } from '../names.js';
import { placeOf } from '../places.js';
import type { ProcessReading, Reading } from '../reading.js';
import { budgetStatement } from '../statements/budget.js';
import { keepStatement, measureOf } from '../statements/keep.js';
import { checked } from '../statements/statement.js';
import type { Check, CheckFinding } from './check.js';
import { lostPins } from './pin-dropped.js';

/** These measures are left to a search over all processes together. */
const SHARED: Measure[] = ['paths', 'lanes', 'cost'];
const MOST_SIZES = 200;
/** After this many processes that need a search for the smallest selection, a lower bound is used in its place. */
const MOST_SEARCHES = 50;

export const budgetTooSmall: Check = {
  code: 'budget-too-small',
  severity: 'error',
  explanation:
    'Thinning keeps at least one whole plan of every process, and everything that is pinned. No such selection fits this budget. ' +
    'Paths, lanes and costs are checked once the model has no other errors. Where many stages share resources or lanes, the figure may be only a lower bound, and thinning then has the last word.',
  examples: [
    'resource A, B\nprocess P {\n  stage a uses A time 1\n  stage b uses B time 2\n  stage c uses A time 1\n  route a -> b -> c\n  keep 1 edge\n}',
    'zone A, B, C\nlane A -> C -> B time 1\nlane A -> B time 5\nprocess P { trip go from A to C }\nprocess Q { trip go from A to B }\nmix P = 1, Q = 1\nkeep 1 lane',
    'resource Mill cost 8000\nresource Lathe cost 5000\nprocess P {\n  stage mill uses Mill time 1 cost 300\n  stage turn uses Lathe time 2 cost 400\n}\nbudget 5000',
  ],
  *find(reading) {
    const { model, processes } = reading;
    let total: Smallest | undefined = { sizes: [{ edges: 0, stages: 0, routes: 0 }], attained: true };
    let searches = 0;
    for (const process of processes.filter(({ node }) => node.keeps.length + model.keeps.length > 0)) {
      const subject = `${shown(process.node.name)} needs`;
      if (process.node.pins.length > 0 || !isPlainRouting(process.graph.routing)) searches++;
      const smallest = smallestOf(process, searches <= MOST_SEARCHES);
      const fitting: Smallest | undefined =
        smallest && (yield* within(smallest, process.node.keeps, subject, [process], reading));
      total = total && fitting && sum(total, fitting);
    }
    const subject = processes.length === 1 ? `${shown(processes[0].node.name)} needs` : 'The processes together need';
    if (total && reading.source.isWhole) yield* within(total, model.keeps, subject, processes, reading);
  },
  *findInSystem(system, reading) {
    const { model } = reading;
    const written = [...model.processes, model].flatMap((block, index) =>
      [...block.keeps, ...(block === model ? model.spendings : [])].map((node) => {
        const process = block === model ? undefined : index;
        return node.$type === 'Keep'
          ? { node, process, measure: measureOf(node), most: checked(reading.meaningOf(keepStatement, node)) }
          : { node, process, measure: 'cost' as const, most: checked(reading.meaningOf(budgetStatement, node)) };
      }),
    );
    const met = written.filter(({ measure }) => !SHARED.includes(measure));
    for (const budget of written.filter(({ measure }) => SHARED.includes(measure)).slice(-MOST_SEARCHES)) {
      const lightest = lightestOver(system, budget, met);
      if (!lightest || lightest.least === Infinity || !exceeds(lightest.least, budget.most)) met.push(budget);
      else
        yield tooLight(
          budget.node,
          lightest,
          met.length > 0,
          budget.measure !== 'paths' && hasFurtherPaths(system),
          reading,
        );
    }
  },
};

function tooLight(
  node: ast.Keep | ast.Spending,
  lightest: Lightest,
  hasOthers: boolean,
  mayPathsHelp: boolean,
  reading: Reading,
): CheckFinding {
  const { model } = reading;
  const hasPins = model.processes.some(({ pins }) => pins.length > 0);
  const hasOneWay = model.lanes.some(({ keyword }) => keyword === 'oneway');
  const conditions = listed(
    [
      hasPins && 'what is pinned',
      hasOneWay && 'one direction of each `oneway`',
      mayPathsHelp && 'the candidates of the trips',
      hasOthers && 'the other budgets',
    ].filter((condition) => condition !== false),
  );
  const given = conditions && `, given ${conditions}`;
  const exact = Number(lightest.least.toPrecision(12));
  const least = node.$type === 'Keep' ? Math.ceil(exact) : exact;
  const advice = `Raise the budget to ${least}${lightest.isAttained ? '' : ' or more'}${hasPins ? ', or remove a `pin`' : ''}${mayPathsHelp ? ', or try more candidates with `paths`' : ''}.`;
  if (node.$type === 'Spending') {
    const change = () => changeValue(node.value, least, reading);
    return {
      at: placeOf(node),
      message: `The cheapest selection costs ${lightest.isAttained ? '' : 'at least '}${least}${given}. ${advice}`,
      fixes: () => [{ title: titleOf(`Raise the budget to ${least}`, change()), edits: [change().edit] }],
    };
  }
  const subject = node.$container.$type === 'Process' ? `The trips of ${shown(node.$container.name)}` : 'The trips';
  return {
    at: placeOf(node),
    message: `${subject} need at least ${counted(least, measureOf(node).slice(0, -1))}${given}. ${advice}`,
    fixes: () => [raising(node, least, reading)],
  };
}

function smallestOf(process: ProcessReading, maySearch: boolean): Smallest | undefined {
  const { inService, pins, routing } = process.graph;
  if (!inService?.stages.length || lostPins(process).length > 0) return undefined;
  if (!isPlainRouting(routing)) return maySearch ? smallestSizes(inService, pins, routing) : undefined;
  if (maySearch || pins.stages.length === 0) return smallestSizes(inService, pins);
  const [{ edges, stages }] = smallestSizes(inService, { stages: [], edges: [] }).sizes;
  const size = { edges: Math.max(edges, pins.edges.length), stages: Math.max(stages, pins.stages.length), routes: 1 };
  return { sizes: [size], attained: false };
}

/**
 * Reports each budget that no selection can meet together with the earlier ones. If some sizes meet them all, it
 * returns those.
 */
function* within(
  smallest: Smallest,
  keeps: ast.Keep[],
  subject: string,
  processes: ProcessReading[],
  reading: Reading,
): Generator<CheckFinding, Smallest | undefined> {
  let { sizes } = smallest;
  let fits = true;
  const isPlain = processes.every(({ graph }) => isPlainRouting(graph.routing));
  for (const keep of keeps) {
    const [measure, most] = [measureOf(keep), reading.meaningOf(keepStatement, keep) ?? Infinity];
    if (measure === 'paths' || measure === 'lanes' || (measure === 'routes' && !isPlain)) continue;
    const least = Math.min(...sizes.map((size) => size[measure]));
    if (least <= most) {
      sizes = sizes.filter((size) => size[measure] <= most);
      continue;
    }
    fits = false;
    const hasPins = processes.some(({ node }) => node.pins.length > 0);
    const plan = isPlain ? 'a whole plan' : 'a way to finish, with every outcome and branch on it';
    const needs = `${subject} at least ${counted(least, measure.slice(0, -1))} to keep ${plan}${hasPins ? ' and what is pinned' : ''}`;
    yield {
      at: placeOf(keep),
      fixes: () => [raising(keep, least, reading)],
      message: `${needs}. Raise the budget to ${least}${smallest.attained ? '' : ' or more'}${hasPins ? ', or remove a `pin`' : ''}.`,
    };
  }
  return fits ? { ...smallest, sizes } : undefined;
}

function raising(keep: ast.Keep, least: number, reading: Reading): Fix {
  const change = changeValue(keep.value, least, reading);
  const measure = measureOf(keep).slice(0, least === 1 ? -1 : undefined);
  return {
    title: titleOf(`Raise the budget to ${least}`, change),
    edits: [change.edit, reading.source.replace(placeOf(keep, 'measure'), measure)],
  };
}

function sum(a: Smallest, b: Smallest): Smallest {
  const add = (x: GraphSize, y: GraphSize) => ({
    edges: x.edges + y.edges,
    stages: x.stages + y.stages,
    routes: x.routes + y.routes,
  });
  const sizes = a.sizes.flatMap((x) => b.sizes.map((y) => add(x, y))).reduce(withSize, []);
  if (sizes.length <= MOST_SIZES) return { sizes, attained: a.attained && b.attained };
  const least = (measure: keyof GraphSize) => Math.min(...sizes.map((size) => size[measure]));
  return { sizes: [{ edges: least('edges'), stages: least('stages'), routes: least('routes') }], attained: false };
}
