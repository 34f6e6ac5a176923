import type * as z from 'zod';
import { Refusal } from '../runtime/refusal.js';
import type { TaskInput, TaskKind } from './tasks.js';
import { input as candidates } from './tasks/candidates.schema.js';
import { input as point } from './tasks/point.schema.js';
import { input as replications } from './tasks/replications.schema.js';

const SCHEMAS = new Map<string, z.ZodType>(
  Object.entries({ candidates, point, replications } satisfies Record<TaskKind, z.ZodType>),
);

/** The input of a task that came from another machine, or a refusal. */
export function checkedInput(kind: string, input: unknown): TaskInput<TaskKind> {
  const checked = SCHEMAS.get(kind)?.safeParse(input);
  if (checked?.success) return checked.data as TaskInput<TaskKind>;
  const [issue] = checked?.error.issues ?? [];
  const cause = issue ? causeOf(issue) : `there is no kind of work \`${kind}\``;
  throw Refusal.because('bad-job', `A worker refused a job that is not valid (${cause}).`);
}

/** Of several forms that were all missed, the nearest says most. */
function causeOf(issue: z.core.$ZodIssue, within: PropertyKey[] = []): string {
  const path = [...within, ...issue.path];
  const [nearest] = issue.code === 'invalid_union' ? issue.errors.toSorted((a, b) => a.length - b.length) : [];
  return nearest ? causeOf(nearest[0], path) : `${issue.message}, at \`${path.join('.')}\``;
}
