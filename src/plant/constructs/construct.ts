import type { SettingChange } from '../settings.js';
import type { Floorplan } from '../stages.js';
import type { EventTable, PlantEvent } from '../table.js';

/** The controller's decision to change a resource over, with its places and its event. */
export interface PlantChange extends SettingChange {
  /** Its index in `Plant.changes`. */
  id: number;
  event: PlantEvent;
  /** The places of the resource while it is under way, one for each phase, and the place of the setting after it. */
  phases: number[];
  done: number;
}

/** A plant while its table is being written. */
export interface PlantDraft extends EventTable, Floorplan {
  changes: PlantChange[];
  /** By resource, and then by setting: its place. Settings between which it changes in no time share one. */
  settingPlaces: (number[] | undefined)[];
  /** By process: the place that counts its loads in the present round. Empty without rounds. */
  roundPlaces: (number | undefined)[];
}

/** Adds to the table the places and events of one feature of the language. */
export type Construct = (plant: PlantDraft) => void;
