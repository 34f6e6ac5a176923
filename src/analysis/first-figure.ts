import { solveFluid } from '../control/fluid.js';
import { fullSelection, type SupervisorChoice, type System } from '../model/system.js';
import { bindingMix, hasTrips, producingPlant, type Plant } from '../plant/plant.js';
import { requireTimes } from '../plant/times.js';
import type { Options } from '../report/options.js';
import { FORMAT } from '../report/report.js';
import type { SolveReport } from '../report/solve.js';
import type { ThinReport } from '../report/thin.js';
import type { Environment } from '../runtime/executor.js';
import { diagnostic, Interrupted } from '../runtime/refusal.js';
import { settingsOf } from '../runtime/settings.js';
import { widthOf } from '../simulation/experiment.js';
import { STREAM } from '../simulation/random.js';
import { Sample } from '../simulation/sample.js';
import { doubtAbout } from '../simulation/settling.js';
import { SimulationSetup, withShareOfTime } from '../simulation/setup.js';
import { simulableSupervisors } from '../simulation/supervisors.js';
import {
  guidedRule,
  guideOf,
  INITIAL_SETTINGS,
  TRAFFIC_SETTINGS,
  type GuidedSettings,
} from '../simulation/tuning/guide.js';
import type { Tuned } from '../simulation/tuning/tuning.js';
import { mostUsed } from '../thinning/searches/most-used.js';
import { selectionOf, type Candidate } from '../thinning/selections/candidate.js';
import { Sampler } from '../thinning/selections/sampler.js';
import { SelectionSpace } from '../thinning/selections/space.js';
import { estimatedOperation } from './reporting/estimated-operation.js';
import { addHeadroom } from './reporting/headroom.js';
import { describeFindings } from './reporting/measurement.js';
import { describeChoice } from './reporting/selection.js';
import { describeTuned } from './reporting/simulated-policy.js';

const [FIRST_RUNS, RUNS] = [4, 8];
/** The events in each of the first runs, and how many times as many each round has as the last. */
const [FIRST_EVENTS, GROWTH] = [400, 4];
/** A plant that has not settled in runs of the first length is not waited for, and no run is longer than the second. */
const [EVENTS_TO_SETTLE, MOST_EVENTS] = [5000, 128_000];
/** Runs in which fewer jobs leave say too little to be shown. */
const LEAST_DEPARTURES = 30;
/** The first rule is measured this closely before a better one is looked for, and the better one this closely. */
const [FIRST_PRECISION, PRECISION] = [0.05, 0.01];
const [MILLISECONDS_TO_IMPROVE, SHARE_FOR_TUNING] = [5000, 0.5];

const REASON = 'The analysis had nothing better than its first figure.';
const UNSETTLED = 'The runs were too short for the plant to settle, so the interval may miss the long-run throughput.';
const FIRST_SELECTION = 'The search was stopped, so these are the routes that the fluid LP uses most.';

export interface FirstFigureRequest {
  analysis: 'solve' | 'thin';
  system: System;
  options: Options;
}

/** What is known of a model's throughput long before its analysis ends. */
export interface FirstFigure {
  /** The fluid bound. */
  bound: number;
  /** A result that stands in if the analysis is stopped. */
  report?: SolveReport | ThinReport;
}

/** Yields the bound, and then ever better figures from short runs of a rule. How far it gets depends on the machine. */
export function* firstFigures(
  { analysis, system, options }: FirstFigureRequest,
  environment: Environment,
): Generator<FirstFigure, undefined> {
  requireTimes(system);
  const whole = producingPlant(system);
  const fluid = solveFluid(whole, environment.solveProgram);
  const { bound } = fluid;
  yield { bound };

  const { seed } = settingsOf(options);
  const space = analysis === 'thin' ? new SelectionSpace(system, environment.monitor) : undefined;
  const candidate = space && (mostUsed(space, whole, fluid.flows) ?? new Sampler(space, seed).random());
  const selection = candidate ? selectionOf(candidate) : fullSelection(system);
  const choice = quickestSupervisor(system);
  // Recording a trace for the page would take nearly as long as the first runs.
  const brief = { ...environment, brief: true };
  const setup = new SimulationSetup(system, selection, choice, brief, candidate ? undefined : fluid);
  for (const operation of improving(setup, seed))
    yield { bound, report: reportOn(system, operation, bound, candidate && space.completed(candidate)) };
}

