import type * as z from 'zod';
import { Refusal } from '../../runtime/refusal.js';
import type { TaskName } from '../tasks.js';
import { input as candidates } from './candidates.js';
import { input as point } from './point.js';
import { input as replications } from './replications.js';

const SCHEMAS = new Map<string, z.ZodType>(
  Object.entries({ candidates, point, replications } satisfies Record<TaskName, z.ZodType>),
);

/** Checks the input of a task that came from another machine, and refuses it if it is not valid. */
export function checkedInput(kind: string, input: unknown): unknown {
  const checked = SCHEMAS.get(kind)?.safeParse(input);
  if (checked?.success) return checked.data;
  const [issue] = checked?.error.issues ?? [];
  const cause = issue ? causeOf(issue) : `there is no kind of work \`${kind}\``;
  throw Refusal.because('bad-job', `A worker refused a job that is not valid (${cause}).`);
}

/** If a value fits none of several allowed forms, the complaint about the nearest form is the most helpful. */
function causeOf(issue: z.core.$ZodIssue, within: PropertyKey[] = []): string {
  const path = [...within, ...issue.path];
  const [nearest] = issue.code === 'invalid_union' ? issue.errors.toSorted((a, b) => a.length - b.length) : [];
  return nearest ? causeOf(nearest[0], path) : `${issue.message}, at \`${path.join('.')}\``;
}
