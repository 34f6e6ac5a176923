import type { ThinMethod } from '../../report/options.js';
import { EFFORT_PER_SECOND } from '../../runtime/effort.js';
import { Interrupted, type Interruption } from '../../runtime/refusal.js';
import type { Search } from '../search.js';
import { chooseMethod, requireTimeForOne } from './auto.js';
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
    if (run.method === 'tabu' && asked === 'auto') {
      search.begin('Thinning (trying for a proof)', Math.max(evaluator.effort, LEAST_EFFORT_FOR_PROOF));
      await prove();
      run.reason += ` Branch and bound went on from the tabu search${run.proof ? ', and finished' : ' for a while'}.`;
      if (run.proof) run.method = 'exact';
    }
  } catch (error) {
    if (!(error instanceof Interrupted) || !search.standings.leader) throw error;
    run.interruption = error.reason;
  }
  return run;
}
