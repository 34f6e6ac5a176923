/** Letters, digits and `_`, not starting with a digit. Marks belong to the letter before them. */
export const PLAIN_NAME = /[\p{L}_][\p{L}\p{M}\p{N}_]*/u;

const WHOLE_PLAIN_NAME = new RegExp(`^${PLAIN_NAME.source}$`, 'u');

/** A name as it is written in a model: in quotes if it needs them. */
export function writeName(name: string): string {
  return WHOLE_PLAIN_NAME.test(name) ? name : `"${name.replace(/["\\]/g, '\\$&')}"`;
}

export function readName(written: string): string {
  return written.startsWith('"') ? written.slice(1, -1).replace(/\\(["\\])/g, '$1') : written;
}

/** A name as it stands in a message. */
export function shown(name: string): string {
  return `\`${writeName(name.length > 80 ? `${name.slice(0, 80)}…` : name)}\``;
}
