import { constraintsOf, declaredNeeds, type Constraint } from '../../model/constraints.js';
import type { System } from '../../model/system.js';
import { count } from '../../wording/numbers.js';
import type { Check } from './check.js';

export const idleConstraint: Check = {
  code: 'idle-constraint',
  severity: 'info',
  marksUnused: true,
  explanation: 'The capacities and limits keep the sum of a `require` within its bound already, so it refuses nothing.',
  examples: [
    'resource A, B\nprocess P {\n  stage a uses A time 1\n  stage b uses B time 1\n  route a -> b\n}\nrequire P.a + P.b <= 2',
  ],
  *findInSystem(system, { model, source }) {
    for (const [index, constraint] of constraintsOf(system).entries()) {
      const largest = largestSum(constraint, system);
      if (largest > constraint.most) continue;
      yield {
        at: constraint.at,
        message: `This constraint never binds: its sum cannot exceed ${count(largest)} in any case. Lower its bound, or remove it.`,
        fixes: () => [{ title: 'Remove the constraint', edits: [source.remove(model.requires[index])] }],
      };
    }
  },
};

/** An upper bound on the sum, from the capacities and limits alone. */
function largestSum({ terms: written }: Constraint, system: System): number {
  const { processes, resources } = system;
  const terms = written.filter(({ process, stage }) => processes[process].inService.stages.includes(stage));
  const isCounted = (process: number, stage: number) =>
    terms.some((term) => term.process === process && term.stage === stage);
  /** The capacities that every job which the term counts must draw on. */
  const poolsOf = ({ process, stage }: Constraint['terms'][number]) => {
    const { stages, limit, junctions, carried = [] } = processes[process];
    // A job on a carrier between two counted stages still counts, but holds the resources of neither.
    const isCarried = carried.some(({ edge: [from, to] }) => from === stage && isCounted(process, to));
    const held = isCarried ? [] : declaredNeeds(stages[stage].trip?.uses ?? stages[stage].needs, system);
    return {
      resources: held.map(({ resource, amount }) => ({ id: resource, size: resources[resource].capacity / amount })),
      limits: limit === null || junctions ? [] : [{ id: -1 - process, size: limit }],
    };
  };
  // Each term is charged to one pool. A pool gives the most when it is filled with its heaviest term.
  const boundBy = (first: 'resources' | 'limits', second: typeof first) => {
    const heaviest = new Map<number, number>();
    for (const term of terms) {
      const pools = poolsOf(term);
      const pool = [...pools[first].toSorted((a, b) => a.size - b.size), ...pools[second]].at(0);
      if (!pool) return Infinity;
      heaviest.set(pool.id, Math.max(heaviest.get(pool.id) ?? 0, term.weight * pool.size));
    }
    return [...heaviest.values()].reduce((sum, most) => sum + Math.floor(most + 1e-9), 0);
  };
  return Math.min(boundBy('resources', 'limits'), boundBy('limits', 'resources'));
}
