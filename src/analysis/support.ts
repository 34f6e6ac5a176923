import { constructsIn, firstRandomPart, type ConstructName, type ConstructUse } from '../model/constructs.js';
import type { System } from '../model/system.js';
import type { ExportFormat } from '../report/export.js';
import type { Options } from '../report/options.js';
import type { Diagnostic } from '../report/report.js';
import { diagnostic, Refusal } from '../runtime/refusal.js';
import { EXPORT_FORMATS } from '../wording/exports.js';

// This file alone says what takes which construct. The table in docs/language.md is generated from it.

export interface Support {
  /** How messages and the manual name it. */
  title: string;
  takes: ConstructName[];
}

export const CONSTRUCT_TITLES: Record<ConstructName, string> = {
  wait: '`wait`',
  settings: 'settings',
  carrier: '`carrier`',
  travel: "a carrier's `travel`",
  round: '`round`',
  chance: '`chance`',
  yield: '`yield`',
  breakdowns: '`mtbf`',
  parts: '`&`',
  trip: '`trip`',
};

const ALL = Object.keys(CONSTRUCT_TITLES) as ConstructName[];
const allBut = (...refused: ConstructName[]) => ALL.filter((construct) => !refused.includes(construct));
const CERTAIN = allBut('chance', 'yield', 'breakdowns');

export const SUPPORT = {
  states: { title: '`states`', takes: ALL },
  schedule: { title: '`solve` under fixed times', takes: CERTAIN },
  thinSchedule: { title: '`thin` under fixed times', takes: CERTAIN },
  batch: { title: '`batch`', takes: CERTAIN },
  random: { title: '`solve` or `thin` under random times', takes: allBut('wait') },
  sweep: { title: '`--method sweep`', takes: allBut('wait') },
  lp: { title: '`--method lp`', takes: allBut('wait') },
  mip: { title: '`--method mip`', takes: ['carrier', 'trip'] },
  simulate: { title: '`simulate`', takes: ALL },
  rules: { title: 'the search for dispatch rules', takes: ['carrier', 'breakdowns', 'trip'] },
  optimal: { title: '`supervisor optimal`', takes: ALL },
  banker: { title: '`supervisor banker`', takes: ALL },
  none: { title: '`supervisor none`', takes: ALL },
  run: { title: '`supervisor run`', takes: allBut('chance', 'parts') },
} satisfies Record<string, Support>;

const EXPORTS: Record<ExportFormat, ConstructName[]> = {
  js: ALL,
  types: ALL,
  json: ALL,
  rules: allBut('wait'),
  interlocks: allBut('wait'),
  monitors: ALL,
  policy: allBut('wait'),
  flows: ALL,
  timetable: CERTAIN,
  paths: ALL,
  'paths-json': ALL,
  lp: allBut('wait'),
  mip: ['carrier', 'trip'],
  pnml: ['chance', 'yield', 'breakdowns', 'parts'],
  pipe: ['chance', 'parts'],
  dot: ALL,
};

export const EXPORT_SUPPORT = Object.fromEntries(
  Object.keys(EXPORT_FORMATS).map((to) => [to, { title: `\`export --to ${to}\``, takes: EXPORTS[to as ExportFormat] }]),
) as Record<ExportFormat, Support>;

/** The options that decide which parts of the product an analysis calls on. They are not checked yet. */
interface Choices extends Options {
  method?: string;
  rules?: number;
  policy?: unknown;
  to?: string;
  thin?: boolean;
}

/** The exports that write down what `solve` finds. */
const OF_SOLUTION = ['js', 'json', 'flows'];

/** Refuses each construct of the system that the analysis, its method, a supervisor or the export does not take. */
export function requireSupport(analysis: string, system: System, options: Choices): void {
  const needed = [...partsOf(analysis, system, options), ...system.supervisors.map(({ kind }) => SUPPORT[kind])];
  const refusals = constructsIn(system).flatMap((use) => {
    const part = needed.find(({ takes }) => !takes.includes(use.construct));
    return part ? refusalOf(use, part, system) : [];
  });
  // A carrier and its travel stand at one place, and one refusal is enough there.
  const distinct = refusals.filter(
    ({ line, column }, index) =>
      refusals.findIndex((other) => other.line === line && other.column === column) === index,
  );
  if (distinct.length > 0) throw new Refusal(distinct);
}

/** The refusal of the first construct that this part does not take, if there is one. */
export function refusalBy(part: Support, system: System): Diagnostic | undefined {
  const use = constructsIn(system).find(({ construct }) => !part.takes.includes(construct));
  return use && refusalOf(use, part, system);
}

function partsOf(analysis: string, system: System, { method, rules, policy, to = '', thin }: Choices): Support[] {
  const isFixed = !firstRandomPart(system);
  const solving = isFixed ? SUPPORT.schedule : SUPPORT.random;
  const thinning = isFixed ? SUPPORT.thinSchedule : SUPPORT.random;
  const searching = rules || (policy ?? to) === 'rules' ? [SUPPORT.rules] : [];
  switch (analysis) {
    case 'solve':
      return [method === 'lp' || (method === 'sweep' && isFixed) ? SUPPORT[method] : solving, ...searching];
    case 'thin':
      return [thinning, ...(method === 'mip' ? [SUPPORT.mip] : []), ...searching];
    case 'batch':
      return [SUPPORT.batch, ...searching];
    case 'simulate':
      return [SUPPORT.simulate, ...searching];
    case 'export': {
      if (!Object.hasOwn(EXPORT_SUPPORT, to)) return [];
      const solves = OF_SOLUTION.includes(to) && (policy ?? 'optimal') === 'optimal';
      return [EXPORT_SUPPORT[to as ExportFormat], ...(thin ? [thinning] : solves ? [solving] : []), ...searching];
    }
    default:
      return [SUPPORT.states];
  }
}

function refusalOf({ construct, name, at }: ConstructUse, part: Support, system: System): Diagnostic {
  const random = firstRandomPart(system);
  if (construct === 'wait' && random && [SUPPORT.random, SUPPORT.lp].some((other) => other === part)) {
    const fact = `The wait of \`${name}\` cannot be guaranteed, because \`${random.name}\` has ${random.has}.`;
    const advice = 'Make every time fixed, as `times fixed` does, or use `simulate` to see how many jobs overstay.';
    return diagnostic('error', 'wait-needs-fixed-times', `${fact} ${advice}`, at);
  }
  const what = {
    wait: `\`wait\`, which stage \`${name}\` has`,
    settings: `settings, which \`${name}\` has`,
    carrier: `a \`carrier\`, which \`${name}\` is`,
    travel: `a carrier's \`travel\`, which \`${name}\` has`,
    round: '`round`',
    chance: `a \`chance\`, which stage \`${name}\` has`,
    yield: `a \`yield\`, which stage \`${name}\` has`,
    breakdowns: `breakdowns, which \`${name}\` has`,
    parts: `a fork or a join, which process \`${name}\` has`,
    trip: `a \`trip\`, which \`${name}\` is`,
  }[construct];
  const subject = part.title[0].toUpperCase() + part.title.slice(1);
  return diagnostic('error', 'unsupported', `${subject} does not take ${what}.`, at);
}
