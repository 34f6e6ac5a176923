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
  /** WoPeD and the PNML export state the probability with which a job takes this transition. */
  probability?: number;
  /** This is that probability, once the transition is known to be an outcome of a draw. */
  odds?: number;
  /** The PNML export marks a transition that scraps a job with the share of the jobs that do not take it. */
  yield?: number;
}

export const INSTANT = 'time 0';

export function isTimed(timing?: string): boolean {
  return timing !== undefined && timing !== INSTANT;
}

/** Editors save a net without times as one whose transitions are all immediate. */
export function hasTimes(transitions: Transition[]): boolean {
  return transitions.some(({ timing }) => isTimed(timing));
}

/** Of the places at these arcs, gives those whose tokens are jobs: the ones that are empty at the start. */
export function jobPlaces(arcs: Map<NetPlace, number>): NetPlace[] {
  return [...arcs.keys()].filter(({ tokens }) => tokens === 0);
}

/** This marks the `toolspecific` elements that hold the notes. */
export const NOTES_TOOL = 'ras-studio';
/**
 * A reader of the first version would pass over chance, scrap, breakdowns and forks, so a net with them has the second.
 * One with costs or a demand has the third.
 */
export const NOTES_VERSIONS = { plain: '1', full: '2', priced: '3' };

/** Names a node in a message. */
export function named({ id, name }: NetNode): string {
  return name === id || id === '' ? quoted(name) : `${quoted(name)} (id ${quoted(id)})`;
}

/** The net is sound PNML, but no resource allocation system. */
export function outsideClass(message: string, at?: SourceRange): Refusal {
  return Refusal.because('outside-class', message, at);
}
