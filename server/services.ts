import { inject, type Module } from 'langium';
import {
  createDefaultModule,
  createDefaultSharedModule,
  type DefaultSharedModuleContext,
  type LangiumServices,
  type LangiumSharedServices,
  type PartialLangiumServices,
} from 'langium/lsp';
import { RasGeneratedModule, RasGeneratedSharedModule } from '../src/language/generated/module.js';
import { RasCoreModule } from '../src/language/services.js';
import { codeActions } from './features/code-actions.js';
import { codeLenses } from './features/code-lenses.js';
import { validator } from './features/diagnostics.js';
import { Results } from './results.js';

interface AddedServices {
  Results: Results;
}

export type RasServices = LangiumServices & AddedServices;

const RasEditorModule: Module<RasServices, PartialLangiumServices & AddedServices> = {
  Results: () => new Results(),
  validation: { DocumentValidator: () => validator },
  lsp: { CodeActionProvider: () => codeActions, CodeLensProvider: () => codeLenses },
};

export function createRasServices(context: DefaultSharedModuleContext): {
  shared: LangiumSharedServices;
  ras: RasServices;
} {
  const shared = inject(createDefaultSharedModule(context), RasGeneratedSharedModule);
  const ras = inject(createDefaultModule({ shared }), RasGeneratedModule, RasCoreModule, RasEditorModule);
  shared.ServiceRegistry.register(ras);
  if (!context.connection) void shared.workspace.ConfigurationProvider.initialized({});
  return { shared, ras };
}
