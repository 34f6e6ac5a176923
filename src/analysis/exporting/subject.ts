import type { Solved } from '../../control/optimise.js';
import { shown } from '../../language/names.js';
import type { Selection, SupervisorChoice, System } from '../../model/system.js';
import { fullSelection } from '../../model/system.js';
import { producingPlant } from '../../plant/plant.js';
import { fittedStages, requireTimes } from '../../plant/times.js';
import type { ExportOptions } from '../../report/export.js';
import { type Diagnostic } from '../../report/report.js';
import type { Operation } from '../../report/solve.js';
import type { Environment } from '../../runtime/executor.js';
import { diagnostic } from '../../runtime/refusal.js';
import { settingsOf } from '../../runtime/settings.js';
import { SimulationSetup } from '../../simulation/setup.js';
import { subgraphNamed } from '../../thinning/selections/naming.js';
import { estimateThin } from '../estimate.js';
import { orEstimate } from '../fallback.js';
import type { AnalysisResult } from '../result.js';
import { solveWithoutTrial } from '../solve.js';
import { thin } from '../thin.js';
import { hasOnlyFixedTimes } from '../../cyclic/schedule.js';
import type { Timetable } from '../../cyclic/timetable.js';
import { solveBySchedule } from '../schedule.js';
import type { Schedule } from '../../report/schedule.js';

/** A model to export, which is solved only if the format needs it. */
export class Subject {
  readonly diagnostics: Diagnostic[] = [];
  used?: SupervisorChoice;
  /** The environment with its time limit, which `environment` loses once the model is solved. */
  private readonly timed: Environment;
  private result?: { operation: Operation; solved: Solved };
  private schedule?: { operation: Operation & { schedule: Schedule }; timetable: Timetable };

  constructor(
    public system: System,
    readonly options: ExportOptions,
    public environment: Environment,
  ) {
    this.timed = environment;
  }

  get seed(): number {
    return settingsOf(this.options).seed;
  }

  /** The routes in service, ready to be simulated within the time limit. */
  simulation(supervisor: SupervisorChoice): SimulationSetup {
    return new SimulationSetup(this.system, fullSelection(this.system), supervisor, this.timed);
  }

  /** From here on, only the routes that thinning keeps are in service. */
  async thin(): Promise<void> {
    const { system, options, environment } = this;
    const result = await thin(system, { ...options, estimate: false }, environment);
    if (result.scheduled) this.keepSchedule(result);
    this.serveOnly(result.scheduled?.selection ?? this.keep(result).solved.selection);
  }

  /** Like `thin`, but without a solution to keep, so a model that is too large to solve is thinned by simulation. */
  async chooseRoutes(): Promise<void> {
    const { system, options, environment } = this;
    const { report } = await orEstimate(
      system,
      options,
      () => thin(system, options, environment),
      (cause) => estimateThin(cause)(system, options, { ...environment, memory: environment.memory.scratch() }),
    );
    this.diagnostics.push(...report.diagnostics);
    this.serveOnly(system.processes.map((process) => subgraphNamed(process, report.kept[process.name], system)));
  }

  solved(): { operation: Operation; solved: Solved } {
    return this.result ?? this.keep(solveWithoutTrial(this.system, this.options, this.environment));
  }

  /** Whether the model's answer is a schedule. */
  get isScheduled(): boolean {
    return hasOnlyFixedTimes(producingPlant(this.system));
  }

  scheduled(): { operation: Operation & { schedule: Schedule }; timetable: Timetable } {
    requireTimes(this.system);
    return (
      this.schedule ?? this.keepSchedule(solveBySchedule(producingPlant(this.system), this.options, this.environment))
    );
  }

  /** If the model lists several supervisors, returns the one that allows the best throughput. */
  supervisor(): SupervisorChoice {
    const { supervisors } = this.system;
    if (supervisors.length > 1 && this.isScheduled) this.scheduled();
    if (this.schedule && this.used) return this.used;
    const isSettled = supervisors.length === 1 && !this.result;
    return (this.used = isSettled ? supervisors[0] : this.solved().solved.supervisor.choice);
  }

  note(severity: Diagnostic['severity'], code: string, message: string): void {
    this.diagnostics.push(diagnostic(severity, code, message));
  }

  noteFits(): void {
    const [first, ...others] = fittedStages(producingPlant(this.system));
    if (!first) return;
    const stages = `${shown(first.stage)}${others.length > 0 ? ` and ${others.length} more` : ''}`;
    const message = `The time of stage ${stages} is approximated by a phase-type fit. The figures hold for the fitted times.`;
    this.note('info', 'approximated', message);
  }

  private serveOnly(selection: Selection): void {
    const processes = this.system.processes.map((process, index) => ({ ...process, inService: selection[index] }));
    this.system = { ...this.system, processes };
  }

  private keepSchedule({ report, scheduled }: AnalysisResult<Operation & { diagnostics: Diagnostic[] }>) {
    const { schedule } = report;
    if (!scheduled || !schedule) throw new Error('An analysis under fixed times gave no schedule.');
    this.diagnostics.push(...report.diagnostics);
    this.used = scheduled.supervisor.choice;
    return (this.schedule = { operation: { ...report, schedule }, timetable: scheduled.timetable });
  }

  private keep({ report, solved }: AnalysisResult<Operation & { diagnostics: Diagnostic[] }>) {
    if (!solved) throw new Error('An exact analysis gave no solution.');
    this.diagnostics.push(...report.diagnostics);
    this.used = solved.supervisor.choice;
    // The time limit applies only to the search, so its result is written out even after the deadline.
    this.environment = { ...this.environment, monitor: this.environment.monitor.with({ deadline: undefined }) };
    return (this.result = { operation: report, solved });
  }
}
