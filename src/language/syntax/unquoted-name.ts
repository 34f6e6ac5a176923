import { writeName } from '../names.js';
import { misspelt } from '../nearest.js';
import { KEYWORDS } from './keywords.js';
import { parseError, quoted, rangeOver, rewrite, type ParseError } from './parse-error.js';
import type { Token } from './tokens.js';
import type { Vocabulary } from './vocabulary.js';

const MOST_PARTS = 12;
/** Words that people write in place of a sign or keyword, and that therefore end a name. */
export const JOINING_WORDS = /^(and|or|to|then|x|per|needs|requires|takes|duration|cap|on|with)$/;
const INNER_SIGN = /^[^,+*|(){}<>=;:&"，、→⟶➔➜⇒×]$/u;

export interface UnquotedName {
  token: Token;
  /** How many tokens it is made of. */
  length: number;
  error: ParseError;
}

interface NameSite {
  declares: boolean;
  isInExpression: boolean;
  followers: string[];
  /** The name is a process, and its stage follows after a dot. */
  endsAtDot: boolean;
}

/** Recognises a name at `start` that needs quotes and has none, such as `CNC 3`, `pick-up` or `3D`. */
export function unquotedName(
  tokens: Token[],
  start: number,
  vocabulary: Vocabulary,
  { declares, isInExpression, followers, endsAtDot }: NameSite,
): UnquotedName | undefined {
  const first = tokens[start];
  if (!isPart(first)) return undefined;
  const continues = (index: number): boolean => {
    const [before, token, after] = [tokens[index - 1], tokens[index], tokens[index + 1]];
    if (token.startsLine || (endsAtDot && /^[.:/]$/.test(token.text))) return false;
    if (token.offset === before.end) {
      if (isPart(token)) return true;
      // `a-b` between two stages is an edge.
      if (token.text === '-' && !declares && vocabulary.isStage(before) && vocabulary.isStage(after)) return false;
      return !isInExpression && INNER_SIGN.test(token.text) && isPart(after) && after.offset === token.end;
    }
    if (!isPart(token) || KEYWORDS.has(token.text) || JOINING_WORDS.test(token.text)) return false;
    if (misspelt(token.text, followers) && !after.startsLine && (isPart(after) || after.kind === 'quoted'))
      if (!KEYWORDS.has(after.text)) return false;
    if (vocabulary.recurs(before, token)) return true;
    if (isInExpression) return false;
    if (token.kind === 'number') return !vocabulary.recurs(before);
    return !vocabulary.recurs(token) && (declares || !vocabulary.recurs(before));
  };

  let [length, name] = [1, first.text];
  for (; length < MOST_PARTS && continues(start + length); length++) {
    const token = tokens[start + length];
    name += (token.offset === tokens[start + length - 1].end ? '' : ' ') + token.text;
  }
  if (length === 1 && (first.kind === 'word' || !(declares || vocabulary.recurs(first)))) return undefined;
  const at = rangeOver(first, tokens[start + length - 1]);
  const cause = name.includes(' ')
    ? 'has a space'
    : first.kind === 'number'
      ? 'starts with a digit'
      : 'has a sign in it';
  const written = writeName(name);
  return {
    token: { ...first, ...at, kind: 'quoted', text: name },
    length,
    error: parseError(at, `A name that ${cause} needs quotes: ${quoted(written)}.`, rewrite(at, written)),
  };
}

function isPart({ kind }: Token): boolean {
  return kind === 'word' || kind === 'number';
}
