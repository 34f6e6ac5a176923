import { isName, type CommonMistake, type Cursor } from './cursor.js';
import { close } from './expressions.js';
import { ARROW } from './separators.js';
import type { Token } from './tokens.js';

// These are the ways in which statements name several zones in a row.

const DIRECTIONS = 'A lane is written `A -> B` for one direction, or `A <-> B` for both.';
const BOTH_WAYS: CommonMistake = { written: /^([↔⟷]|[-–—]+)$/, message: DIRECTIONS };
const ONE_WAY: CommonMistake = { ...ARROW, message: DIRECTIONS };

/** Reads two zones or more that are joined by `->` or `<->`. */
export function zoneChain(cursor: Cursor, example: string): void {
  const arrow = () => cursor.sign('<->', BOTH_WAYS) || cursor.sign('->', ONE_WAY);
  cursor.name('resource', `A lane needs its zones, as in \`${example}\`.`);
  if (!arrow()) cursor.fail(DIRECTIONS);
  do {
    const missing = `A lane needs a zone after \`${cursor.previous.text}\`.`;
    if (cursor.isLenient && cursor.peek().text === 'time' && cursor.peek(1).kind === 'number') cursor.fail(missing);
    cursor.name('resource', missing);
  } while (arrow());
}

/** Reads the zones of a path in parentheses, if they come next. */
export function pathOfTrip(cursor: Cursor, keyword: string): boolean {
  if (!cursor.openArguments()) return false;
  const message = `A path names all of its zones, as in \`${keyword} out(A -> C -> B)\`.`;
  const arrow = () => cursor.sign('->', { written: new RegExp(`^(,|<->)$|${ARROW.written.source}`), message });
  cursor.name('resource', message);
  if (!arrow()) cursor.fail(message);
  do cursor.name('resource', message);
  while (arrow());
  close(cursor, message);
  return true;
}

/** Whether the three tokens after `drop` name a lane. A stage may be called `lane` too. */
export function namesLane([keyword, zone, arrow]: Token[]): boolean {
  return keyword.text === 'lane' && isName(zone) && /^<?->$/.test(arrow.text);
}
