import { listed } from '../../wording/phrases.js';
import { writeName } from '../names.js';
import { misspelt, nearest } from '../nearest.js';
import { clausesOf, isEntityReference, symbolsAfter } from './clauses.js';
import { KEYWORDS } from './keywords.js';
import { parseError, quoted, rangeOver, rewrite, type ParseError } from './parse-error.js';
import type { Token } from './tokens.js';
import { JOINING_WORDS } from './unquoted-name.js';
import type { Vocabulary } from './vocabulary.js';

/** How many tokens after the word are looked at. */
const LOOKAHEAD = 12;

interface NamePlace {
  statement: string;
  /** The keywords that can follow the name. */
  followers: string[];
  declares: boolean;
}

/**
 * The error for a word that follows the name at `start` and seems meant as a keyword, as in `resource Rack size 4`.
 * That is so if the word is spelt like a keyword, or is followed by what a keyword takes.
 */
export function unknownKeyword(
  tokens: Token[],
  start: number,
  vocabulary: Vocabulary,
  { statement, followers, declares }: NamePlace,
): ParseError | undefined {
  const [name, word] = [tokens[start], tokens[start + 1]];
  if (followers.length === 0 || word.kind !== 'word' || word.startsLine) return undefined;
  if (KEYWORDS.has(word.text) || JOINING_WORDS.test(word.text)) return undefined;
  if (vocabulary.isName(name, word) || vocabulary.isName(word) || (!declares && vocabulary.isResource(word)))
    return undefined;
  const rest = restOfLine(tokens, start + 2);
  const [first] = rest;
  if (first && (KEYWORDS.has(first.text) || /^[,+]$/.test(first.text))) return undefined;
  const hasOperand = first !== undefined && first.kind !== 'sign';
  // The cursor corrects an evident misspelling by itself, and reads on.
  if (hasOperand && misspelt(word.text, followers)) return undefined;

  // A suggestion must be able to stand before the keyword that comes later on the line.
  const later = rest.find(({ text }) => followers.includes(text))?.text;
  const possible = followers.filter((keyword) => !later || mayPrecede(statement, keyword, later));
  const operand = hasOperand ? operandOf(rest, vocabulary) : undefined;
  const takesName = (keyword: string) => symbolsAfter(statement, keyword).some(isEntityReference);
  const fitting = possible.filter((keyword) => !operand || takesName(keyword) === (operand === 'resource'));
  const byOperand = rest[1]?.text === '/' && fitting.includes('rate') ? 'rate' : fitting[0];
  const meant = speltLike(word.text, fitting) ?? (operand && byOperand);
  if (!meant && !(operand && (name.kind === 'quoted' || vocabulary.isName(name)))) return undefined;

  const advice = meant
    ? `Did you mean ${quoted(meant)}?`
    : `The keyword after this name can only be ${listed(followers.map(quoted), 'or')}.`;
  const message = `${quoted(word.text)} is not a keyword. ${advice}`;
  const fixes = meant ? [rewrite(word, meant)] : [];
  if (name.kind === 'quoted' || vocabulary.isName(name)) return parseError(word, message, ...fixes);
  // Nothing shows that the name ends before the word, so the other reading is offered too.
  const end = rest.findIndex(({ kind, text }) => kind === 'sign' || kind === 'quoted' || KEYWORDS.has(text));
  const parts = [name, word, ...(end < 0 ? rest : rest.slice(0, end))];
  const whole = rangeOver(name, parts[parts.length - 1]);
  const written = writeName(vocabulary.text.slice(whole.offset, whole.end));
  const otherwise = `If it is a part of the name, that needs quotes: ${quoted(written)}.`;
  return parseError(word, `${message} ${otherwise}`, ...fixes, rewrite(whole, written));
}

function mayPrecede(statement: string, keyword: string, later: string): boolean {
  return [...(clausesOf(statement).get(keyword)?.values() ?? [])].some((symbols) => symbols.has(later));
}

function restOfLine(tokens: Token[], start: number): Token[] {
  const ahead = tokens.slice(start, start + LOOKAHEAD);
  const end = ahead.findIndex(({ startsLine, text }) => startsLine || text === '}');
  return end < 0 ? ahead : ahead.slice(0, end);
}

/** What these tokens start with, if the rest of the text tells. */
function operandOf([first, sign, second]: Token[], vocabulary: Vocabulary): 'resource' | 'value' | undefined {
  const named = sign?.text === '*' && second ? second : first;
  if (named.kind === 'quoted' || (named.kind === 'word' && vocabulary.isResource(named) && vocabulary.isName(named)))
    return 'resource';
  return first.kind === 'number' || vocabulary.isName(first) || sign?.text === '(' ? 'value' : undefined;
}

/** This is more generous than `misspelt`, because the result is only suggested. */
function speltLike(word: string, keywords: string[]): string | undefined {
  const abbreviated = word.length > 2 && keywords.find((keyword) => keyword.startsWith(word.toLowerCase()));
  return abbreviated || nearest(word, keywords, Math.floor(word.length / 2.5))[0];
}
