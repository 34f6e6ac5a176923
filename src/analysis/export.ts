import type { Solved } from '../control/optimise.js';
import { buildCtMdp } from '../control/paper/ct-mdp.js';
import { controllerData, controllerJson } from '../export/controller-json.js';
import { controllerModule } from '../export/controller-module.js';
import { controllerTypes } from '../export/controller-types.js';
import { coveredStates } from '../export/covered-states.js';
import { dotText } from '../export/dot.js';
import { flowsCsv } from '../export/flows-csv.js';
import { interlocksText } from '../export/interlocks.js';
import { pipeText } from '../export/pipe.js';
import { pnmlText } from '../export/pnml.js';
import { policyCsv } from '../export/policy-csv.js';
import { thinningMip } from '../export/thinning-mip.js';
import { throughputLp } from '../export/throughput-lp.js';
import { shown } from '../language/names.js';
import { buildSupervisor } from '../logic/supervisors/build.js';
import type { SupervisorChoice, System } from '../model/system.js';
import { buildPlant, producingPlant } from '../plant/plant.js';
import { fittedStages, requireTimes } from '../plant/times.js';
import { needsMixKeeping } from '../policy/table/table-policy.js';
import type { ExportFormat, ExportOptions, ExportReport } from '../report/export.js';
import { reportOf, type Diagnostic } from '../report/report.js';
import type { Operation } from '../report/solve.js';
import type { Environment } from '../runtime/executor.js';
import { diagnostic } from '../runtime/refusal.js';
import { badOption, oneOf } from '../runtime/settings.js';
import { thinningProgram } from '../thinning/searches/mip.js';
import { SelectionSpace } from '../thinning/selections/space.js';
import { EXPORT_FORMATS } from '../wording/exports.js';
import type { AnalysisResult } from './result.js';
import { solve } from './solve.js';
import { thin } from './thin.js';

/** Other solvers take more than the one built in. */
const LARGEST_MIP = { selections: 5000, actions: 250_000 };

/** A model to export, which is solved only if the format needs it. */
class Subject {
  readonly diagnostics: Diagnostic[] = [];
  used?: SupervisorChoice;
  private result?: { operation: Operation; solved: Solved };

  constructor(
    public system: System,
    private readonly options: ExportOptions,
    public environment: Environment,
  ) {}

  /** From here on, only the routes that thinning keeps are in service. */
  async thin(): Promise<void> {
    const { system, options, environment } = this;
    const { selection } = this.keep(await thin(system, { ...options, estimate: false }, environment)).solved;
    const processes = system.processes.map((process, index) => ({ ...process, inService: selection[index] }));
    this.system = { ...system, processes };
  }

  solved(): { operation: Operation; solved: Solved } {
    return this.result ?? this.keep(solve(this.system, this.options, this.environment));
  }

  /** Of several, the one that allows the best throughput. */
  supervisor(): SupervisorChoice {
    const { supervisors } = this.system;
    const isSettled = supervisors.length === 1 && !this.result;
    return (this.used = isSettled ? supervisors[0] : this.solved().solved.supervisor.choice);
  }

  note(severity: Diagnostic['severity'], code: string, message: string): void {
    this.diagnostics.push(diagnostic(severity, code, message));
  }

  private keep({ report, solved }: AnalysisResult<Operation & { diagnostics: Diagnostic[] }>) {
    if (!solved) throw new Error('An exact analysis gave no solution.');
    this.diagnostics.push(...report.diagnostics);
    this.used = solved.supervisor.choice;
    // The time limit is for the search. What that found is still written out.
    this.environment = { ...this.environment, monitor: this.environment.monitor.with({ deadline: undefined }) };
    return (this.result = { operation: report, solved });
  }
}

const WRITERS: Record<ExportFormat, (subject: Subject) => string> = {
  js: (subject) => controllerModule(controllerOf(subject), subject.solved().operation),
  types: ({ system }) => controllerTypes(system),
  json: (subject) => `${controllerJson(controllerOf(subject))}\n`,
  interlocks(subject) {
    const [choice, plant] = [subject.supervisor(), buildPlant(subject.system)];
    return interlocksText(plant, buildSupervisor(plant, choice, subject.environment), subject.environment);
  },
  policy(subject) {
    const { policy } = subject.solved().solved.solution;
    noteFits(subject);
    return policyCsv(policy, coveredStates(policy, subject.environment));
  },
  flows(subject) {
    const { operation } = subject.solved();
    noteFits(subject);
    return flowsCsv(operation);
  },
  lp(subject) {
    requireTimes(subject.system);
    noteFits(subject);
    const [choice, plant] = [subject.supervisor(), producingPlant(subject.system)];
    const supervisor = buildSupervisor(plant, choice, subject.environment);
    return throughputLp(buildCtMdp(plant, supervisor, subject.environment), supervisor.choice);
  },
  mip(subject) {
    const { system, environment } = subject;
    requireTimes(system);
    noteFits(subject);
    const space = new SelectionSpace(system, environment.monitor);
    return thinningMip(system, thinningProgram(space, environment, LARGEST_MIP));
  },
  pnml: standardNet,
  pipe(subject) {
    subject.note('info', 'left-out', 'A net for PIPE has no times, mix, budgets or supervisor.');
    return pipeText(standardNet(subject));
  },
  dot: ({ system }) => dotText(system),
};

function standardNet(subject: Subject): string {
  const isWhole = subject.system.processes.every(
    ({ stages, edges, inService }) => inService.stages.length + inService.edges.length === stages.length + edges.length,
  );
  if (!isWhole) subject.note('info', 'left-out', 'The stages and edges that are out of service are not in the net.');
  return pnmlText(subject.system);
}

export async function exportModel(
  system: System,
  options: ExportOptions,
  environment: Environment,
): Promise<AnalysisResult<ExportReport>> {
  const to = oneOf('format', options.to, Object.keys(EXPORT_FORMATS) as ExportFormat[]);
  if (to === 'mip' && options.thin)
    throw badOption('The MIP chooses the routes itself, so the model cannot be thinned first. Export the LP instead.');
  const subject = new Subject(system, options, { ...environment, brief: true });
  if (options.thin) await subject.thin();
  const text = WRITERS[to](subject);
  const used = subject.used && { supervisor: subject.used.kind };
  return { report: { ...reportOf(subject.diagnostics), analysis: 'export', to, ...used, text } };
}

function controllerOf(subject: Subject) {
  const { operation, solved } = subject.solved();
  const { policy } = solved.solution;
  const data = controllerData(policy, operation, coveredStates(policy, subject.environment));
  noteFits(subject);
  if (data.stages.some(({ phases }) => phases > 1)) {
    const message =
      'The policy looks at how far operations have come. Call `phaseEnded` at the times in a move’s `phaseEnds`; without that the controller still avoids deadlock, but may make less, or miss a mix.';
    subject.note('info', 'phases', message);
  }
  if (needsMixKeeping(policy)) {
    const message = 'The controller does not count what it has made, so with the true times the mix may shift.';
    subject.note('warning', 'mix-may-shift', message);
  }
  return data;
}

function noteFits(subject: Subject): void {
  const [first, ...others] = fittedStages(producingPlant(subject.system));
  if (!first) return;
  const stages = `${shown(first.stage)}${others.length > 0 ? ` and ${others.length} more` : ''}`;
  const message = `The time of stage ${stages} is approximated by a phase-type fit. The figures hold for the fitted times.`;
  subject.note('info', 'approximated', message);
}
