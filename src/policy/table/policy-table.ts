import type { Jobs } from '../../plant/moves.js';
import type { Plant, PlantAction } from '../../plant/plant.js';
import type { Marking } from '../../plant/table.js';
import type { PolicyKind } from '../../report/policy.js';
import type { Averages } from '../performance.js';

// What the solver gives to the rest of the program. Nothing here says how nodes are stored.

/** A decision for every node of a plant: one regime, or several that take turns as campaigns. */
export interface PolicyTable {
  readonly graph: NodeGraph;
  readonly kind: PolicyKind;
  /** To change over from one to the next, follow the next one's decisions. */
  readonly regimes: Regime[];
  /** By regime: its share of the time. */
  readonly shares: number[];
  /** By process. Campaigns approach these as they get longer. */
  readonly throughputs: number[];
  averages(): Averages;
}

/** A stationary policy with one closed class, which it reaches from every node. */
export interface Regime {
  /** By process, while the regime runs. */
  readonly throughputs: number[];
  /** What to do at any node. The first question about a node outside the closed class may take a while. */
  choicesAt(node: number): Choice[];
  /** Per unit of time; 0 for a node outside the closed class. */
  visitsAt(node: number): number;
  /** Each decision in the closed class, by rising node, with how often it is made per unit of time. */
  recurring(): Iterable<{ node: number; move: PlantAction | null; visits: number }>;
  /** How many decisions `recurring` gives. */
  readonly recurringCount: number;
  /** Up to `most` nodes of the closed class that offer a move, the most visited first, and how many there are in all. */
  mostVisited(most: number): { nodes: number[]; total: number };
}

export interface Choice {
  /** Null means to wait for the next timed event. */
  move: PlantAction | null;
  probability: number;
}

/** The markings of a supervised plant in which the controller is asked, numbered from 0, and the ways between them. */
export interface NodeGraph {
  readonly plant: Plant;
  readonly size: number;
  /** How many logical states the nodes belong to. */
  readonly logicalStates: number;
  /** The node of the empty plant. Nodes with higher numbers tend to have less work in them. */
  readonly empty: number;
  markingOf(node: number): Marking;
  /** Undefined if the supervisor never lets the plant get there. */
  nodeOf(marking: Marking): number | undefined;
  /** The logical state. Neighbouring nodes with the same one may share the array, so it must not be changed. */
  jobsAt(node: number): Jobs;
  /** Waiting comes first if it is possible, and then the allowed moves in the plant's order, and then changeovers. */
  optionsAt(node: number): Option[];
  offersMove(node: number): boolean;
}

/** One thing that the controller may do at a node, and where it can lead. */
export interface Option {
  move: PlantAction | null;
  /** The expected time until the next node. */
  time: number;
  targets: number[];
  probabilities: number[];
  /** By target: the process whose good job departs on the way, or one more than the last for a setback. With `NO_DEPARTURE`, the target has a lower number. */
  departures: number[];
}
