import type { Jobs } from '../../plant/moves.js';
import type { Plant, PlantAction } from '../../plant/plant.js';
import type { Marking } from '../../plant/table.js';
import type { Context } from '../../runtime/context.js';
import type { DecisionProcess } from './decision-process.js';

/** The decision process of a supervised plant. Its nodes are the markings in which the controller is asked. */
export interface PlantProcess extends DecisionProcess {
  readonly plant: Plant;
  /** The node of the empty plant. */
  readonly empty: number;
  /** How many logical states the nodes belong to. */
  readonly logicalStates: number;
  /** About how much memory the whole program will take while it solves this process. */
  readonly peakBytes: number;
  markingOf(node: number): Marking;
  /** Undefined if the supervisor never lets the plant get there. */
  nodeOf(marking: Marking): number | undefined;
  /** The logical state. Neighbouring nodes with the same one may share the array, so it must not be changed. */
  jobsAt(node: number): Jobs;
  /** Null for waiting. */
  moveOf(node: number, action: number): PlantAction | null;
}

/** A plant whose nodes have been counted, and are known to fit in memory. */
export interface Survey {
  nodes: number;
  build(context: Context): PlantProcess;
}
