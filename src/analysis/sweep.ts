import { compile } from '../language/compile.js';
import { firstRandomPart } from '../model/constructs.js';
import type { System } from '../model/system.js';
import { FORMAT, type Diagnostic } from '../report/report.js';
import type { Finding, SweepOptions, SweepPoint, SweepReport } from '../report/studies.js';
import type { Environment } from '../runtime/executor.js';
import { diagnostic, Interrupted, Refusal, type Interruption } from '../runtime/refusal.js';
import { oneOf } from '../runtime/settings.js';
import { dimensionsOf, gridOf } from '../studies/grid.js';
import { parametersOf } from '../studies/parameters.js';
import { failedFinding, pointSettings, tally, UNFINISHED, type PointSettings } from '../studies/point.js';
import { withRegions } from '../studies/regions.js';
import { count, counted } from '../wording/numbers.js';
import { settingText } from '../wording/studies.js';
import { POINT } from './point.js';

/** Errors that no value of a parameter can mend. */
const EVERYWHERE = ['syntax', 'too-long', 'not-text', 'unknown-name', 'duplicate-name', 'cycle', 'bad-option'];
/** These failures are not caused by the point itself, so it is tried again when the sweep resumes. */
const ACCIDENTS = ['crashed', 'bad-job', 'out-of-memory'];

export interface Journal {
  find(set: SweepPoint['set']): Finding | undefined;
  record(set: SweepPoint['set'], finding: Finding): void;
}

/** Everything that a journal's findings depend on, apart from the model and each point's own values. */
export type JournalSettings = PointSettings & Pick<SweepOptions, 'set'>;

export async function sweep(
  text: string,
  options: SweepOptions,
  { executor, monitor }: Environment,
  openJournal?: (settings: JournalSettings) => Journal,
): Promise<SweepReport> {
  const settings = pointSettings(
    options,
    oneOf('analysis', options.analysis ?? 'solve', ['solve', 'thin', 'simulate']),
  );
  const dimensions = dimensionsOf(options);
  const grid = gridOf(dimensions);
  const { diagnostics, system } = compile(text, {
    set: { ...options.set, ...grid[0] },
    supervisor: settings.supervisor,
  });
  if (diagnostics.some(({ code, severity }) => severity === 'error' && EVERYWHERE.includes(code)))
    throw new Refusal(diagnostics);

  // Journals have always named the method `sweep` where none was asked for.
  const method = settings.method ?? (settings.analysis === 'solve' ? 'sweep' : undefined);
  const journal = openJournal?.({ ...settings, method, set: options.set });
  const findings = grid
    .map((set) => journal?.find(set))
    .map((found) => (isOfOtherKind(found, settings, system) ? undefined : found));
  const open = grid.flatMap((_, index) => (findings[index] ? [] : [index]));
  const advance = tally(monitor, 'point', grid.length, grid.length - open.length);
  const finish = (finding: Finding, index: number) => {
    const usage = finding.diagnostics.filter(({ code }) => code === 'bad-option');
    if (usage.length > 0) throw new Refusal(usage);
    if (!finding.diagnostics.some(({ code }) => ACCIDENTS.includes(code))) journal?.record(grid[open[index]], finding);
    findings[open[index]] = finding;
    advance();
  };
  let stopped: Interruption | undefined;
  try {
    const inputs = open.map((index) => ({ model: { text, set: { ...options.set, ...grid[index] } }, settings }));
    await executor.map(POINT, inputs, finish, (refusal) => failedFinding(refusal.diagnostics));
  } catch (error) {
    if (!(error instanceof Interrupted) || !findings.some(Boolean)) throw error;
    stopped = error.reason;
  }

  const points = grid.map((set, index) => ({ set, ...(findings[index] ?? UNFINISHED) }));
  const parameters = parametersOf(text);
  const unitOf = (name: string) => parameters.find((known) => known.name === name)?.quantity?.unit || null;
  const [supervisor, ...others] = new Set(points.flatMap((point) => point.supervisor ?? []));
  return {
    format: FORMAT,
    analysis: 'sweep',
    of: settings.analysis,
    ...(supervisor && others.length === 0 && { supervisor }),
    diagnostics: [...warningsOf(points), ...gapsOf(points, stopped, journal !== undefined)],
    unit: points.find(({ throughput }) => throughput)?.unit ?? null,
    axes: dimensions.map((dimension) => ({ ...dimension, unit: unitOf(dimension.name) })),
    ...(settings.analysis === 'thin' ? withRegions(points) : { points }),
    resumed: grid.length - open.length,
  };
}

/** Under fixed times, a stored figure for the fit cannot stand in for a schedule's, nor the other way round. */
function isOfOtherKind(
  found: Finding | undefined,
  { analysis, method }: PointSettings,
  system: System | undefined,
): boolean {
  if (!found?.throughput || !system || analysis === 'simulate' || firstRandomPart(system)) return false;
  const usesFit = method === 'sweep' || method === 'lp' || method === 'mip';
  return usesFit === (found.critical !== undefined);
}

/** Lists each warning once, however many points have it. */
function warningsOf(points: SweepPoint[]): Diagnostic[] {
  const groups = new Map<string, { first: Diagnostic; point: SweepPoint; times: number }>();
  for (const point of points) {
    for (const first of point.diagnostics.filter(({ severity }) => severity === 'warning')) {
      const key = `${first.code} ${first.line} ${first.column}`;
      const group = groups.get(key) ?? { first, point, times: 0 };
      groups.set(key, { ...group, times: group.times + 1 });
    }
  }
  return [...groups.values()].map(({ first, point, times }) => {
    const others = times > 1 ? ` and ${counted(times - 1, 'other point')}` : '';
    return { ...first, message: `At ${settingText(point.set)}${others}: ${first.message}` };
  });
}

function gapsOf(points: SweepPoint[], stopped: Interruption | undefined, isKept: boolean): Diagnostic[] {
  const among = (part: SweepPoint[]) => `${count(part.length)} of ${counted(points.length, 'point')}`;
  const unfinished = points.filter(({ status }) => status === 'unfinished');
  const failed = points.filter(({ reason }) => reason !== undefined);
  if (failed.length === points.length) {
    const [{ set, diagnostics }] = failed;
    return diagnostics
      .filter(({ severity }) => severity === 'error')
      .map((error) => ({ ...error, message: `No point has a result. At ${settingText(set)}: ${error.message}` }));
  }
  const cause = stopped === 'cancelled' ? 'The sweep was cancelled' : 'The time limit was reached';
  const advice = isKept ? ' Run the same sweep again to go on from here.' : '';
  return [
    ...(failed.length > 0 ? [diagnostic('warning', 'points-failed', `There is no result at ${among(failed)}.`)] : []),
    ...(unfinished.length > 0
      ? [diagnostic('warning', 'unfinished', `${cause} with ${among(unfinished)} left.${advice}`)]
      : []),
  ];
}
