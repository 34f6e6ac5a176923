import { buildCtMdp } from '../control/paper/ct-mdp.js';
import { controllerTypes } from '../export/controller/declarations.js';
import { controllerJson, controllerModule } from '../export/controller/module.js';
import { coveredStates } from '../export/covered-states.js';
import { dotText } from '../export/dot.js';
import { flowsCsv } from '../export/flows-csv.js';
import { interlocksText } from '../export/interlocks.js';
import { possibleRoutes } from '../export/net-places.js';
import { pathsCsv, pathsJson } from '../export/paths.js';
import { pipeText } from '../export/pipe.js';
import { pnmlText } from '../export/pnml.js';
import { policyCsv } from '../export/policy-csv.js';
import { ruleFileText } from '../export/rule-file.js';
import { thinningMip } from '../export/thinning-mip.js';
import { throughputLp } from '../export/throughput-lp.js';
import { buildSupervisor } from '../logic/supervisors/build.js';
import { fullSelection, type System } from '../model/system.js';
import { hasTripsInService } from '../model/trips.js';
import { buildPlant, producingPlant } from '../plant/plant.js';
import { requireTimes } from '../plant/times.js';
import type { ExportFormat, ExportOptions, ExportReport } from '../report/export.js';
import { reportOf } from '../report/report.js';
import type { Environment } from '../runtime/executor.js';
import { badOption, oneOf } from '../runtime/settings.js';
import { withShareOfTime } from '../simulation/setup.js';
import { breachesBy } from '../thinning/extras/breaches.js';
import { thinningProgram } from '../thinning/searches/mip.js';
import { SelectionSpace } from '../thinning/selections/space.js';
import { EXPORT_FORMATS } from '../wording/exports.js';
import { breachText } from '../wording/layouts.js';
import { listed } from '../wording/phrases.js';
import { controllerOf, mayChooseRules, policyNameOf, rulesOf } from './exporting/controller.js';
import { exportMonitors } from './exporting/monitors.js';
import { Subject } from './exporting/subject.js';
import { timetableText } from './exporting/timetable.js';
import type { AnalysisResult } from './result.js';

/** An exported MIP may be larger than one that is solved here, because other solvers can handle more. */
const LARGEST_MIP = { selections: 5000, actions: 250_000 };

const FOR_ANY_POLICY: ExportFormat[] = ['js', 'types', 'json', 'rules'];
/** Listing a policy's table cannot stop halfway, so the solver leaves it a part of the time limit. */
const WITH_TABLES: ExportFormat[] = ['js', 'json', 'policy'];
const SHARE_BEFORE_WRITING = 0.7;
/** These need no policy, so routes that were chosen by simulation will do. */
const OF_PATHS: ExportFormat[] = ['paths', 'paths-json'];

const WRITERS: Record<Exclude<ExportFormat, 'monitors'>, (subject: Subject) => string | Promise<string>> = {
  async js(subject) {
    const { data, promise } = await controllerOf(subject);
    return controllerModule(data, promise);
  },
  types(subject) {
    const { system, options, isScheduled } = subject;
    const plant = producingPlant(system);
    if (policyNameOf(options) !== 'optimal') return controllerTypes(plant, ['RulesData']);
    if (isScheduled) return controllerTypes(plant, ['ScheduleData']);
    return controllerTypes(plant, mayChooseRules(subject) ? ['Data', 'RulesData'] : ['Data']);
  },
  json: async (subject) => `${controllerJson((await controllerOf(subject)).data)}\n`,
  rules: async (subject) => ruleFileText(await rulesOf(subject)),
  interlocks(subject) {
    const [choice, plant] = [subject.supervisor(), buildPlant(subject.system)];
    return interlocksText(plant, buildSupervisor(plant, choice, subject.environment), subject.environment);
  },
  policy(subject) {
    const { policy } = subject.solved().solved.solution;
    subject.noteFits();
    return policyCsv(policy, coveredStates(policy, subject.environment));
  },
  flows(subject) {
    if (subject.isScheduled) return flowsCsv(subject.scheduled().operation, subject.system);
    const { operation } = subject.solved();
    subject.noteFits();
    return flowsCsv(operation, subject.system);
  },
  timetable: timetableText,
  paths: (subject) => pathsCsv(withCheckedPaths(subject)),
  'paths-json': (subject) => pathsJson(withCheckedPaths(subject)),
  lp(subject) {
    requireTimes(subject.system);
    subject.noteFits();
    const [choice, plant] = [subject.supervisor(), producingPlant(subject.system)];
    const supervisor = buildSupervisor(plant, choice, subject.environment);
    return throughputLp(buildCtMdp(plant, supervisor, subject.environment), supervisor.choice);
  },
  mip(subject) {
    const { system, environment } = subject;
    requireTimes(system);
    subject.noteFits();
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

/** A fleet manager would drive the paths as they stand, even both ways along a `oneway`. */
function withCheckedPaths(subject: Subject): System {
  const { system } = subject;
  const breaks = breachesBy(system, fullSelection(system));
  if (breaks.length > 0) {
    const message = `This plan has every path in service, and is not allowed: ${breachText(breaks)}. Thin the model first.`;
    subject.note('warning', 'not-thinned', message);
  }
  return system;
}

function standardNet(subject: Subject): string {
  const isWhole = subject.system.processes.every(
    ({ stages, edges, inService }) => inService.stages.length + inService.edges.length === stages.length + edges.length,
  );
  if (!isWhole) subject.note('info', 'left-out', 'The stages and edges that are out of service are not in the net.');
  const selection = subject.system.processes.map(possibleRoutes);
  if (subject.system.processes.some(({ inService }, process) => selection[process] !== inService))
    subject.note('info', 'left-out', 'The outcomes with odds of 0, and what only they lead to, are not in the net.');
  return pnmlText(subject.system, selection);
}

export async function exportModel(
  system: System,
  options: ExportOptions,
  environment: Environment,
): Promise<AnalysisResult<ExportReport>> {
  const to = oneOf('format', options.to, Object.keys(EXPORT_FORMATS) as ExportFormat[]);
  if (to === 'mip' && options.thin)
    throw badOption('The MIP chooses the routes itself, so the model cannot be thinned first. Export the LP instead.');
  if (policyNameOf(options) !== 'optimal' && !FOR_ANY_POLICY.includes(to))
    throw badOption(`Only the formats ${listed(FOR_ANY_POLICY)} can be written for a policy other than \`optimal\`.`);
  if (to === 'monitors') return { report: await exportMonitors(system, options, environment) };
  if (OF_PATHS.includes(to) && !hasTripsInService(system))
    throw badOption(
      'The model has no `trip` in service, so there are no paths to export. `flows` and `dot` list its routes.',
    );
  const monitor = withShareOfTime(environment.monitor, WITH_TABLES.includes(to) ? SHARE_BEFORE_WRITING : 1);
  const subject = new Subject(system, options, { ...environment, monitor, brief: true });
  if (options.thin) await (OF_PATHS.includes(to) ? subject.chooseRoutes() : subject.thin());
  const text = await WRITERS[to](subject);
  const used = subject.used && { supervisor: subject.used.kind };
  return { report: { ...reportOf(subject.diagnostics), analysis: 'export', to, ...used, text } };
}
