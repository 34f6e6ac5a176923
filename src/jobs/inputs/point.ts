import * as z from 'zod';
import type { PointInput } from '../../analysis/point.js';
import { MOST_CHARACTERS } from '../../language/limits.js';
import { type RuleFile } from '../../report/rules.js';
import type { ParameterValue } from '../../report/studies.js';
import { systemSchema } from './system.js';

const words = z.string().max(MOST_CHARACTERS);
const value = z.union([z.number(), words]);

// A zod record would leave out a parameter that is called `__proto__`.
const set = z.custom<Record<string, ParameterValue>>(
  (given) => typeof given === 'object' && given !== null && z.array(value).safeParse(Object.values(given)).success,
);

export const input: z.ZodType<PointInput> = z.object({
  model: z.union([z.object({ text: words, set }), z.object({ system: systemSchema })]),
  settings: z.object({
    analysis: z.enum(['solve', 'thin', 'simulate']),
    method: z.enum(['sweep', 'lp', 'auto', 'exact', 'exhaustive', 'mip', 'tabu', 'genetic']).optional(),
    supervisor: words.optional(),
    // The analysis reads a rule set with the same care as one from a file.
    policy: z.union([words, z.custom<RuleFile>((given) => typeof given === 'object')]).optional(),
    precision: z.number().optional(),
    saturated: z.boolean().optional(),
    meetDemand: z.boolean().optional(),
    tolerance: z.number().optional(),
    seed: z.int().optional(),
    estimate: z.boolean().optional(),
    maxMemory: z.number().positive(),
    pointTimeLimit: z.number().positive().optional(),
  }),
});
