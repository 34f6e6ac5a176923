import type { SourceRange } from '../../model/system.js';
import { Refusal } from '../../runtime/refusal.js';
import { quoted } from '../source.js';
import type { XmlElement } from '../xml.js';

/** A place/transition net, with its pages flattened. */
export interface Net {
  places: NetPlace[];
  transitions: Transition[];
  /** What the PNML export adds to say what a net cannot. */
  notes?: XmlElement;
}

export interface NetNode {
  id: string;
  /** Its label, or else its id. */
  name: string;
  at: SourceRange;
}

export interface NetPlace extends NetNode {
  tokens: number;
  /** The most tokens that it may hold. */
  capacity?: number;
}

export interface Transition extends NetNode {
  /** The weights of its arcs. */
  inputs: Map<NetPlace, number>;
  outputs: Map<NetPlace, number>;
  /** As it is written in a model; `INSTANT` for an immediate transition. */
  timing?: string;
  /** It times one token after another, however many wait. */
  isSingleServer?: boolean;
}

export const INSTANT = 'time 0';

/** The `toolspecific` element that holds the notes. */
export const NOTES = { tool: 'ras-studio', version: '1' };

/** A node as it stands in a message. */
export function named({ id, name }: NetNode): string {
  return name === id || id === '' ? quoted(name) : `${quoted(name)} (id ${quoted(id)})`;
}

/** The net is sound PNML, but no resource allocation system. */
export function outsideClass(message: string, at?: SourceRange): Refusal {
  return Refusal.because('outside-class', message, at);
}
