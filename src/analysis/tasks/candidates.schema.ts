import * as z from 'zod';
import { isSelectionOf, selectionSchema, supervisorSchema, systemSchema } from '../system-schema.js';
import type { Candidates } from './candidates.js';

const question = z.object({
  selection: selectionSchema,
  supervisors: z.array(supervisorSchema).min(1),
  tolerance: z.number().positive().max(1),
  cutoff: z.number().positive().optional(),
  credits: z.array(z.number()).optional(),
  mostNodes: z.number().positive().optional(),
  mostSweeps: z.number().int().positive().optional(),
});

export const input: z.ZodType<Candidates> = z
  .object({ system: systemSchema, questions: z.array(question).max(10_000) })
  .refine(
    ({ system, questions }) =>
      questions.every(
        ({ selection, supervisors, credits }) =>
          isSelectionOf(system, selection) &&
          (credits ?? []).length <= system.processes.length &&
          supervisors.every(({ ranks }) => !ranks || ranks.length === system.resources.length),
      ),
    'A question does not belong to the system.',
  );
