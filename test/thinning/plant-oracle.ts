// Thinning of processes with chance, forks and joins by brute force over the subsets of their edges. It shares nothing
// with src/thinning or with trimming. Selections are written as in oracle.ts.
import { expandResources } from '../../src/model/expand/carriers.js';
import { flawOf } from '../../src/model/flaws.js';
import { sizeOf, totalOf } from './oracle.js';

const endsOf = (edge) => edge.split(' -> ');

/** The stages that the edges lead to from these, forward (end 0) or backward (end 1). */
function closureOf(stages, edges, end) {
  const reached = new Set(stages);
  for (const stage of reached)
    for (const ends of edges.map(endsOf)) if (ends[end] === stage) reached.add(ends[1 - end]);
  return reached;
}

export function subgraphOf({ stages: declared, edges: all }, parts) {
  return {
    stages: [...declared.keys()].filter((stage) => parts.includes(declared[stage].name)),
    edges: all.filter((edge) => parts.includes(edge.map((end) => declared[end].name).join(' -> '))),
  };
}

function choicesOf(process, isSound) {
  const lacking = (end) => process.stages.filter((stage) => !process.edges.some((edge) => endsOf(edge)[end] === stage));
  const [firsts, lasts] = [process.starts ?? lacking(1), lacking(0)];
  const unions = process.bundles.reduce(
    (subsets, bundle) => subsets.flatMap((subset) => [subset, [...new Set([...subset, ...bundle])].sort()]),
    [[]],
  );
  return [...new Map(unions.map((edges) => [edges.join(), edges])).values()].flatMap((edges) => {
    const stages = [...new Set(edges.flatMap(endsOf))];
    const [entered, leaving] = [closureOf(firsts, edges, 0), closureOf(lasts, edges, 1)];
    const parts = [...stages, ...edges].sort();
    const holds = [
      edges.length > 0 && stages.every((stage) => entered.has(stage) && leaving.has(stage)),
      process.outcomes.every((own) => !stages.includes(own.stage) || own.edges.some((edge) => edges.includes(edge))),
      process.pins.every((pin) => parts.includes(pin)),
      process.budgets.every(({ measure, most }) => sizeOf(process, parts, measure) <= most),
    ];
    return holds.every(Boolean) && isSound(parts) ? [parts] : [];
  });
}

/** Every selection within the budgets and pins. */
export function plantSelectionsOf(problem, system) {
  const isSound = (process) => (parts) => !flawOf(process, subgraphOf(process, parts), expandResources(system));
  return problem.processes
    .map((process, index) => choicesOf(process, isSound(system.processes[index])))
    .reduce((partial, choices) => partial.flatMap((before) => choices.map((parts) => [...before, parts])), [[]])
    .filter((selection) => problem.budgets.every(({ measure, most }) => totalOf(problem, selection, measure) <= most));
}

/** The system that has no other routes than these, and no budgets. */
export function confinedTo(system, selection) {
  const processes = system.processes.map((process, index) => ({
    ...process,
    inService: subgraphOf(process, selection[index]),
    budgets: [],
  }));
  return { ...system, processes, budgets: [] };
}
