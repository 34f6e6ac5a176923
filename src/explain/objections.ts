import { stuckJobs } from '../logic/deadlock.js';
import type { Limits } from '../logic/explore.js';
import { optimalSupervisor } from '../logic/supervisors/optimal.js';
import type { Supervisor } from '../logic/supervisors/supervisor.js';
import { applyMove, type Jobs, type Move } from '../plant/moves.js';
import { capacityName, describeMove, namesOf } from '../plant/names.js';
import { computeFree, type Plant } from '../plant/plant.js';
import type { Danger, ForbiddenMove } from '../report/questions.js';
import { listed } from '../wording/phrases.js';

interface Objection {
  reason: string;
  danger?: Danger;
}

/** Says why a state is never entered, or a move not allowed. */
export class Objections {
  private readonly safety: Supervisor;

  constructor(
    private readonly plant: Plant,
    private readonly supervisor: Supervisor,
    limits: Limits,
  ) {
    this.safety = optimalSupervisor(plant, limits);
  }

  /** The jobs must fit the capacities. */
  toState(jobs: Jobs): Objection {
    const found = this.dangerOf(jobs);
    if (found) return found;
    if (!this.supervisor.admits(jobs)) return { reason: `This state is safe, but ${this.caution()}` };
    return { reason: 'This state is safe, but no sequence of allowed moves leads to it from the empty system.' };
  }

  /** Gives nothing for a safe state. The jobs must fit the capacities. */
  dangerOf(jobs: Jobs): Required<Objection> | undefined {
    const stuck = this.stuckAt(jobs);
    if (stuck)
      return {
        danger: 'deadlock',
        reason: `This is a deadlock: the jobs at ${stuck} can never move on. The supervisor prevents it.`,
      };
    if (this.safety.admits(jobs)) return undefined;
    return {
      danger: 'unsafe',
      reason: 'This state is unsafe: whatever is done, it ends in deadlock. The supervisor prevents it.',
    };
  }

  toMove(jobs: Jobs, move: Move): ForbiddenMove {
    const { plant } = this;
    const step = describeMove(plant, move);
    const free = new Int32Array(plant.capacities.length);
    computeFree(plant, jobs, free);
    const short = move.extra.filter(({ resource, amount }) => amount > free[resource]);
    if (short.length > 0) {
      const names = listed(short.map(({ resource }) => capacityName(plant, resource)));
      return { move: step, cause: 'capacity', reason: `There is no room in ${names}.` };
    }
    const after = jobs.slice();
    applyMove(after, move);
    if (this.safety.admits(after))
      return { move: step, cause: 'caution', reason: `It would be safe, but ${this.caution()}` };
    const stuck = this.stuckAt(after);
    const reason = stuck
      ? `It would be a deadlock: the jobs at ${stuck} could never move on.`
      : 'Whatever were done afterwards would end in deadlock.';
    return { move: step, cause: 'unsafe', reason };
  }

  private caution(): string {
    return `the ${this.supervisor.choice.kind} supervisor cannot tell, and does not admit it.`;
  }

  /** Empty if no jobs are stuck. */
  private stuckAt(jobs: Jobs): string {
    const stages = [...stuckJobs(this.plant, jobs)].flatMap((stuck, stage) => (stuck > 0 ? [stage] : []));
    return listed(stages.map((stage) => Object.values(namesOf(this.plant, stage)).join('.')));
  }
}
