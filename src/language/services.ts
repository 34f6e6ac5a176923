import {
  createDefaultCoreModule,
  createDefaultSharedCoreModule,
  EmptyFileSystem,
  inject,
  type LangiumCoreServices,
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
    ValueConverter: () => new RasValueConverter(),
  },
  references: {
    ScopeProvider: (services) => new RasScopeProvider(services),
  },
};

let services: LangiumCoreServices | undefined;

export function coreServices(): LangiumCoreServices {
  if (!services) {
    const shared = inject(createDefaultSharedCoreModule(EmptyFileSystem), RasGeneratedSharedModule);
    services = inject(createDefaultCoreModule({ shared }), RasGeneratedModule, RasCoreModule);
    shared.ServiceRegistry.register(services);
  }
  return services;
}
