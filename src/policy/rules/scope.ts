import { meanOf } from '../../model/time.js';
import { costsToExit } from '../../plant/costs.js';
import { isControlled } from '../../plant/moves.js';
import { bindingMix, type Plant } from '../../plant/plant.js';
import { OUTSIDE } from '../../plant/stages.js';

/**
 * Everything that rules can refer to. It is plain JSON, so that an exported controller can carry it in place of the
 * plant.
 */
export interface RuleScope {
  processes: { name: string }[];
  /** By process: its share of the loads. Null if no mix constrains them. */
  mix: number[] | null;
  stages: { process: string; name: string; resources: string[]; meanTime: number; stagesToExit: number }[];
  /** The loads and advances, in the order in which they are tried by default. `from` is null for a load. */
  moves: ScopedMove[];
}

/** A fork, a join or the load of a job's first part lists all the stages that it leaves and enters. `from` and `to` are the first. */
export interface ScopedMove {
  from: number | null;
  to: number;
  leaves?: number[];
  enters?: number[];
}

/** The scope's moves are `plant.moves.filter(isControlled)`, in that order. */
export function scopeOf(plant: Plant): RuleScope {
  const { system, stages, moves } = plant;
  const stagesToExit = costsToExit(plant, () => 1);
  return {
    processes: system.processes.map(({ name }) => ({ name })),
    mix: bindingMix(plant),
    stages: stages.map(({ process, name, needs, time }, stage) => ({
      process: system.processes[process].name,
      name,
      resources: needs.map(({ resource }) => plant.resources[resource].name),
      meanTime: time ? meanOf(time) : 0,
      stagesToExit: stagesToExit[stage],
    })),
    moves: moves.filter(isControlled).map(({ from, to, leaves, enters }) => ({
      from: from === OUTSIDE ? null : from,
      to,
      ...(leaves.length + enters.length > (from === OUTSIDE ? 1 : 2) && { leaves, enters }),
    })),
  };
}
