// Thinning by brute force, from a problem's description. It shares nothing with src/thinning or with trimming.
// A selection is, for each process, the sorted names of its stages and edges.
import { solveWithoutTrial } from '../../src/analysis/solve.js';
import { environmentFor, systemOf } from '../support/models.js';
import { textOf } from './problems.js';

const isEdge = (part) => part.includes('->');
const endsOf = (edge) => edge.split(' -> ');

/** Each as its parts, dropped ones too. */
function plansOf({ stages, edges }) {
  const from = (stage) => {
    const leaving = edges.filter((edge) => endsOf(edge)[0] === stage);
    return leaving.length === 0
      ? [[stage]]
      : leaving.flatMap((edge) => from(endsOf(edge)[1]).map((rest) => [stage, edge, ...rest]));
  };
  return stages.flatMap(({ name }) => (edges.some((edge) => endsOf(edge)[1] === name) ? [] : from(name)));
}

const holds = (parts, wanted) => wanted.every((part) => parts.includes(part));

export function sizeOf(process, parts, measure) {
  if (measure === 'routes') return plansOf(process).filter((plan) => holds(parts, plan)).length;
  return parts.filter((part) => isEdge(part) === (measure === 'edges')).length;
}

export const totalOf = ({ processes }, selection, measure) =>
  processes.reduce((sum, process, index) => sum + sizeOf(process, selection[index], measure), 0);

function choicesOf(process) {
  const unions = new Map([['', []]]);
  for (const plan of plansOf(process).filter((parts) => !process.drops.some((part) => parts.includes(part)))) {
    for (const union of [...unions.values()]) {
      const larger = [...new Set([...union, ...plan])].sort();
      unions.set(larger.join(), larger);
    }
  }
  const fits = (parts) => process.budgets.every(({ measure, most }) => sizeOf(process, parts, measure) <= most);
  return [...unions.values()].filter((parts) => parts.length > 0 && holds(parts, process.pins) && fits(parts));
}

/** Every selection within the budgets and pins. */
export function selectionsOf(problem) {
  return problem.processes
    .map(choicesOf)
    .reduce((partial, choices) => partial.flatMap((before) => choices.map((parts) => [...before, parts])), [[]])
    .filter((selection) => problem.budgets.every(({ measure, most }) => totalOf(problem, selection, measure) <= most));
}

export const nameOf = (selection) => selection.map((parts) => parts.join(', ')).join(' | ');

export function maximalAmong(selections) {
  const exceeds = (larger, smaller) =>
    larger !== smaller && smaller.every((parts, index) => holds(larger[index], parts));
  return selections.filter((selection) => !selections.some((other) => exceeds(other, selection)));
}

/** A report's `kept` as a selection. */
export const selectionFrom = (kept) =>
  Object.values(kept).map(({ stages, edges }) => [...stages, ...edges.map((edge) => edge.join(' -> '))].sort());

/** Gives the throughput of any selection, as that of a system which has no other routes. */
export async function valuer(problem) {
  const system = systemOf(textOf(problem));
  const environment = { ...(await environmentFor()), brief: true };
  const known = new Map();
  const indexOf = (stage) => Number(stage.slice(1));
  const valueOf = (selection) => {
    const processes = system.processes.map((process, index) => {
      const stages = selection[index].filter((part) => !isEdge(part)).map(indexOf);
      const edges = selection[index].filter(isEdge).map((edge) => endsOf(edge).map(indexOf));
      return { ...process, inService: { stages, edges } };
    });
    const memory = environment.memory.scratch();
    return solveWithoutTrial({ ...system, processes }, { tolerance: 1e-8 }, { ...environment, memory }).report
      .throughput.total;
  };
  return (selection) => {
    if (!known.has(nameOf(selection))) known.set(nameOf(selection), valueOf(selection));
    return known.get(nameOf(selection));
  };
}
