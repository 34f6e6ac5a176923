import { stuckJobs } from '../logic/deadlock.js';
import { explore, type Limits } from '../logic/explore.js';
import { optimalSupervisor } from '../logic/supervisors/optimal.js';
import type { Supervisor } from '../logic/supervisors/supervisor.js';
import { applyMove, isControlled, type Jobs } from '../plant/moves.js';
import { describeMove, namesOf } from '../plant/names.js';
import { type Plant } from '../plant/plant.js';
import { OUTSIDE } from '../plant/stages.js';
import { type PolicyTable } from '../policy/table/policy-table.js';
import type { DiagramState, StateDiagram } from '../report/questions.js';
import { isChange } from '../plant/settings.js';

export interface DiagramOptions {
  mostStates: number;
  /** Called only if the system is small enough. */
  supervisor(): Supervisor;
  /** Of this plant. */
  policy?: PolicyTable;
}

/** The logical states of the uncontrolled plant, as in Figure 2 of the paper; null if there are too many. */
export function stateDiagram(plant: Plant, options: DiagramOptions, limits: Limits): StateDiagram | null {
  const all: Jobs[] = [];
  const { events } = explore(plant, limits, {
    keepEvents: true,
    visit: (jobs) => all.push(jobs.slice()) > options.mostStates,
  });
  if (all.length > options.mostStates) return null;

  const admitted = new Set<string>();
  explore(plant, limits, { supervisor: options.supervisor(), visit: (jobs) => void admitted.add(jobs.join()) });
  const safety = optimalSupervisor(plant, limits);
  const use = options.policy && useUnder(options.policy);
  const states = all.map((jobs): DiagramState => {
    const isDeadlock = stuckJobs(plant, jobs).some((stuck) => stuck > 0);
    return {
      jobs: [...jobs],
      safety: isDeadlock ? 'deadlock' : safety.admits(jobs) ? 'safe' : 'unsafe',
      isAdmitted: admitted.has(jobs.join()),
      shareOfTime: use ? (use.time.get(jobs.join()) ?? 0) : null,
    };
  });
  const transitions = all.flatMap((jobs, from) =>
    [...events.move.subarray(events.first[from], events.first[from + 1])].map((move, i) => ({
      from,
      to: events.target[events.first[from] + i],
      move: describeMove(plant, plant.moves[move]),
      isUsed: use ? use.moves.has(`${jobs.join()} ${move}`) : null,
    })),
  );
  const stages = plant.stages.map(({ isToCome }, stage) => ({
    ...namesOf(plant, stage),
    ...(isToCome && { isToCome }),
  }));
  return { stages, states, transitions };
}

/** The share of time by logical state, and the moves that are made, each as its state and its id. */
function useUnder({ graph, regimes, shares }: PolicyTable): { time: Map<string, number>; moves: Set<string> } {
  const [time, moves] = [new Map<string, number>(), new Set<string>()];
  const automatic = graph.plant.moves.filter((move) => !isControlled(move));
  regimes.forEach((regime, index) => {
    for (const { node, move, visits } of regime.recurring()) {
      const jobs = graph.jobsAt(node).slice();
      const key = jobs.join();
      const [taken] = graph.optionsAt(node).filter((option) => option.move === move);
      time.set(key, (time.get(key) ?? 0) + shares[index] * visits * taken.time);
      if (move && !isChange(move)) {
        moves.add(`${key} ${move.id}`);
        applyMove(jobs, move);
      }
      for (const target of taken.targets) {
        const after = graph.jobsAt(target);
        for (const { id, from, to } of automatic)
          if (after[from] < jobs[from] && (to === OUTSIDE || after[to] > jobs[to])) moves.add(`${jobs.join()} ${id}`);
      }
    }
  });
  return { time, moves };
}
