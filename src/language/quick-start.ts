import { LLStarLookaheadStrategy } from 'chevrotain-allstar';
import { DefaultTokenBuilder } from 'langium';

// Every command builds the parser anew, and that takes far longer than parsing a model.

type Lookahead = LLStarLookaheadStrategy;

/** Works out each decision of the grammar when a text first needs it. Most models use few of the statements. */
export class LazyLookahead extends LLStarLookaheadStrategy {
  constructor() {
    super({ logging: () => undefined });
  }

  override buildLookaheadForAlternation(...options: Parameters<Lookahead['buildLookaheadForAlternation']>) {
    return lazily(() => super.buildLookaheadForAlternation(...options));
  }

  override buildLookaheadForOptional(...options: Parameters<Lookahead['buildLookaheadForOptional']>) {
    return lazily(() => super.buildLookaheadForOptional(...options));
  }
}

function lazily<This, Arguments extends unknown[], Result>(build: () => (this: This, ...args: Arguments) => Result) {
  let built: ReturnType<typeof build> | undefined;
  return function (this: This, ...args: Arguments): Result {
    return (built ??= build()).apply(this, args);
  };
}

/** Our own lexer tells keywords from names, so no keyword has to be matched against the terminals. */
export class BareTokenBuilder extends DefaultTokenBuilder {
  protected override findLongerAlt(): [] {
    return [];
  }
}
