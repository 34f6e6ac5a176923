import fc from 'fast-check';

const MEASURES = ['edges', 'stages', 'routes'];
/** Few values, so that ties are common. */
const TIMES = ['0.5', '1', '1', '1', '2', '3'];
const SUPERVISORS = ['optimal', 'optimal', 'banker', 'run', 'ranked', 'banker | run', 'run | optimal'];

/**
 * Small thinning problems as plain descriptions: any acyclic graphs, with stages on no route, drops, pins, budgets of every
 * kind at both levels, and mixes with zero weights. Some have errors, such as a budget that nothing fits.
 */
export function randomProblems({ mostProcesses = 2, mostStages = 5, mostEdges = 6, supervisors = SUPERVISORS } = {}) {
  const sized = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength, size: 'max' });
  const sometimes = (item, oneIn) =>
    fc.nat(oneIn - 1).chain((draw) => (draw === 1 ? sized(item, 1, 2) : fc.constant([])));
  const budget = fc.record({ measure: fc.constantFrom(...MEASURES), share: fc.constantFrom(0.4, 0.5, 0.6, 0.7, 0.85) });
  const stage = fc.record({
    resources: fc.oneof({ arbitrary: fc.tuple(fc.nat(3)), weight: 4 }, fc.tuple(fc.nat(3), fc.nat(3))),
    time: fc.constantFrom(...TIMES),
  });
  const process = fc.record({
    stages: sized(stage, 2, mostStages),
    pairs: sized(fc.tuple(fc.nat(mostStages - 1), fc.nat(mostStages - 1)), 3, 2 * mostEdges),
    isReversed: fc.boolean(),
    drops: sometimes(fc.nat(50), 5),
    pins: sometimes(fc.nat(50), 3),
    budgets: sometimes(budget, 2),
    limit: fc.constantFrom(0, 0, 0, 2),
    weight: fc.constantFrom(1, 1, 2, 3, 0),
  });
  const drawn = fc.record({
    capacities: sized(fc.constantFrom(1, 1, 1, 1, 2), 4, 4),
    processes: sized(process, 1, mostProcesses),
    budgets: sometimes(budget, 2),
    hasMix: fc.boolean(),
    supervisor: fc.constantFrom(...supervisors),
  });
  return fc.noBias(drawn).map((problem) => {
    const processes = problem.processes.map((own) => processFrom(own, mostEdges));
    return {
      ...problem,
      processes,
      budgets: budgetsFrom(problem.budgets, processes),
      hasMix: problem.hasMix && processes.some(({ weight }) => weight > 0),
      supervisor: problem.supervisor.replace('ranked', 'run(R2 < R0, R3 < R1)'),
    };
  });
}

/** Stages are named `s0`, `s1` and so on, and an edge `s0 -> s1`. */
function processFrom({ stages, pairs, isReversed, drops, pins, budgets, limit, weight }, mostEdges) {
  const forward = pairs.map((pair) =>
    pair.map((end) => end % stages.length).sort((a, b) => (isReversed ? b - a : a - b)),
  );
  const edges = [...new Set(forward.filter(([from, to]) => from !== to).map(([from, to]) => `s${from} -> s${to}`))];
  const graph = {
    stages: stages.map((stage, index) => ({ ...stage, name: `s${index}` })),
    edges: edges.slice(0, mostEdges),
  };
  const parts = [...graph.stages.map(({ name }) => name), ...graph.edges];
  const pick = (draws) => [...new Set(draws.map((draw) => parts[draw % parts.length]))];
  return { ...graph, drops: pick(drops), pins: pick(pins), budgets: budgetsFrom(budgets, [graph]), limit, weight };
}

function budgetsFrom(budgets, graphs) {
  const total = (measure) =>
    graphs.reduce(
      (sum, { stages, edges }) => sum + { edges: edges.length, stages: stages.length, routes: 4 }[measure],
      0,
    );
  return budgets
    .filter(({ measure }, index) => budgets.findIndex((other) => other.measure === measure) === index)
    .map(({ measure, share }) => ({ measure, most: Math.max(1, Math.round(share * total(measure))) }));
}

export function textOf({ capacities, processes, budgets, hasMix, supervisor }) {
  const keep = ({ measure, most }) => `keep ${most} ${measure}`;
  const uses = (resources) => [...new Set(resources)].map((resource) => `R${resource}`).join(' + ');
  const statements = ({ stages, edges, drops, pins, budgets, limit }) => [
    ...stages.map(({ name, resources, time }) => `stage ${name} uses ${uses(resources)} time ${time}`),
    ...edges.map((edge) => `route ${edge}`),
    ...drops.map((part) => `drop ${part}`),
    ...pins.map((part) => `pin ${part}`),
    ...budgets.map(keep),
    ...(limit ? [`limit ${limit}`] : []),
  ];
  return [
    ...capacities.map((capacity, index) => `resource R${index} capacity ${capacity}`),
    ...processes.map((process, index) => `process P${index} {\n  ${statements(process).join('\n  ')}\n}`),
    ...budgets.map(keep),
    ...(hasMix ? [`mix ${processes.map(({ weight }, index) => `P${index} = ${weight}`).join(', ')}`] : []),
    `supervisor ${supervisor}`,
  ].join('\n');
}
