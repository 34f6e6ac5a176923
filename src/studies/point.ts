import type { Diagnostic } from '../report/report.js';
import type { Failure, Finding, PointAnalysis, StudyOptions } from '../report/studies.js';
import type { Monitor } from '../runtime/monitor.js';
import { badOption, oneOf, settingsOf } from '../runtime/settings.js';
import { counted } from '../wording/numbers.js';

const METHODS = {
  solve: ['sweep', 'lp'],
  thin: ['auto', 'exact', 'exhaustive', 'mip', 'tabu', 'genetic'],
} as const;

const FAILURES = new Map<string, Failure>([
  ['too-large', 'too-large'],
  ['out-of-memory', 'too-large'],
  ['time-limit', 'failed'],
  ['crashed', 'failed'],
  ['bad-job', 'failed'],
]);

/** Everything that a point's result depends on, apart from the model. The queue's address is not part of it. */
export type PointSettings = Omit<StudyOptions, 'set' | 'queue' | 'threads' | 'timeLimit' | 'maxMemory'> & {
  analysis: PointAnalysis;
  maxMemory: number;
};

export const UNFINISHED: Finding = { status: 'unfinished', throughput: null, diagnostics: [] };

export function pointSettings(options: StudyOptions, analysis: PointAnalysis): PointSettings {
  const { maxMemory, tolerance, seed, estimate } = settingsOf(options);
  const { supervisor, policy, precision, saturated, meetDemand, pointTimeLimit } = options;
  if (pointTimeLimit !== undefined && !(pointTimeLimit > 0 && pointTimeLimit < Infinity))
    throw badOption(`The time limit of a point must be a number of seconds above 0, not ${pointTimeLimit}.`);
  if (analysis === 'simulate' && options.method !== undefined)
    throw badOption('A method is for `solve` and `thin`, and this study runs `simulate`.');
  if (analysis !== 'simulate' && (policy ?? precision) !== undefined)
    throw badOption(`A policy and a precision are for \`simulate\`, and this study runs \`${analysis}\`.`);
  if (analysis !== 'simulate' && saturated)
    throw badOption(`\`saturated\` is for \`simulate\`, and this study runs \`${analysis}\`.`);
  if (analysis !== 'thin' && meetDemand)
    throw badOption(`Meeting the demand is for \`thin\`, and this study runs \`${analysis}\`.`);
  const methods = analysis === 'simulate' ? undefined : METHODS[analysis];
  // `solve` without a method chooses one by the model's times.
  const asked = options.method ?? (analysis === 'thin' ? 'auto' : undefined);
  const method = methods && asked !== undefined ? oneOf('method', asked, methods) : undefined;
  return {
    analysis,
    method,
    supervisor,
    policy,
    precision,
    saturated,
    meetDemand,
    tolerance,
    seed,
    estimate,
    maxMemory,
    pointTimeLimit,
  };
}

export function failedFinding(diagnostics: Diagnostic[]): Finding {
  const { code, message } = diagnostics.find(({ severity }) => severity === 'error') ?? diagnostics[0];
  return { status: FAILURES.get(code) ?? 'invalid', throughput: null, reason: message, diagnostics };
}

/** Reports the start, and returns what to call whenever another point is done. */
export function tally(monitor: Monitor, noun: string, total: number, already = 0): () => void {
  const started = monitor.now();
  let done = already;
  const report = () =>
    monitor.report(() => ({
      message: `${done} of ${counted(total, noun)}`,
      done: done / total,
      ...(done > already && { secondsLeft: (((monitor.now() - started) / 1000) * (total - done)) / (done - already) }),
    }));
  report();
  return () => {
    done++;
    report();
  };
}
