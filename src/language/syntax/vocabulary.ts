import { readName } from '../names.js';
import { STATEMENT_KEYWORDS } from './keywords.js';
import type { Token } from './tokens.js';

/** How a text uses a word, or a pair of neighbouring words. */
interface Usage {
  count: number;
  /** The keywords of the statements that have it. */
  statements: string[];
}

/** Counts the words and pairs of words in a text. They are the evidence for whether `A B` is one name or two. */
export class Vocabulary {
  private counted?: { usages: Map<string, Usage>; stages: Set<string> };

  constructor(
    readonly text: string,
    private readonly tokens: Token[],
  ) {}

  /** Whether the word alone is the name of a stage. */
  isStage({ text }: Token): boolean {
    return this.count().stages.has(text);
  }

  /** Whether statements of two kinds have these words, as they have a name that is both declared and used. */
  isName(...words: Token[]): boolean {
    return this.usageOf(words).statements.length > 1;
  }

  /** Whether a `resource` or `zone` statement has the word. */
  isResource(word: Token): boolean {
    return this.usageOf([word]).statements.some((keyword) => keyword === 'resource' || keyword === 'zone');
  }

  recurs(...words: Token[]): boolean {
    return this.usageOf(words).count > 1;
  }

  private usageOf(words: Token[]): Usage {
    return this.count().usages.get(words.map(({ text }) => text).join(' ')) ?? { count: 0, statements: [] };
  }

  /** Most syntax errors raise no question about a name, so the words are counted only when one does. */
  private count(): NonNullable<Vocabulary['counted']> {
    if (this.counted) return this.counted;
    const { tokens } = this;
    const [usages, stages] = [new Map<string, Usage>(), new Set<string>()];
    let statement = '';
    const add = (phrase: string) => {
      const usage = usages.get(phrase);
      if (!usage) return void usages.set(phrase, { count: 1, statements: [statement] });
      usage.count++;
      if (!usage.statements.includes(statement)) usage.statements.push(statement);
    };
    tokens.forEach((token, index) => {
      if (STATEMENT_KEYWORDS.has(token.text)) statement = token.text;
      if (token.kind === 'quoted') add(startWithoutQuotes(token));
      if (token.kind !== 'word' && token.kind !== 'number') return;
      add(token.text);
      if (/^(stage|trip)$/.test(tokens[index - 1]?.text ?? '') && tokens[index + 1].offset > token.end)
        stages.add(token.text);
      if (!tokens[index + 1].startsLine) add(`${token.text} ${tokens[index + 1].text}`);
    });
    return (this.counted = { usages, stages });
  }
}

/** The first two tokens that a quoted name would fall into without its quotes. */
function startWithoutQuotes({ text }: Token): string {
  const spaced = readName(text).replace(/^\d+(?=\p{L})/u, '$& ');
  return spaced.split(/\s+/, 2).join(' ');
}
