import { optimise, type Solved } from '../../control/optimise.js';
import { rulesData } from '../../export/controller/rules-data.js';
import type { ControllerData, Rating } from '../../export/controller/runtime/data.js';
import { supervisionData } from '../../export/controller/supervision-data.js';
import { tableData } from '../../export/controller/table-data.js';
import { coveredStates } from '../../export/covered-states.js';
import { buildSupervisor } from '../../logic/supervisors/build.js';
import type { System } from '../../model/system.js';
import { meanOf, type Time } from '../../model/time.js';
import { bindingMix, producingPlant, type Plant } from '../../plant/plant.js';
import { baselineRules } from '../../policy/rules/compile.js';
import { withSentences } from '../../policy/rules/sentences.js';
import type { PolicyTable } from '../../policy/table/policy-table.js';
import { BASELINES, type Baseline, type Rule } from '../../report/rules.js';
import type { Context } from '../../runtime/context.js';
import { Refusal } from '../../runtime/refusal.js';
import { deployed, rulesEntrant, tableEntrant, type Entrant } from '../../simulation/entrants.js';
import { explain } from '../explanation.js';

/** The table without phases is judged by simulation, so it needs few digits. */
const PHASE_FREE_TOLERANCE = 1e-4;

type Supervised = Pick<Solved, 'plant' | 'supervisor'>;

/** A controller that could be exported. As an entrant, it runs as it would in the plant. */
export interface ControllerDraft extends Entrant {
  /** What it is, as the object of a sentence. */
  title: string;
  data(rating: Rating): ControllerData;
}

export function hasPhases({ stages, changes }: Plant): boolean {
  return [...stages, ...changes].some(({ phases }) => phases.length > 1);
}

export function tableCandidate(
  table: PolicyTable,
  { plant, supervisor }: Supervised,
  context: Context,
): ControllerDraft {
  const covered = coveredStates(table, context);
  const ignoresPhases = table.graph.plant.places.length !== plant.places.length;
  return {
    ...deployed(tableEntrant(table, { rows: new Set(covered.nodes), ignoresPhases })),
    title: ignoresPhases ? 'a table that needs no phases' : "the solver's table",
    data: (rating) => tableData(table, covered, () => supervisionData(plant, supervisor, context), rating),
  };
}

export function rulesCandidate(
  rules: Rule[],
  title: string,
  { plant, supervisor }: Supervised,
  context: Context,
): ControllerDraft {
  return {
    ...deployed(rulesEntrant(rules)),
    title,
    data: (rating) => rulesData(plant, rules, supervisionData(plant, supervisor, context), rating),
  };
}

/** The best table for exponential times with the same means, unless there is no time or memory to find it. */
export function phaseFreeCandidates(solved: Solved, solving: Context, context: Context): ControllerDraft[] {
  if (!hasPhases(solved.plant)) return [];
  const plant = producingPlant(withExponentialTimes(solved.plant.system), solved.selection);
  try {
    const supervisor = buildSupervisor(plant, solved.supervisor.choice, solving);
    const { policy } = optimise(plant, supervisor, { tolerance: PHASE_FREE_TOLERANCE }, solving).solution();
    return [tableCandidate(policy, solved, context)];
  } catch (error) {
    if (error instanceof Refusal) return [];
    throw error;
  }
}

export function simpleCandidates(solved: Solved, context: Context): ControllerDraft[] {
  return BASELINES.map((name) =>
    rulesCandidate(simpleRules(name, solved.plant), `the rule \`${name}\``, solved, context),
  );
}

/** The rule set that `solve` recommends, if it finds one. */
export function recommendedCandidates(solved: Solved, searching: Context, context: Context): ControllerDraft[] {
  if (searching.monitor.interruption()) return [];
  const { ruleSets, recommended } = explain(solved, searching);
  if (recommended === null) return [];
  return [rulesCandidate(ruleSets[recommended].rules, 'the rules that `solve` prints', solved, context)];
}

export function simpleRules(name: Baseline, plant: Plant): Rule[] {
  return withSentences(baselineRules(name, { mix: bindingMix(plant) }), plant);
}

function withExponentialTimes(system: System): System {
  const exponential = (time: Time): Time =>
    time.kind === 'instant' ? time : { kind: 'exponential', mean: meanOf(time) };
  const resources = system.resources.map(({ changeovers, carrier, ...resource }) => ({
    ...resource,
    ...(changeovers && { changeovers: changeovers.map((own) => ({ ...own, time: exponential(own.time) })) }),
    ...(carrier && { carrier: { ...carrier, pick: exponential(carrier.pick), place: exponential(carrier.place) } }),
  }));
  const processes = system.processes.map((process) => ({
    ...process,
    stages: process.stages.map((stage) => ({ ...stage, time: stage.time && exponential(stage.time) })),
  }));
  return { ...system, resources, processes };
}