/** `optimal` and `none` allow whatever the banker does, and only it is sure to be both quick and safe. */
function quickestSupervisor({ supervisors }: System): SupervisorChoice {
  return supervisors.every(({ kind }) => kind === 'run') ? supervisors[0] : { kind: 'banker' };
}

/** Under a mix, a job that waits for its cheapest way holds up every product, so it takes any way that is open. */
function firstSettings(plant: Plant): GuidedSettings {
  if (hasTrips(plant)) return TRAFFIC_SETTINGS;
  return bindingMix(plant) ? { ...INITIAL_SETTINGS, detour: Infinity, order: 'last-stage', lead: 3 } : INITIAL_SETTINGS;
}

type Estimated = ReturnType<typeof estimatedOperation>;

function* improving(first: SimulationSetup, seed: number): Generator<Estimated> {
  const { plant, selection, fluid, trials } = first;
  const settings = firstSettings(plant);
  const rule = { policy: guidedRule(guideOf(trials.layout, fluid), settings), settings, isComplete: false };
  let toBeat = 0;
  for (const operation of lengthening(first, rule, seed, FIRST_PRECISION)) {
    toBeat = operation.throughput.total;
    yield operation;
  }

  const { monitor } = first.environment;
  const deadline = Math.min(monitor.deadline, monitor.now() + MILLISECONDS_TO_IMPROVE);
  const environment = { ...first.environment, brief: false, monitor: monitor.with({ deadline }) };
  const choosing = { ...environment, monitor: withShareOfTime(environment.monitor, 0.2) };
  const choice =
    simulableSupervisors(plant, choosing).find(({ kind }) => kind === 'optimal') ?? first.supervisor.choice;
  const setup = new SimulationSetup(plant.system, selection, choice, environment, fluid);
  const tuned = setup.tune(seed, withShareOfTime(environment.monitor, SHARE_FOR_TUNING));
  try {
    for (const operation of lengthening(setup, tuned, seed, PRECISION)) {
      if (operation.throughput.lower < toBeat) continue;
      toBeat = 0;
      yield operation;
    }
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
  }
}

/** Measures a policy by ever longer runs. It gives up on one that overfills the plant. */
function* lengthening(setup: SimulationSetup, tuned: Tuned, seed: number, precision: number): Generator<Estimated> {
  const { plant, trials } = setup;
  const contender = setup.portable('scalable', tuned.policy);
  for (let events = FIRST_EVENTS; events <= MOST_EVENTS; events *= GROWTH) {
    const [sample, runs] = [new Sample(plant), events === FIRST_EVENTS ? FIRST_RUNS : RUNS];
    for (let number = 0; number < runs; number++) {
      const key = [seed, STREAM.estimate, events, number];
      const run = trials.replicate(contender.create(key), key, {
        warmUp: Infinity,
        length: Infinity,
        mostEvents: events,
      });
      if (!run) return;
      if (run.length > 0) sample.add(number, run);
    }
    if (sample.size < runs || sample.departures < LEAST_DEPARTURES) continue;
    const { doubt } = doubtAbout(plant, sample, precision);
    const findings = { sample, stopped: 'converged' as const, compared: [] };
    const measured = describeFindings(setup, [contender], findings, { seed, precision: PRECISION });
    if (doubt) measured.diagnostics.push(diagnostic('warning', 'unsettled', UNSETTLED));
    yield estimatedOperation(measured, setup, describeTuned(tuned, plant), contender, REASON);
    if (widthOf(sample) <= precision && (!doubt || events >= EVENTS_TO_SETTLE)) return;
  }
}

function reportOn(system: System, operation: Estimated, bound: number, kept?: Candidate): SolveReport | ThinReport {
  const common = { format: FORMAT, ...operation, bound } as const;
  addHeadroom(system, common);
  if (!kept) return { ...common, analysis: 'solve', method: 'sweep', size: { states: 0, nodes: 0 } };
  return {
    ...common,
    analysis: 'thin',
    method: 'exact',
    ...describeChoice(system, kept),
    full: null,
    search: { evaluated: 0, reason: FIRST_SELECTION },
    omitted: [{ part: 'full', reason: 'The analysis ended before the full system was simulated.' }],
  };
}
