import * as z from 'zod';
import manifest from '../../../package.json' with { type: 'json' };
import type { TaskResult } from '../task-result.js';

export const VERSION = manifest.version;
export const PREFIX = 'ras';
/** Each release has a queue of its own, so that no worker takes a job that it might understand differently. */
export const QUEUE = `jobs-${VERSION}`;

export const jobSchema = z.object({
  study: z.string().regex(/^[\da-f]{32}$/),
  kind: z.string().max(100),
  input: z.unknown(),
  /** The submitter's memory limit. The worker's own limit applies if it is lower. */
  maxMemory: z.number().min(2 ** 20),
});

export type JobData = z.infer<typeof jobSchema>;

const diagnostic = z.looseObject({
  code: z.string(),
  severity: z.enum(['error', 'warning', 'info']),
  message: z.string(),
  line: z.number(),
  column: z.number(),
});

const answerSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('done'), output: z.unknown() }),
  z.object({ kind: z.literal('too-large'), reason: z.string() }),
  z.object({ kind: z.literal('interrupted'), reason: z.enum(['time-limit', 'cancelled']) }),
  z.object({ kind: z.literal('refused'), diagnostics: z.array(diagnostic).min(1) }),
]);

export function readAnswer(text: string): TaskResult {
  return answerSchema.parse(JSON.parse(text));
}
