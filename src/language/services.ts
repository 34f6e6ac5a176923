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
import { RasScopeProvider } from './scoping.js';

/** What the command and the language server share. */
export const RasCoreModule: Module<LangiumCoreServices, PartialLangiumCoreServices> = {
  parser: {
    Lexer: (services) => new RasLexer(services),
    LangiumParser: createParser,
    ValueConverter: () => new RasValueConverter(),
  },
  references: {
    ScopeProvider: (services) => new RasScopeProvider(services),
  },
};

/**
 * Before each token, Langium searches the tree for a place to put comments, which takes quadratic time in a long process.
 * Our lexer gives it none.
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
