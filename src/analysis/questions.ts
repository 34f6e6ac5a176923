import type { Solved } from '../control/optimise.js';
import { pricingOf } from '../control/optimise.js';
import { type Prices } from '../control/prices.js';
import { deadEnds } from '../explain/dead-ends.js';
import { stateDiagram } from '../explain/diagram.js';
import { settingLimits } from '../explain/given-settings.js';
import { stageLimits } from '../explain/given-state.js';
import { Objections } from '../explain/objections.js';
import { badQuestion, parseQuestion } from '../explain/question-schema.js';
import { stretchUnder } from '../explain/stretch.js';
import { FullTable } from '../explain/table.js';
import { Adviser } from '../explain/what-now.js';
import { searchDeadlock } from '../logic/deadlock-search.js';
import { buildSupervisor } from '../logic/supervisors/build.js';
import type { Process, Subgraph, System } from '../model/system.js';
import { buildPlant, producingPlant, type Plant } from '../plant/plant.js';
import { type Regime } from '../policy/table/policy-table.js';
import type { Answer, OnRoutes, Question, QuestionKind } from '../report/questions.js';
import type { Environment } from '../runtime/executor.js';
import { Refusal } from '../runtime/refusal.js';
import { settingsOf } from '../runtime/settings.js';
import { subgraphNamed } from '../thinning/selections/naming.js';
import { tripPathsOf } from '../wording/routes.js';
import { explain } from './explanation.js';
import { monitorsWithin } from './monitors.js';
import type { Request } from './run.js';

const MOST_STATES_SEARCHED_FOR_DEADLOCK = 500_000;

// Prices and full tables are costly to compute, so they are cached for as long as the solution lives.
const prices = new WeakMap<Solved, Prices>();
const tables = new WeakMap<Regime, FullTable>();

/** Answers a question about a finished analysis, in the worker that still holds its solution. */
export function answer<Kind extends QuestionKind>(
  question: Question<Kind> & { kind: Kind },
  request: Request,
  solved: Solved | undefined,
  environment: Environment,
): Answer<Kind>;
export function answer(
  question: unknown,
  request: Request,
  solved: Solved | undefined,
  environment: Environment,
): Answer;
export function answer(asked: unknown, request: Request, solved: Solved | undefined, environment: Environment): Answer {
  const question = parseQuestion(asked);
  const context = { ...environment, memory: environment.memory.scratch() };
  if (question.kind === 'deadlock')
    return searchDeadlock(plantOf(question, request, solved), context, MOST_STATES_SEARCHED_FOR_DEADLOCK);
  if (question.kind === 'monitors') {
    // As in the export, the monitors also hold for a process that the mix leaves out.
    const { selection } = plantOf(question, request, solved);
    const routes = request.system.processes.map(({ inService }, process) =>
      selection[process].stages.length > 0 ? selection[process] : inService,
    );
    return monitorsWithin(buildPlant(request.system, routes), question.mostStates, context);
  }
  if (question.kind === 'diagram') {
    const plant = plantOf(question, request, solved);
    const own = plant === solved?.plant ? solved : undefined;
    const choice = own?.supervisor.choice ?? request.system.supervisors[0];
    // The diagram also shows a system that can deadlock under `none`.
    const supervisor = () =>
      choice.kind === 'none' ? { choice, admits: () => true } : buildSupervisor(plant, choice, context);
    return stateDiagram(plant, { ...question, supervisor, policy: own?.solution.policy }, context);
  }

  if (!solved) throw Refusal.because('no-policy', 'This result has no exact policy to ask about.');
  const { plant, supervisor, solution } = solved;
  const { graph, regimes } = solution.policy;
  if (question.kind === 'rules') return explain(solved, context, question.most);
  if (question.kind === 'stretch') {
    const seed = question.seed ?? settingsOf(request.options).seed;
    return stretchUnder(solution.policy, { ...question, seed }, context.monitor);
  }
  if (question.kind === 'stages') return stageLimits(plant);
  if (question.kind === 'settings') return settingLimits(plant);
  const objections = () => new Objections(plant, buildSupervisor(plant, supervisor.choice, context), context);
  if (question.kind === 'dead-ends') return deadEnds(plant, objections(), context);

  const regime = regimes.at(question.regime);
  if (!regime) throw badQuestion(`the regimes are numbered from 0 to ${regimes.length - 1}`);
  if (question.kind === 'table')
    return remembered(tables, regime, () => new FullTable(graph, regime)).page(question, context);
  const adviser = new Adviser(
    solution,
    regime,
    remembered(prices, solved, () => pricingOf(solved, context).refined(context)),
    objections(),
  );
  return question.kind === 'what-now'
    ? adviser.about(question)
    : adviser.aboutCommonStates(question.most, question.listed);
}

function remembered<Key extends object, Value>(known: WeakMap<Key, Value>, key: Key, find: () => Value): Value {
  const value = known.get(key) ?? find();
  known.set(key, value);
  return value;
}

function plantOf({ kept }: OnRoutes, { analysis, system }: Request, solved: Solved | undefined): Plant {
  const selection = kept && system.processes.map((process) => subgraphOf(process, kept, system));
  if (solved && (!selection || JSON.stringify(selection) === JSON.stringify(solved.selection))) return solved.plant;
  // The logical analyses take no notice of the mix.
  return (analysis === 'states' || analysis === 'deadlock' ? buildPlant : producingPlant)(system, selection);
}

function subgraphOf(process: Process, kept: NonNullable<OnRoutes['kept']>, system: System): Subgraph {
  const { name } = process;
  if (!Object.hasOwn(kept, name)) throw badQuestion(`\`kept\` has no routes for \`${name}\``);
  const routes = kept[name];
  const subgraph = subgraphNamed(process, routes, system);
  const { stages, edges, paths = [] } = subgraph;
  if (stages.length !== routes.stages.length || edges.length !== routes.edges.length)
    throw badQuestion(`\`kept\` has stages or edges that \`${name}\` lacks`);
  const isServed = (stage: number) => !process.stages[stage].trip || paths.some(([own]) => own === stage);
  if (paths.length !== tripPathsOf(routes).length || !stages.every(isServed))
    throw badQuestion(`\`kept\` does not give each trip of \`${name}\` some of its own paths`);
  return subgraph;
}
