import { GOAL, keepAlmostSure } from './almost-sure.js';
import type { ExpandedResource } from './expand/carriers.js';
import { successorsOf } from './expand/feeders.js';
import { leadStages } from './expand/lead.js';
import type { ExpandedProcess, ExpandedStage } from './expand/expanded.js';
import { expandProcess } from './expand/process.js';
import { Adjacency, reachedFrom } from './graph.js';
import { loneJobOf, needsOfParts, type LoneJob } from './lone-job.js';
import { isPlainRouting } from './routing.js';
import type { Edge, Process, Subgraph } from './system.js';

/** Why jobs cannot go through a process as they should. */
export interface Flaw {
  /**
   * - `stuck`: a job that is alone can get where it cannot finish.
   * - `leftover`: a part can reach a last stage while others remain.
   * - `scrapped-in-parts`: a stage with a `yield` can have a part of a job.
   * - `no-room`: no way lets a lone job finish within the capacities.
   * - `no-good-job`: every job is scrapped.
   * - `instant-loop`: a loop takes no time.
   * - `instant-scrap`: a job can be scrapped before it has taken any time.
   * - `tangled`: the parts can be in too many positions, or none of them can stand for its job.
   */
  kind:
    | 'stuck'
    | 'leftover'
    | 'scrapped-in-parts'
    | 'no-room'
    | 'no-good-job'
    | 'instant-loop'
    | 'instant-scrap'
    | 'tangled';
  /** The stages of the job's parts, from its load to where it goes wrong. For a loop, its stages, as one entry. */
  way: ExpandedStage[][];
}

/** The selection must be trimmed, and each of its cycles must pass through a chance. */
export function flawOf(process: Process, selected: Subgraph, resources: ExpandedResource[]): Flaw | undefined {
  if (isPlainRouting(process) && process.stages.every((stage) => stage.yield === undefined)) return undefined;
  const expanded = expandProcess(process, selected, resources);
  const { stages } = expanded;
  const job = loneJobOf(expanded, true);
  if (!job.isComplete) return { kind: 'tangled', way: [] };
  const at = (kind: Flaw['kind'], position: number): Flaw => {
    const way: ExpandedStage[][] = [];
    for (let own = position; own >= 0; own = job.parents[own])
      way.unshift(job.positions[own].map((stage) => stages[stage]));
    return { kind, way };
  };

  const successors = successorsOf(expanded);
  const wins = winningWithin(job, () => true);
  const leftover = job.positions.findIndex(
    (parts) => parts.length > 1 && parts.some((stage) => successors[stage].length === 0),
  );
  if (leftover >= 0) return at('leftover', leftover);
  const blocked = job.game.findIndex((actions) => actions.length === 0);
  if (wins.includes(0)) return at('stuck', blocked >= 0 ? blocked : wins.lastIndexOf(0));
  const split = job.positions.findIndex(
    (parts) => parts.length > 1 && parts.some((stage) => stages[stage].yield !== undefined),
  );
  if (split >= 0) return at('scrapped-in-parts', split);
  const loop = instantLoop(stages, successors);
  if (loop.length > 0) return { kind: 'instant-loop', way: [loop] };
  const isInstant = (stage: number) => stages[stage].time?.kind === 'instant';
  const takesNoTime = (position: number) => position !== GOAL && job.positions[position].every(isInstant);
  const onward = job.game.map((actions) => actions.flat().filter(takesNoTime));
  const atOnce = reachedFrom([...Array(job.loaded).keys()].filter(takesNoTime), onward);
  const scrapping = [...atOnce].find((position) => stages[job.positions[position][0]].yield !== undefined);
  if (scrapping !== undefined) return at('instant-scrap', scrapping);
  if (!leadStages(expanded)) return { kind: 'tangled', way: [] };

  const fits = (parts: number[]) =>
    needsOfParts(expanded, parts).every(({ resource, amount }) => amount <= resources[resource].capacity);
  const isRoomy = job.positions.every(fits);
  const whole = isRoomy ? job : loneJobOf(expanded);
  if (!whole.isComplete) return { kind: 'tangled', way: [] };
  const fitting = isRoomy ? wins : winningWithin(whole, fits);
  if (!fitting.subarray(0, whole.loaded).includes(1))
    return at(
      'no-room',
      job.positions.findIndex((parts) => !fits(parts)),
    );
  return makesGoodJobs(expanded, whole, fitting) ? undefined : { kind: 'no-good-job', way: [] };
}

function winningWithin({ positions, game }: LoneJob, fits: (parts: number[]) => boolean): Uint8Array {
  const wins = Uint8Array.from(positions, (parts) => Number(fits(parts)));
  keepAlmostSure(game, wins);
  return wins;
}

function makesGoodJobs({ stages }: ExpandedProcess, { positions, game, loaded }: LoneJob, wins: Uint8Array): boolean {
  const reached = new Set([...positions.keys()].filter((position) => position < loaded && wins[position]));
  for (const position of reached) {
    for (const targets of game[position].filter((own) => own.every((target) => target === GOAL || wins[target]))) {
      if (targets.includes(GOAL) && stages[positions[position][0]].yield !== 0) return true;
      for (const target of targets) if (target !== GOAL) reached.add(target);
    }
  }
  return false;
}

/** The stages that lie on or between loops of stages without a time. */
function instantLoop(stages: ExpandedStage[], successors: number[][]): ExpandedStage[] {
  let left = [...stages.keys()].filter((stage) => stages[stage].time?.kind === 'instant');
  for (const isReversed of [false, true]) {
    const present = new Set(left);
    const edges = left.flatMap((from) =>
      successors[from].filter((to) => present.has(to)).map((to): Edge => (isReversed ? [to, from] : [from, to])),
    );
    const acyclic = new Set(new Adjacency({ stages: left, edges }).topologicalOrder());
    left = left.filter((stage) => !acyclic.has(stage));
  }
  return left.map((stage) => stages[stage]);
}
