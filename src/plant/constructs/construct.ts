import type { System } from '../../model/system.js';
import type { PlantStage } from '../stages.js';
import type { EventTable } from '../table.js';

/** Adds to the table the places and events of one feature of the language. */
export type Construct = (table: EventTable, stages: PlantStage[], system: System) => void;
