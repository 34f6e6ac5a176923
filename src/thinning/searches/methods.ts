import { usualEffort } from '../../cyclic/schedule.js';
import type { ThinMethod } from '../../report/options.js';
import type { DemandAnswer } from '../../report/thin.js';
import { EFFORT_PER_SECOND } from '../../runtime/effort.js';
import { Interrupted, type Interruption } from '../../runtime/refusal.js';
import type { Search } from '../search.js';
import { chooseMethod, requireTimeForOne } from './auto.js';
import { economise } from './economy.js';
import { BranchAndBound } from './exact.js';
import { exhaustive } from './exhaustive.js';
import { genetic } from './genetic.js';
import { mip } from './mip.js';
import { tabu } from './tabu.js';

export const METHODS = ['auto', 'exact', 'exhaustive', 'mip', 'tabu', 'genetic'] as const;

/** After a tabu search, `auto` spends the same effort again on a proof, but at least this much. */
const LEAST_EFFORT_FOR_PROOF = 10 * EFFORT_PER_SECOND;

export interface MethodRun {
  method: ThinMethod;
  /** Why `auto` picked it. */
  reason?: string;
  interruption?: Interruption;
  /** Whether branch and bound had no room for more open regions. */
  isOutOfMemory?: boolean;
  /** Whether the search for a cheaper selection with the same throughput was given up. */
  mayBeCheaper?: boolean;
  demand?: DemandAnswer;
  /** The finished branch and bound, which can be continued to prove the runners-up. */
  proof?: BranchAndBound;
}

/** Runs a method. If that is interrupted, the search still holds the best so far. */
export async function runMethod(search: Search, asked: ThinMethod | 'auto', mayEstimate: boolean): Promise<MethodRun> {
  const run: MethodRun = asked === 'auto' ? chooseMethod(search, mayEstimate) : { method: asked };
  if (mayEstimate && asked !== 'auto' && asked !== 'mip') requireTimeForOne(search);
  search.begin(`Thinning (${run.method})`);
  const { evaluator } = search.tools;
  const prove = async () => {
    const proof = new BranchAndBound(search);
    if (await proof.run()) run.proof = proof;
    else run.isOutOfMemory = proof.isOutOfMemory;
  };
  try {
    if (run.method === 'exact') await prove();
    else await { exhaustive, mip, tabu, genetic }[run.method](search);
    // GLPK's answer is only as good as its tolerances, and it breaks ties arbitrarily, so branch and bound confirms it.
    if (run.method === 'mip') await prove();
    if (run.method === 'tabu' && asked === 'auto' && !search.reached) {
      search.begin('Thinning (trying for a proof)', Math.max(evaluator.effort, LEAST_EFFORT_FOR_PROOF));
      await prove();
      run.reason += ` Branch and bound went on from the tabu search${run.proof ? ', and finished' : ' for a while'}.`;
      if (run.proof) run.method = 'exact';
    }
    if (evaluator.scheduling) await settleSchedules(search, run);
    if (search.space.isWeighted && search.goal === undefined) {
      // An interruption leaves it set.
      const mustProve = (run.mayBeCheaper = search.isProved && run.method !== 'tabu' && run.method !== 'genetic');
      run.mayBeCheaper = !(await economise(search, mustProve));
    }
  } catch (error) {
    if (!(error instanceof Interrupted) || !search.standings.leader) throw error;
    run.interruption = error.reason;
  }
  return run;
}

/**
 * A selection's schedule is first sought only briefly. Those that are still open and might win are tried again with
 * more and more patience, for as long as a single search for a schedule would go on.
 */
async function settleSchedules(search: Search, run: MethodRun): Promise<void> {
  const { evaluator, context, tolerance } = search.tools;
  const { scheduling } = evaluator;
  const end = evaluator.effort + usualEffort(context);
  // A heuristic may have met only selections that have no schedule.
  if (!search.standings.leader && !run.proof && run.method !== 'exhaustive') {
    search.begin('Thinning (looking for any schedule)', end - evaluator.effort);
    const proof = new BranchAndBound(search);
    if (await proof.run()) run.proof = proof;
  }
  const toBeat = () => search.goal ?? (search.standings.leader?.answer.lower ?? 0) * (1 + tolerance);
  const isOpen = () => !search.reached && evaluator.isAnyOpenAbove(toBeat());
  while (scheduling && evaluator.effort + scheduling.patience < end && isOpen()) {
    const before = evaluator.effort;
    scheduling.patience *= 4;
    search.begin('Thinning (searching longer for schedules)', end - before);
    if (run.proof) await run.proof.run();
    else if (run.method === 'exhaustive') await exhaustive(search);
    else await search.consider(search.standings.entries.map(({ candidate }) => candidate));
    if (evaluator.effort === before) return;
  }
}
