import type { Limits } from '../../logic/explore.js';
import { Equations } from '../chain/equations.js';
import { Follower } from '../chain/follow.js';
import { PolicyWalker } from '../chain/policy-walker.js';
import { columnOf, type Column } from '../iteration/column.js';
import { classesOf } from '../iteration/policy-iteration.js';
import type { DecisionProcess } from '../process/decision-process.js';
import { RestrictedProcess, type Ticket } from '../process/restricted-process.js';
import { occupancyOf, type Occupancy } from './occupancy.js';

/** The long-run behaviour of a randomized policy in the closed class that it reaches from `start`, per departure. */
export function evaluateRandomized(
  process: DecisionProcess,
  start: number,
  chancesAt: (node: number) => Ticket[],
  limits: Limits,
): { column: Column; occupancy: Occupancy } {
  const averaged = new RestrictedProcess(process, [start], (node) => [chancesAt(node)], limits);
  const own = { ...limits, memory: limits.memory.scratch() };
  const walker = new PolicyWalker(averaged, () => 0);
  const [closed] = classesOf(new Follower(averaged.size, own.memory).follow(averaged.origins.keys(), walker));
  const column = columnOf(closed, process.processes, new Equations(own));
  return { column, occupancy: averaged.inParent(occupancyOf(column, averaged)) };
}
