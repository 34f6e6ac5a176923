import * as z from 'zod';
import type { Candidates } from '../../thinning/evaluation/task.js';
import { isSelectionOf, selectionSchema, supervisorSchema, systemSchema } from './system.js';

const question = z.object({
  selection: selectionSchema,
  supervisors: z.array(supervisorSchema).min(1),
  tolerance: z.number().positive().max(1),
  cutoff: z.number().positive().optional(),
  multipliers: z.array(z.number()).optional(),
  mostNodes: z.number().positive().optional(),
  mostPasses: z.number().int().positive().optional(),
  isSifted: z.boolean().optional(),
  patience: z.number().positive().optional(),
  seed: z.int().optional(),
});

export const input: z.ZodType<Candidates> = z
  .object({ system: systemSchema, questions: z.array(question).max(10_000) })
  .refine(
    ({ system, questions }) =>
      questions.every(
        ({ selection, supervisors, multipliers }) =>
          isSelectionOf(system, selection) &&
          (multipliers ?? []).length <= system.processes.length &&
          supervisors.every(({ ranks }) => !ranks || ranks.length === system.resources.length),
      ),
    'A question does not belong to the system.',
  );
