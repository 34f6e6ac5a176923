import { expandResources } from '../../model/expand/carriers.js';
import { successorsOf } from '../../model/expand/feeders.js';
import { expandProcess } from '../../model/expand/process.js';
import type { System } from '../../model/system.js';

/**
 * Whether fewer routes might do better by pairing feeders otherwise. With `(a & b)`, `(a & d)`, `(c & b)` and `(c & d)`,
 * the loads of `a` and `d` make one job. Without the two joins in the middle they begin two, and both rounds and the
 * banker treat two jobs otherwise than one.
 */
export function mayRegroupFeeders(system: System): boolean {
  if (system.round === undefined && system.supervisors.some(({ kind }) => kind === 'optimal')) return false;
  return system.processes.some((process) => {
    if ((process.junctions ?? []).filter(({ from }) => from.length > 1).length < 2) return false;
    const expanded = expandProcess(process, process.inService, expandResources(system));
    return (
      successorsOf(expanded).filter((next, stage) => expanded.stages[stage].isToCome && next.length > 1).length > 1
    );
  });
}
