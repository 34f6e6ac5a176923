import { z } from 'zod';
import type { OnRoutes } from '../report/questions.js';
import { Refusal } from '../runtime/refusal.js';

const whole = (most: number, fallback: number) => z.int().min(0).max(most).default(fallback);
const regime = z.int().min(0).default(0);
// Not `z.record`, which would lose a process or a trip called `__proto__`.
const trips = z.custom((value) => z.array(z.array(z.array(z.string()))).safeParse(Object.values(value ?? {})).success);
const routes = z.object({
  stages: z.array(z.string()),
  edges: z.array(z.tuple([z.string(), z.string()])),
  trips: trips.optional(),
});
const kept = z
  .custom<OnRoutes['kept']>((value) => z.array(routes).safeParse(Object.values(value ?? {})).success)
  .optional();
const stageJobs = z.object({
  process: z.string(),
  stage: z.string(),
  working: z.number(),
  finished: z.number(),
  phases: z.array(z.number()).optional(),
  down: z.array(z.object({ resource: z.string(), phase: z.number().default(0), jobs: z.number() })).optional(),
});
const setting = z.object({
  resource: z.string(),
  setting: z.string(),
  changingFrom: z.string().optional(),
  phase: z.number().optional(),
});
const round = z.custom<Record<string, number>>(
  (value) => typeof value === 'object' && value !== null && z.array(z.number()).safeParse(Object.values(value)).success,
);
const fullState = z.object({
  state: z.array(stageJobs),
  settings: z.array(setting).optional(),
  round: round.optional(),
});
const QUESTION = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('rules'), most: z.int().min(1).max(50).default(12) }),
  z.object({ kind: z.literal('stages') }),
  z.object({ kind: z.literal('settings') }),
  fullState.extend({ kind: z.literal('what-now'), regime }),
  z.object({
    kind: z.literal('common-states'),
    most: whole(5000, 200),
    regime,
    listed: z.array(z.union([z.array(stageJobs).transform((state) => ({ state })), fullState])).default([]),
  }),
  z.object({ kind: z.literal('dead-ends') }),
  z.object({
    kind: z.literal('table'),
    regime,
    search: z.string().default(''),
    transient: z.boolean().default(true),
    offset: z.int().min(0).default(0),
    limit: whole(1000, 50),
  }),
  z.object({ kind: z.literal('stretch'), seed: z.int().optional(), visits: z.int().min(1).max(2000).default(120) }),
  z.object({ kind: z.literal('diagram'), kept, mostStates: whole(500, 60) }),
  z.object({ kind: z.literal('deadlock'), kept }),
  z.object({ kind: z.literal('monitors'), kept, mostStates: whole(500_000, 500_000) }),
]);

/** The question with its defaults, or a refusal. */
export function parseQuestion(asked: unknown): z.infer<typeof QUESTION> {
  const { data, error } = QUESTION.safeParse(asked);
  if (data) return data;
  const [{ path, message }] = error.issues;
  throw badQuestion(path.length > 0 ? `\`${path.join('.')}\`: ${message}` : message);
}

export function badQuestion(reason: string): Refusal {
  return Refusal.because('bad-question', `The question cannot be answered: ${reason}.`);
}
