import type { Interval } from './figures.js';

export const LEAD_TIME_PARTS = ['outside', 'work', 'blocking', 'repair'] as const;

/**
 * Mean times that add up to the mean lead time: waiting to be loaded, in process, finished and waiting to move on, and
 * standing still for a repair. Of parts that run side by side, the one that their join waited for counts.
 */
export type LeadTimeSplit = Record<(typeof LEAD_TIME_PARTS)[number], number>;

/** From an order to the departure of a good job for it, in the report's unit: the mean with its 95% interval. */
export interface LeadTime extends Interval {
  /** 95% of the orders took no longer. */
  p95: number;
  split: LeadTimeSplit;
}

export interface LeadTimes extends LeadTime {
  /** Null for a process of which no order was filled. */
  byProcess: Record<string, LeadTime | null>;
}

/** The lead time if all demands were scaled alike. Apart from the model's own demand, the points come from short runs. */
export interface LoadCurve {
  /** The most orders per unit of time that the policy keeps up with, and the 95% interval of that. */
  limit: Interval;
  /** By rising demand. A load whose queues settle too slowly for short runs is left out. */
  points: LoadPoint[];
}

export interface LoadPoint {
  /** The orders per unit of time, and their share of the limit. */
  demand: number;
  load: number;
  leadTime: LeadTime;
  /** Set for the model's own demand. */
  isPresent?: true;
}

/** What the tuned rule does about orders, besides loading the oldest first. */
export interface OrderHabits {
  /** It keeps to one process while that has orders, for at most this many loads. With 0 it does not. */
  campaign: number;
  /** Moves that need no changeover go before those that need one. */
  keepsSettings: boolean;
  /** While no more orders than this are open, it takes only the quickest ways. */
  reserve: number;
}
