import { listed } from '../wording/phrases.js';

const MOST_SHOWN = 10;

/** A name needs no quotes if it has only letters with their accents, digits and `_`, and starts with no digit. */
export const PLAIN_NAME = /[\p{L}_][\p{L}\p{M}\p{N}_]*/u;

const WHOLE_PLAIN_NAME = new RegExp(`^${PLAIN_NAME.source}$`, 'u');

/** Writes a name for a model, in quotes if it needs them. */
export function writeName(name: string): string {
  return WHOLE_PLAIN_NAME.test(name) ? name : `"${name.replace(/["\\]/g, '\\$&')}"`;
}

export function readName(written: string): string {
  return written.startsWith('"') ? written.slice(1, -1).replace(/\\(["\\])/g, '$1') : written;
}

/** Lists names for a message. A long list is cut short. */
export function allShown(names: string[], conjunction?: string): string {
  const others = names.length > MOST_SHOWN + 1 ? [`${names.length - MOST_SHOWN} others`] : [];
  return listed([...names.slice(0, others.length > 0 ? MOST_SHOWN : undefined).map(shown), ...others], conjunction);
}

/** Writes a path for a message. The middle of a long one is left out. */
export function pathShown(names: string[]): string {
  return stepsShown(names.map(writeName));
}

/** The same for steps that are written already, and may be groups. */
export function stepsShown(steps: string[]): string {
  const written = [...steps];
  if (written.length > 2 * MOST_SHOWN + 1) written.splice(MOST_SHOWN, written.length - 2 * MOST_SHOWN, '…');
  return `\`${written.join(' -> ')}\``;
}

/** Writes a name for a message. A long one is cut short. */
export function shown(name: string): string {
  return `\`${writeName(name.length > 80 ? `${name.slice(0, 80)}…` : name)}\``;
}
