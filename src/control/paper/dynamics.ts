import type { Supervisor } from '../../logic/supervisors/supervisor.js';
import { phasesOf, type Phase } from '../../model/phases.js';
import { applyMove, computeFree, isFeasible, OUTSIDE, type Move, type Plant } from '../../plant/plant.js';
import type { TimedState } from '../blocks/node-space.js';

interface Sequence {
  state: TimedState;
  key: string;
  moves: Move[];
  /** By process. */
  departures: number[];
}

/** The refined states and their events. The paper's blocking flags are left out: a state is tangible once σ ends. */
export class Dynamics {
  private readonly phases: Phase[][];

  constructor(
    private readonly plant: Plant,
    private readonly supervisor: Supervisor,
  ) {
    this.phases = plant.stages.map(({ time }) => (time ? phasesOf(time, plant.system.phases) : []));
  }

  empty(): TimedState {
    return { jobs: new Int32Array(this.phases.length), working: this.phases.map((phases) => phases.map(() => 0)) };
  }

  keyOf({ jobs, working }: TimedState): string {
    let key = '';
    this.plant.stages.forEach(({ process, local }, stage) => {
      if (jobs[stage] > 0) key += `${process}.${local}=${jobs[stage]}:${working[stage].join()} `;
    });
    return key;
  }

  /** Every outcome of a Δ-admissible sequence of immediate events, each by a shortest sequence. */
  sequencesFrom(start: TimedState, onEach: () => void): Iterable<Sequence> {
    const { plant } = this;
    const free = new Int32Array(plant.capacities.length);
    const none = plant.system.processes.map(() => 0);
    const found = new Map<string, Sequence>([
      ['', { state: start, key: this.keyOf(start), moves: [], departures: none }],
    ]);
    for (const { state, moves, departures } of found.values()) {
      onEach();
      computeFree(plant, state.jobs, free);
      for (const move of plant.moves) {
        if (move.to === OUTSIDE || !isFeasible(move, state.jobs, free) || !this.hasFinishedJob(state, move.from))
          continue;
        const jobs = state.jobs.slice();
        applyMove(jobs, move);
        if (!this.supervisor.admits(jobs)) continue;
        const isInstant = this.phases[move.to].length === 0;
        const departs = isInstant && plant.stages[move.to].isSink;
        if (departs) jobs[move.to]--;
        const after = { jobs, working: isInstant ? state.working : shifted(state.working, move.to, 0, 1) };
        const sent = departs ? departures.with(move.process, departures[move.process] + 1) : departures;
        const key = this.keyOf(after);
        if (!found.has(key + sent))
          found.set(key + sent, { state: after, key, moves: [...moves, move], departures: sent });
      }
    }
    return found.values();
  }

  /** The exponential race. A job that completes a sink is unloaded at once. */
  completions({ jobs, working }: TimedState): { after: TimedState; rate: number; departs?: number }[] {
    const events = this.phases.flatMap((phases, stage) =>
      phases.flatMap(({ rate, onward }, phase) => {
        const racing = working[stage][phase] * rate;
        if (racing === 0) return [];
        const { isSink, process } = this.plant.stages[stage];
        const without = shifted(working, stage, phase, -1);
        const finished = {
          after: { jobs: isSink ? jobs.with(stage, jobs[stage] - 1) : jobs, working: without },
          rate: racing * (1 - onward),
          departs: isSink ? process : undefined,
        };
        return onward === 0
          ? [finished]
          : [finished, { after: { jobs, working: shifted(without, stage, phase + 1, 1) }, rate: racing * onward }];
      }),
    );
    return events.filter(({ rate }) => rate > 0);
  }

  private hasFinishedJob({ jobs, working }: TimedState, stage: number): boolean {
    return stage === OUTSIDE || jobs[stage] > working[stage].reduce((sum, count) => sum + count, 0);
  }
}

function shifted(working: number[][], stage: number, phase: number, jobs: number): number[][] {
  return working.with(stage, working[stage].with(phase, working[stage][phase] + jobs));
}
