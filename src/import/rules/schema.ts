import * as z from 'zod';
import { BASELINES, type RuleTerms } from '../../report/rules.js';

const MOST_JOBS = 1e9;
/** A simulation measures whole rounds, so a round must fit in a run. */
const LARGEST_BATCH = 10_000;

const jobs = z.int().min(0).max(MOST_JOBS);
const edge = { process: z.string(), from: z.string().nullable().default(null), to: z.string() };
const step = z.strictObject(edge);

const count = z.discriminatedUnion('of', [
  z.strictObject({ of: z.literal('system') }),
  z.strictObject({ of: z.literal('process'), process: z.string() }),
  z.strictObject({ of: z.literal('resource'), resource: z.string() }),
  z.strictObject({ of: z.enum(['stage', 'working', 'finished']), process: z.string(), stage: z.string() }),
]);
const conditions = z.array(z.strictObject({ count, is: z.enum(['at-most', 'at-least']), jobs })).default([]);

const rule = <Kind extends string, Shape extends z.ZodRawShape>(kind: Kind, shape: Shape) =>
  z.strictObject({ kind: z.literal(kind), ...shape, text: z.string().optional() });

export const rulesSchema: z.ZodType<(RuleTerms & { text?: string })[]> = z.array(
  z.discriminatedUnion('kind', [
    rule('hold', { move: step, while: conditions }),
    rule('prefer', { move: step, over: step, while: conditions }),
    rule('sequence', { processes: z.array(z.string()).min(1) }),
    rule('cap', { process: z.string().optional(), jobs: z.int().min(1).max(MOST_JOBS) }),
    rule('priority', { by: z.union([z.enum(BASELINES), z.array(z.strictObject({ ...edge, rank: z.number() }))]) }),
    rule('mix', { batch: jobs.max(LARGEST_BATCH).default(0), lead: jobs.default(0) }),
  ]),
);

/** Every field that a rule can have, at any depth. A misspelt one is compared with these. */
export const FIELDS =
  'kind text move over while processes process jobs by batch lead from to rank count is of resource stage'.split(' ');
