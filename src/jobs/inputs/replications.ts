import * as z from 'zod';
import { checkRules } from '../../import/rules/names.js';
import { rulesSchema } from '../../import/rules/schema.js';
import { producingPlant } from '../../plant/plant.js';
import type { ReplicationsInput } from '../../simulation/task.js';
import { isSelectionOf, selectionSchema, supervisorSchema, systemSchema } from './system.js';

const whole = z.int().min(0);
const cap = z.int().min(1);
const numbers = z.array(z.number());

const habits = z.object({ campaign: whole, keepsSettings: z.boolean(), reserve: whole });
const arrivals = z.object({ rate: z.number().positive(), easing: z.number().min(1).optional() });

const policy = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('rules'), rules: rulesSchema, habits: habits.optional() }),
  z.object({ kind: z.literal('value'), singles: numbers, pairs: numbers, prices: numbers, mostJobs: cap }),
]);

function fitsTogether({ system, selection, supervisor, policy, arrivals }: ReplicationsInput): boolean {
  if (!isSelectionOf(system, selection)) return false;
  if (arrivals && (!system.mix || system.round !== undefined)) return false;
  const plant = producingPlant(system, selection);
  const { stages } = plant;
  if (policy.kind === 'rules' && checkRules(policy.rules, plant).some(({ severity }) => severity === 'error'))
    return false;
  const statuses = 2 * stages.length;
  const lengths: [unknown[], number][] =
    policy.kind === 'rules'
      ? []
      : [
          [policy.singles, statuses],
          [policy.pairs, (statuses * (statuses + 1)) / 2],
          [policy.prices, system.processes.length],
        ];
  if (supervisor.ranks) lengths.push([supervisor.ranks, system.resources.length]);
  return stages.every(({ time }) => time) && lengths.every(([list, length]) => list.length === length);
}

export const input: z.ZodType<ReplicationsInput> = z
  .object({
    system: systemSchema,
    selection: selectionSchema,
    supervisor: supervisorSchema,
    policy,
    arrivals: arrivals.optional(),
    key: z.array(z.int()).max(8),
    numbers: z.array(whole).max(64),
    span: z.object({ warmUp: z.number().min(0), length: z.number().positive(), mostEvents: cap.max(1e9) }),
  })
  .refine(fitsTogether, {
    message:
      'The selection, the supervisor, the policy and the orders must fit the system, and every stage must have a time',
    when: ({ issues }) => issues.length === 0,
  });
