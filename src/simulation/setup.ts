import { solveFluid, type Fluid } from '../control/fluid.js';
import type { Supervisor } from '../logic/supervisors/supervisor.js';
import type { Selection, SupervisorChoice, System } from '../model/system.js';
import { producingPlant, type Plant } from '../plant/plant.js';
import { BASELINES, type Baseline } from '../report/rules.js';
import { type PolicyName, type Trace } from '../report/simulate.js';
import type { Environment } from '../runtime/executor.js';
import { inlineExecutor } from '../runtime/executor.js';
import { Monitor } from '../runtime/monitor.js';
import type { Entrant } from './entrants.js';
import type { Batch, Contender } from './experiment.js';
import type { Arrivals } from './orders.js';
import { LEAST_STAGES_TO_HURRY } from './pilot.js';
import { STREAM } from './random.js';
import { supervisorForRuns } from './supervisors.js';
import { REPLICATIONS, type ReplicationsInput } from './task.js';
import { recordTrace } from './trace.js';
import { Trials, type PolicySpec } from './trials.js';
import { guidedRule, guideOf, INITIAL_SETTINGS } from './tuning/guide.js';
import { trialEvents, tunePolicy, type Tuned } from './tuning/tuning.js';
import { attempt } from '../runtime/effort.js';

/** Short runs are bundled, so that a task is worth sending. */
const LEAST_EVENTS_IN_A_TASK = 100_000;
const TRACE_WARM_UP_EVENTS = 1000;

export interface NamedContender extends Contender {
  name: PolicyName;
}

/** One selection of routes under one supervisor, ready to be simulated under any policy. */
export class SimulationSetup {
  readonly plant: Plant;
  readonly supervisor: Supervisor;
  readonly trials: Trials;
  readonly fluid: Fluid;

  constructor(
    system: System,
    readonly selection: Selection,
    choice: SupervisorChoice,
    readonly environment: Environment,
    fluid?: Fluid,
    /** Without it, the supply of jobs is endless, even if the model has a demand. */
    readonly arrivals?: Arrivals,
  ) {
    this.plant = producingPlant(system, selection);
    this.supervisor = supervisorForRuns(this.plant, choice, environment);
    this.trials = new Trials(this.plant, this.supervisor, environment.monitor, arrivals);
    this.fluid = fluid ?? solveFluid(this.plant, environment.solveProgram);
  }

  /** The setup under whichever of the supervisors gives most in a short run. */
  static best(
    system: System,
    selection: Selection,
    choices: SupervisorChoice[],
    seed: number,
    environment: Environment,
  ) {
    const setups = choices.map((choice) => new SimulationSetup(system, selection, choice, environment));
    if (setups.length === 1) return setups[0];
    // If the time is up, the first will do. It must still be simulated.
    const scores = setups.map(() => 0);
    attempt(() =>
      setups.forEach(({ trials, fluid }, index) => {
        const guide = guideOf(trials.layout, fluid);
        const rule = guidedRule(guide, INITIAL_SETTINGS);
        scores[index] = trials.score(rule, [seed, STREAM.tuning], 5 * trialEvents(guide)).throughput;
      }),
    );
    return setups[scores.indexOf(Math.max(...scores))];
  }

  /** @param monitor May interrupt the tuning, which then returns its best policy so far. */
  tune(seed: number, monitor: Monitor, task?: string): Tuned {
    return tunePolicy(new Trials(this.plant, this.supervisor, monitor), this.fluid, seed, task);
  }

  taskOf(policy: PolicySpec, batch: Batch): ReplicationsInput {
    return {
      system: this.plant.system,
      selection: this.selection,
      supervisor: this.supervisor.choice,
      policy,
      ...(this.arrivals && { arrivals: this.arrivals }),
      ...batch,
    };
  }

  /** Makes a contender whose runs are handed to the executor, and so may be made on other threads or machines. */
  portable(name: PolicyName, policy: PolicySpec): NamedContender {
    return {
      name,
      create: () => this.trials.policyOf(policy),
      run: async (batch, onDone) => {
        const isQuick = this.plant.stages.length < LEAST_STAGES_TO_HURRY;
        const size = isQuick ? Math.ceil(LEAST_EVENTS_IN_A_TASK / batch.span.mostEvents) : 1;
        const tasks = Array.from({ length: Math.ceil(batch.numbers.length / size) }, (_, task) =>
          this.taskOf(policy, { ...batch, numbers: batch.numbers.slice(task * size, (task + 1) * size) }),
        );
        await this.environment.executor.map(REPLICATIONS, tasks, (runs, task) =>
          runs.forEach((run, index) => onDone(tasks[task].numbers[index], run)),
        );
      },
    };
  }

  baseline(name: Baseline): NamedContender {
    return this.portable(name, this.trials.baseline(name));
  }

  baselines(): NamedContender[] {
    return BASELINES.map((name) => this.baseline(name));
  }

  /** A trace is short, so it is recorded even after the time limit. */
  trace(policy: Contender, seed: number, visits: number): Trace {
    const key = [seed, STREAM.trace];
    // The supervisor asks its own monitor as it searches, so it is replaced too.
    const simulator = this.watchedBy(new Monitor()).trials.start(policy.create(key), key);
    simulator.runUntil(Infinity, TRACE_WARM_UP_EVENTS);
    return recordTrace(simulator, visits);
  }

  /** Makes a contender whose runs stay on this thread, which may be the only one that holds its policy. */
  local({ name, create }: Entrant): NamedContender {
    return {
      name,
      create: (key) => create(this.trials, key),
      run: async ({ key, numbers, span }, onDone) => {
        for (const number of numbers) {
          const own = [...key, number];
          onDone(number, this.trials.replicate(create(this.trials, own), own, span));
        }
      },
    };
  }

  /** The same plant and supervisor, for runs on this thread that the monitor may interrupt. */
  watchedBy(monitor: Monitor): SimulationSetup {
    const context = { ...this.environment, monitor };
    const environment = { ...context, executor: inlineExecutor(context) };
    return new SimulationSetup(
      this.plant.system,
      this.selection,
      this.supervisor.choice,
      environment,
      this.fluid,
      this.arrivals,
    );
  }

  /** The same plant and supervisor, working to these orders. */
  withArrivals(arrivals: Arrivals): SimulationSetup {
    const { plant, selection, supervisor, environment, fluid } = this;
    return new SimulationSetup(plant.system, selection, supervisor.choice, environment, fluid, arrivals);
  }
}

/** Returns a monitor for one step of a longer task, which may use this share of the time that is left. */
export function withShareOfTime(monitor: Monitor, share: number): Monitor {
  return monitor.with({ deadline: monitor.now() + share * (monitor.deadline - monitor.now()) });
}
