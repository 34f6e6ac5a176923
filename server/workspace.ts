import {
  DefaultDocumentBuilder,
  DefaultServiceRegistry,
  DefaultWorkspaceManager,
  DocumentState,
  URI,
  type LangiumCoreServices,
  type LangiumDocument,
} from 'langium';
import {
  DefaultDocumentUpdateHandler,
  WorkspaceState,
  type LangiumSharedServices,
  type ServiceRequirements,
} from 'langium/lsp';
import { CancellationToken, type FileSystemWatcher, type TextDocumentChangeEvent } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';

// No model refers to another, so the server holds just the open ones, and neither reads nor watches any folder.

export class OpenModelsOnly extends DefaultWorkspaceManager {
  protected override async traverseFolder(): Promise<void> {}
}

/** Treats whatever the editor sends as a model, even if it has no `.ras` ending or has just been closed. */
export class OneLanguage extends DefaultServiceRegistry {
  override getServices(): LangiumCoreServices {
    return this.all[0];
  }
}

export class OpeningAndClosing extends DefaultDocumentUpdateHandler {
  constructor(private readonly shared: LangiumSharedServices) {
    super(shared);
  }

  /**
   * Adds the document at once, because the editor's first requests would be refused if they came before the first
   * build.
   */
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

export class ModelBuilder extends DefaultDocumentBuilder {
  /** Checks and features look names up in `Declarations`, so linking would only slow each keystroke down. */
  protected override shouldLink(): boolean {
    return false;
  }

  /**
   * Tells the listeners even if the build has been cancelled. The document already counts as having reached the state,
   * so no later build would tell them, and its errors would not be shown until its next edit.
   */
  protected override notifyDocumentPhase(document: LangiumDocument, state: DocumentState): Promise<void> {
    return super.notifyDocumentPhase(document, state, CancellationToken.None);
  }
}

/** By default, most requests wait until a document is linked. These documents never are, so parsing must suffice. */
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
