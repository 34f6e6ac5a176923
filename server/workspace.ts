import {
  DefaultDocumentBuilder,
  DefaultServiceRegistry,
  DefaultWorkspaceManager,
  DocumentState,
  URI,
  type LangiumCoreServices,
} from 'langium';
import {
  DefaultDocumentUpdateHandler,
  WorkspaceState,
  type LangiumSharedServices,
  type ServiceRequirements,
} from 'langium/lsp';
import type { FileSystemWatcher, TextDocumentChangeEvent } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';

// No model refers to another, so the server holds just the open ones, and neither reads nor watches any folder.

export class OpenModelsOnly extends DefaultWorkspaceManager {
  protected override async traverseFolder(): Promise<void> {}
}

/** Whatever the editor sends is a model, also if it is untitled or has just been closed. */
export class OneLanguage extends DefaultServiceRegistry {
  override getServices(): LangiumCoreServices {
    return this.all[0];
  }
}

export class OpeningAndClosing extends DefaultDocumentUpdateHandler {
  constructor(private readonly shared: LangiumSharedServices) {
    super(shared);
  }

  /** Adds it at once: the editor's first requests would be refused if they came before the first build. */
  didOpenDocument({ document }: TextDocumentChangeEvent<TextDocument>): void {
    const { LangiumDocuments: documents, LangiumDocumentFactory: factory } = this.shared.workspace;
    if (!documents.hasDocument(URI.parse(document.uri))) documents.addDocument(factory.fromTextDocument(document));
  }

  didCloseDocument({ document }: TextDocumentChangeEvent<TextDocument>): void {
    this.fireDocumentUpdate([], [URI.parse(document.uri)]);
  }

  protected override getWatchers(): FileSystemWatcher[] {
    return [];
  }
}

/** Checks and features look names up in `Declarations`, so linking would only slow each keystroke down. */
export class WithoutLinking extends DefaultDocumentBuilder {
  protected override shouldLink(): boolean {
    return false;
  }
}

/** By default most requests wait until the document is linked, which it never is. */
export const ONCE_PARSED: Partial<ServiceRequirements> = {
  CodeActionProvider: DocumentState.Parsed,
  CodeLensProvider: DocumentState.Parsed,
  CompletionProvider: DocumentState.Parsed,
  DefinitionProvider: DocumentState.Parsed,
  DocumentHighlightProvider: DocumentState.Parsed,
  DocumentSymbolProvider: DocumentState.Parsed,
  FoldingRangeProvider: DocumentState.Parsed,
  Formatter: DocumentState.Parsed,
  HoverProvider: DocumentState.Parsed,
  InlayHintProvider: DocumentState.Parsed,
  ReferencesProvider: DocumentState.Parsed,
  RenameProvider: DocumentState.Parsed,
  SemanticTokenProvider: DocumentState.Parsed,
  SignatureHelp: DocumentState.Parsed,
  WorkspaceSymbolProvider: WorkspaceState.Parsed,
};
