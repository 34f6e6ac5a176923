import { reachedFrom } from '../graph.js';
import type { ExpandedProcess } from './expanded.js';

/**
 * Adds the loads. First stages whose ways meet at a join are feeders, and each is loaded by itself. The load of a job's
 * first part puts the others into stages that hold nothing, and a new job is begun only with a part of which none waits
 * there. So a begun job can be finished without beginning another, and fewer jobs are never less safe.
 */
export function addLoads(process: ExpandedProcess, firsts: number[]): void {
  const { stages, ways } = process;
  const loads = new Map(firsts.map((first) => [first, { from: [] as number[], to: [first] } as (typeof ways)[number]]));
  for (const kit of kitsOf(process, firsts)) {
    const toCome = kit.map((part) => {
      const { local, at } = stages[part[0]];
      const name = `${part.map((first) => stages[first].name).join(' or ')} (not yet loaded)`;
      return stages.push({ name, needs: [], time: { kind: 'instant' }, at, local, isToCome: true }) - 1;
    });
    kit.forEach((part, index) => {
      for (const first of part) {
        ways.push({ from: [toCome[index]], to: [first] });
        loads.set(first, { from: [], to: [first, ...toCome.toSpliced(index, 1)], unless: toCome[index] });
      }
    });
  }
  ways.push(...loads.values());
}

/** By stage: the stages that a part there can go to next, whether by a move or by a draw. */
export function successorsOf({ stages, ways }: ExpandedProcess): number[][] {
  const successors = stages.map(({ draws = [] }) => draws.map(({ stage }) => stage));
  for (const { from, to } of ways)
    for (const stage of from)
      for (const next of to)
        if (from.length + to.length === 2 || !successors[stage].includes(next)) successors[stage].push(next);
  return successors;
}

/** A kit is the parts that make one job, and a part is the first stages among which its load may choose. */
function kitsOf(process: ExpandedProcess, firsts: number[]): number[][][] {
  const joins = process.ways.filter(({ from }) => from.length > 1);
  if (joins.length === 0) return [];
  const partners = process.stages.map((): number[] => []);
  for (const origins of joins.map(({ from }) => originsOf(from, process, firsts))) {
    for (const own of origins)
      for (const other of origins.filter((others) => !others.some((first) => own.includes(first))))
        for (const first of own) partners[first].push(...other);
  }
  const kits: number[][][] = [];
  for (const first of firsts) {
    if (partners[first].length === 0 || kits.flat(2).includes(first)) continue;
    const parts: number[][] = [];
    for (const member of reachedFrom([first], partners)) {
      const part = parts.find((own) => own.every((other) => !partners[member].includes(other)));
      if (part) part.push(member);
      else parts.push([member]);
    }
    kits.push(parts);
  }
  return kits;
}

/**
 * For each stage that a join takes a part from: the first stages from which that part can come. Only the ways that can
 * be taken before the join count, since a loop may lead from behind it back to all its branches.
 */
function originsOf(joined: number[], { stages, ways }: ExpandedProcess, firsts: number[]): number[][] {
  const isRival = (from: number[]) => from.length > 1 && from.some((stage) => joined.includes(stage));
  const leaving = stages.map(({ draws = [] }, stage) => draws.map((draw) => ({ from: [stage], to: [draw.stage] })));
  for (const way of ways) if (!isRival(way.from)) for (const stage of way.from) leaving[stage].push(way);
  const predecessors = stages.map((): number[] => []);
  const reached = new Set(firsts);
  for (const stage of reached) {
    for (const { from, to } of leaving[stage].filter((way) => way.from.every((own) => reached.has(own)))) {
      for (const next of to) {
        predecessors[next].push(...from);
        reached.add(next);
      }
    }
  }
  return joined.map((stage) => {
    const upstream = reachedFrom([stage], predecessors);
    return firsts.filter((first) => upstream.has(first));
  });
}
