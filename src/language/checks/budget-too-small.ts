import type { Size } from '../../model/graph.js';
import { smallestSizes, withSize, type Smallest } from '../../model/smallest.js';
import { counted } from '../../report/numbers.js';
import type * as ast from '../generated/ast.js';
import { measureOf } from '../lower.js';
import { shown } from '../names.js';
import { placeOf } from '../places.js';
import type { ProcessReading, Reading } from '../reading.js';
import { lostPins } from './pin-dropped.js';
import type { Check, Finding } from './check.js';

const MOST_SIZES = 200;

export const budgetTooSmall: Check = {
  code: 'budget-too-small',
  severity: 'error',
  explanation: 'No plan, with the pins, fits the budget. Every process keeps at least one plan.',
  *find(reading) {
    const { model, processes } = reading;
    let total: Smallest | undefined = { sizes: [{ edges: 0, stages: 0, routes: 0 }], attained: true };
    for (const process of processes.filter(({ node }) => node.keeps.length + model.keeps.length > 0)) {
      const subject = `${shown(process.node.name)} needs`;
      const smallest = smallestOf(process);
      const fitting: Smallest | undefined =
        smallest && (yield* within(smallest, process.node.keeps, subject, [process], reading));
      total = total && fitting && sum(total, fitting);
    }
    if (total) yield* within(total, model.keeps, 'The processes together need', processes, reading);
  },
};

function smallestOf(process: ProcessReading): Smallest | undefined {
  const { inService, pins } = process.graph;
  return inService?.stages.length && lostPins(process).length === 0 ? smallestSizes(inService, pins) : undefined;
}

/** Reports each budget that nothing fits beside the earlier ones. Returns the sizes that fit them all, if any do. */
function* within(
  smallest: Smallest,
  keeps: ast.Keep[],
  subject: string,
  processes: ProcessReading[],
  reading: Reading,
): Generator<Finding, Smallest | undefined> {
  let { sizes } = smallest;
  let fits = true;
  for (const keep of keeps) {
    const [measure, most] = [measureOf(keep), reading.budgets.get(keep) ?? Infinity];
    const least = Math.min(...sizes.map((size) => size[measure]));
    if (least <= most) {
      sizes = sizes.filter((size) => size[measure] <= most);
      continue;
    }
    fits = false;
    const hasPins = processes.some(({ node }) => node.pins.length > 0);
    const needs = `${subject} at least ${counted(least, measure.slice(0, -1))} to keep a whole plan${hasPins ? ' and what is pinned' : ''}`;
    yield {
      at: placeOf(keep),
      message: `${needs}. Raise the budget to ${least}${smallest.attained ? '' : ' or more'}${hasPins ? ', or remove a `pin`' : ''}.`,
    };
  }
  return fits ? { ...smallest, sizes } : undefined;
}

function sum(a: Smallest, b: Smallest): Smallest {
  const add = (x: Size, y: Size) => ({
    edges: x.edges + y.edges,
    stages: x.stages + y.stages,
    routes: x.routes + y.routes,
  });
  const sizes = a.sizes.flatMap((x) => b.sizes.map((y) => add(x, y))).reduce(withSize, []);
  if (sizes.length <= MOST_SIZES) return { sizes, attained: a.attained && b.attained };
  const least = (measure: keyof Size) => Math.min(...sizes.map((size) => size[measure]));
  return { sizes: [{ edges: least('edges'), stages: least('stages'), routes: least('routes') }], attained: false };
}
