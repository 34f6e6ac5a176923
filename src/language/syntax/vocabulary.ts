import { readName } from '../names.js';
import type { Token } from './tokens.js';

/** Which words a text uses more than once: the evidence for whether `A B` is one name or two. */
export class Vocabulary {
  private readonly counts = new Map<string, number>();
  private readonly stages = new Set<string>();

  constructor(
    readonly text: string,
    tokens: Token[],
  ) {
    const add = (phrase: string) => this.counts.set(phrase, (this.counts.get(phrase) ?? 0) + 1);
    tokens.forEach((token, index) => {
      if (token.kind === 'quoted')
        add(
          readName(token.text)
            .replace(/^\d+(?=\p{L})/u, '$& ')
            .split(/\s+/, 2)
            .join(' '),
        );
      if (token.kind !== 'word' && token.kind !== 'number') return;
      add(token.text);
      if (tokens[index - 1]?.text === 'stage' && tokens[index + 1].offset > token.end) this.stages.add(token.text);
      if (!tokens[index + 1].startsLine) add(`${token.text} ${tokens[index + 1].text}`);
    });
  }

  /** Whether the word alone is the name of a stage. */
  isStage({ text }: Token): boolean {
    return this.stages.has(text);
  }

  recurs(...words: Token[]): boolean {
    return (this.counts.get(words.map(({ text }) => text).join(' ')) ?? 0) > 1;
  }
}
