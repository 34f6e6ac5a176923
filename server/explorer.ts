import { DocumentState, type LangiumDocument } from 'langium';
import type { LangiumSharedServices } from 'langium/lsp';
import { setTimeout as pause } from 'node:timers/promises';
import { Emitter } from 'vscode-languageserver';
import { AnalysisThread } from '../src/jobs/analysis-thread.js';
import type { System } from '../src/model/system.js';
import type { Deadlock, StatesReport } from '../src/report/states.js';
import { OpenModel } from './open-model.js';

const MILLISECONDS_AFTER_TYPING = 600;
const SEARCH_LIMITS = { maxMemory: '512MB', timeLimit: 10, threads: 1 };
const COUNT_LIMITS = { maxMemory: '256MB', timeLimit: 3, threads: 1 };

interface Settings {
  enabled: boolean;
  maxStates: number;
}

/**
 * The facts that are found by exploring states. Each is missing until it is known, and stays so if the model is too
 * large.
 */
export interface Explored {
  deadlock?: Deadlock | null;
  states?: StatesReport['states'];
}

/** Explores open models after a pause in typing, one at a time, in a worker of its own. */
export class Explorer {
  private readonly job = new AnalysisThread();
  private readonly explored = new WeakMap<OpenModel, Explored>();
  private readonly underWay = new Map<string, AbortController>();
  private readonly changes = new Emitter<OpenModel>();
  private lastTurn: Promise<unknown> = Promise.resolve();

  /** Fires when more is known of a model. It never fires for a text that has since been edited. */
  readonly onChange = this.changes.event;

  constructor(private readonly workspace: LangiumSharedServices['workspace']) {}

  about(model: OpenModel): Explored {
    return this.explored.get(model) ?? {};
  }

  followEdits(): void {
    const { TextDocuments, DocumentBuilder, ConfigurationProvider, LangiumDocuments } = this.workspace;
    TextDocuments.onDidChangeContent(({ document }) => this.abandon(document.uri));
    TextDocuments.onDidClose(({ document }) => this.abandon(document.uri));
    DocumentBuilder.onDocumentPhase(DocumentState.Validated, (document) => void this.explore(document));
    ConfigurationProvider.onConfigurationSectionUpdate(() => {
      for (const document of LangiumDocuments.all) {
        const model = OpenModel.of(document);
        if (this.explored.delete(model)) this.changes.fire(model);
        void this.explore(document);
      }
    });
  }

  /** Explores a document, and abandons any earlier exploration of it. It never rejects. */
  async explore(document: LangiumDocument): Promise<void> {
    const { uri } = document.textDocument;
    this.abandon(uri);
    const controller = new AbortController();
    const { signal } = controller;
    this.underWay.set(uri, controller);
    try {
      await pause(MILLISECONDS_AFTER_TYPING, undefined, { signal });
      const settings = await this.settings();
      const model = OpenModel.of(document);
      const system = settings.enabled && model.system;
      if (!system) return;
      const turn = this.lastTurn.then(() => this.search(model, system, settings.maxStates, signal));
      this.lastTurn = turn.catch(() => undefined);
      await turn;
    } catch (error) {
      if (!signal.aborted) console.error('The search for deadlock failed.', error);
    } finally {
      if (this.underWay.get(uri) === controller) this.underWay.delete(uri);
    }
  }

  private abandon(uri: string): void {
    this.underWay.get(uri)?.abort();
  }

  private async settings(): Promise<Settings> {
    const set: Partial<Settings> | undefined = await this.workspace.ConfigurationProvider.getConfiguration(
      'ras',
      'deadlock',
    );
    return { enabled: set?.enabled !== false, maxStates: Number(set?.maxStates) || 20_000 };
  }

  private async search(model: OpenModel, system: System, mostStates: number, signal: AbortSignal): Promise<void> {
    const learn = (news: Explored) => {
      signal.throwIfAborted();
      this.explored.set(model, { ...this.about(model), ...news });
      this.changes.fire(model);
    };
    const options = { ...SEARCH_LIMITS, mostStates };
    const search = await this.job.run({ analysis: 'deadlock', system, options }, { signal });
    if (!search.analysis || !search.isConclusive) return;
    learn({ deadlock: search.deadlock });

    // The counts do not depend on the supervisor, so the one that is quickest to build is used.
    const plain: System = { ...system, supervisors: [{ kind: 'optimal' }] };
    const census = await this.job.run({ analysis: 'states', system: plain, options: COUNT_LIMITS }, { signal });
    if (census.analysis) learn({ states: census.states });
  }
}
