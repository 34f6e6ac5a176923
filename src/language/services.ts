import {
  createDefaultCoreModule,
  createDefaultSharedCoreModule,
  createLangiumParser,
  EmptyFileSystem,
  inject,
  type LangiumCoreServices,
  type LangiumParser,
  type Module,
  type PartialLangiumCoreServices,
} from 'langium';
import { RasGeneratedModule, RasGeneratedSharedModule } from './generated/module.js';
import { RasLexer, RasValueConverter } from './lexer.js';
import { BareTokenBuilder, LazyLookahead } from './quick-start.js';
import { RasScopeProvider } from './scoping.js';

/** These services are shared by the command and the language server. */
export const RasCoreModule: Module<LangiumCoreServices, PartialLangiumCoreServices> = {
  parser: {
    Lexer: (services) => new RasLexer(services),
    LangiumParser: createParser,
    ParserConfig: () => ({ lookaheadStrategy: new LazyLookahead() }),
    TokenBuilder: () => new BareTokenBuilder(),
    ValueConverter: () => new RasValueConverter(),
  },
  references: {
    ScopeProvider: (services) => new RasScopeProvider(services),
  },
};

/**
 * Before the first token of each node, Langium searches the node's siblings for a place to put comments, even if there
 * are none. That takes quadratic time in a long process. Our lexer never gives it comments, so the search is switched
 * off. Langium has no public way to do that; the compiler checks that this private member still exists.
 */
function createParser(services: LangiumCoreServices): LangiumParser {
  const parser = createLangiumParser(services);
  parser['nodeBuilder'].addHiddenNodes = () => {};
  return parser;
}

let services: LangiumCoreServices | undefined;

export function coreServices(): LangiumCoreServices {
  if (!services) {
    const shared = inject(createDefaultSharedCoreModule(EmptyFileSystem), RasGeneratedSharedModule);
    services = inject(createDefaultCoreModule({ shared }), RasGeneratedModule, RasCoreModule);
    shared.ServiceRegistry.register(services);
  }
  return services;
}
