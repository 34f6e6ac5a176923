import { compile } from '../language/compile.js';
import type { Status } from '../report/figures.js';
import { FORMAT } from '../report/report.js';
import type { Effect, Finding, Gain, SensitivityOptions, SensitivityReport } from '../report/studies.js';
import type { Environment } from '../runtime/executor.js';
import { diagnostic, Interrupted, Refusal } from '../runtime/refusal.js';
import { badOption, oneOf } from '../runtime/settings.js';
import { variantsOf } from '../studies/changes.js';
import { failedFinding, pointSettings, tally, UNFINISHED } from '../studies/point.js';
import { count, counted } from '../wording/numbers.js';
import { isUnclear } from '../wording/studies.js';
import { POINT } from './point.js';
import { joinDiagnostics } from './reporting/diagnostics.js';

type Result = SensitivityReport['base'];

const WEAKEST_FIRST: Status[] = ['estimated', 'bounded'];

export async function sensitivity(
  text: string,
  options: SensitivityOptions,
  { executor, monitor }: Environment,
): Promise<SensitivityReport> {
  const of = oneOf('analysis', options.analysis ?? 'solve', ['solve', 'thin']);
  const settings = pointSettings(options, of);
  if (settings.meetDemand) throw badOption('`sensitivity` ranks gains in throughput. Use `sweep` to meet the demand.');
  const { system, diagnostics } = compile(text, options);
  if (!system) throw new Refusal(diagnostics);
  const variants = variantsOf(system);
  const advance = tally(monitor, 'model', variants.length + 1);
  const findings: Finding[] = [];
  const finish = (finding: Finding, index: number) => {
    if (index === 0 && !hasResult(finding)) throw new Refusal([...diagnostics, ...finding.diagnostics]);
    findings[index] = finding;
    advance();
  };
  try {
    const inputs = [{ system }, ...variants].map((variant) => ({ model: { system: variant.system }, settings }));
    await executor.map(POINT, inputs, finish, (refusal) => failedFinding(refusal.diagnostics));
  } catch (error) {
    if (!(error instanceof Interrupted) || !findings[0]) throw error;
  }

  const base = findings[0] as Result;
  const effects = variants.map(({ change }, index): Effect => {
    const finding = findings[index + 1] ?? UNFINISHED;
    if (!hasResult(finding)) return { change, ...finding, gain: null };
    const actualGain = (finding.actual ?? base.actual) && gainOf(underTrueTimes(finding), underTrueTimes(base));
    return { change, ...finding, gain: gainOf(finding, base), ...(actualGain && { actualGain }) };
  });
  const missing = effects.filter(({ gain }) => !gain).length;
  const gap = `There is no result for ${count(missing)} of ${counted(effects.length, 'change')}.`;
  return {
    format: FORMAT,
    analysis: 'sensitivity',
    of,
    diagnostics: [
      ...joinDiagnostics(diagnostics, base.diagnostics),
      ...(missing > 0 ? [diagnostic('warning', 'points-failed', gap)] : []),
    ],
    unit: system.unit,
    base,
    effects: effects.sort((a, b) => rankOf(b) - rankOf(a)),
  };
}

function hasResult(finding: Finding): finding is Result {
  return finding.throughput !== null;
}

function underTrueTimes(result: Result): Result {
  return result.actual ? { ...result, status: 'estimated', throughput: result.actual } : result;
}

function gainOf(changed: Result, base: Result): Gain {
  // Two equal schedules have no gap between their bounds to hide a rounding error in.
  const less = (a: number, b: number) => (Math.abs(a - b) <= 1e-12 * b ? 0 : a - b);
  const total = less(changed.throughput.total, base.throughput.total);
  return {
    total,
    lower: less(changed.throughput.lower, ceilingOf(base)),
    upper: less(ceilingOf(changed), base.throughput.lower),
    share: base.throughput.total > 0 ? total / base.throughput.total : 0,
    status: WEAKEST_FIRST.find((status) => [changed.status, base.status].includes(status)) ?? 'optimal',
  };
}

/** The highest that the optimum can be. A result that is not proved best may be beaten, up to its bound. */
function ceilingOf({ status, throughput, bound = 0 }: Result): number {
  return status === 'bounded' ? Math.max(bound, throughput.upper) : throughput.upper;
}

/** Gains that cannot be told from nothing count as zero, so that they stay in the model's order. */
function rankOf({ gain, actualGain }: Effect): number {
  if (!gain) return -Number.MAX_VALUE / 2;
  if (actualGain) return isUnclear(actualGain) ? 0 : actualGain.total;
  return gain.status === 'optimal' && isUnclear(gain) ? 0 : gain.total;
}
