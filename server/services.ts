import { inject, type DeepPartial, type Module } from 'langium';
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
import { Explorer } from './explorer.js';
import { codeActions } from './features/code-actions.js';
import { codeLenses } from './features/code-lenses.js';
import { completion } from './features/completion.js';
import { definition } from './features/definition.js';
import { validator } from './features/diagnostics.js';
import { folding } from './features/folding.js';
import { formatter } from './features/formatting.js';
import { hover } from './features/hover.js';
import { inlayHints } from './features/inlay-hints.js';
import { outline, workspaceSymbols } from './features/outline.js';
import { highlights, references } from './features/references.js';
import { rename } from './features/rename.js';
import { semanticColours } from './features/semantic-colours.js';
import { signatureHelp } from './features/signature-help.js';
import { Results } from './results.js';
import { ModelBuilder, OneLanguage, OpeningAndClosing, OpenModelsOnly } from './workspace.js';

interface AddedServices {
  Results: Results;
  Explorer: Explorer;
}

export type RasServices = LangiumServices & AddedServices;

const RasSharedModule: Module<LangiumSharedServices, DeepPartial<LangiumSharedServices>> = {
  ServiceRegistry: (shared) => new OneLanguage(shared),
  workspace: {
    DocumentBuilder: (shared) => new ModelBuilder(shared),
    WorkspaceManager: (shared) => new OpenModelsOnly(shared),
  },
  lsp: {
    DocumentUpdateHandler: (shared) => new OpeningAndClosing(shared),
    WorkspaceSymbolProvider: (shared) => workspaceSymbols(shared),
  },
};

const RasEditorModule: Module<RasServices, PartialLangiumServices & AddedServices> = {
  Results: () => new Results(),
  Explorer: ({ shared }) => new Explorer(shared.workspace),
  validation: { DocumentValidator: ({ Explorer }) => validator(Explorer) },
  lsp: {
    CodeActionProvider: () => codeActions,
    CodeLensProvider: ({ Explorer }) => codeLenses(Explorer),
    CompletionProvider: () => completion,
    DefinitionProvider: () => definition,
    DocumentHighlightProvider: () => highlights,
    DocumentSymbolProvider: () => outline,
    FoldingRangeProvider: () => folding,
    Formatter: () => formatter,
    HoverProvider: ({ Results }) => hover(Results),
    InlayHintProvider: () => inlayHints,
    ReferencesProvider: () => references,
    RenameProvider: () => rename,
    SemanticTokenProvider: () => semanticColours,
    SignatureHelp: () => signatureHelp,
  },
};

export function createRasServices(context: DefaultSharedModuleContext): {
  shared: LangiumSharedServices;
  ras: RasServices;
} {
  const shared = inject(createDefaultSharedModule(context), RasGeneratedSharedModule, RasSharedModule);
  const ras = inject(createDefaultModule({ shared }), RasGeneratedModule, RasCoreModule, RasEditorModule);
  shared.ServiceRegistry.register(ras);
  if (!context.connection) void shared.workspace.ConfigurationProvider.initialized({});
  return { shared, ras };
}
