import type { SourceRange } from '../../model/system.js';
import { Refusal } from '../../runtime/refusal.js';
import { quoted } from '../source.js';
import type { XmlElement } from '../xml.js';

/** This is a place/transition net whose pages have been flattened. */
export interface Net {
  places: NetPlace[];
  transitions: Transition[];
  /** The PNML export adds notes, which say what a net cannot. */
  notes?: XmlElement;
}

export interface NetNode {
  id: string;
  /** The name is the node's label, or else its id. */
  name: string;
  at: SourceRange;
}

export interface NetPlace extends NetNode {
  tokens: number;
  /** The place may hold at most so many tokens. */
  capacity?: number;
}

export interface Transition extends NetNode {
  /** These maps give the weights of the arcs. */
  inputs: Map<NetPlace, number>;
  outputs: Map<NetPlace, number>;
  /** The timing is written as in a model. An immediate transition has `INSTANT`. */
  timing?: string;
  /** It times one token after another, however many wait. */
  isSingleServer?: boolean;
  /** Of several immediate transitions that could fire, PIPE draws one in proportion to this. */
  weight?: number;
}

export const INSTANT = 'time 0';

/** These attributes mark the `toolspecific` element that holds the notes. */
export const NOTES = { tool: 'ras-studio', version: '1' };

/** Names a node in a message. */
export function named({ id, name }: NetNode): string {
  return name === id || id === '' ? quoted(name) : `${quoted(name)} (id ${quoted(id)})`;
}

/** The net is sound PNML, but no resource allocation system. */
export function outsideClass(message: string, at?: SourceRange): Refusal {
  return Refusal.because('outside-class', message, at);
}
