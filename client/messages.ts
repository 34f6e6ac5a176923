import type { AskResult } from '../server/protocol/analyses.js';
import type { CursorSubject, Outline, PageAnalysis, PageReport, PageResult, StageName } from '../src/report/page.js';
import type { Progress } from '../src/report/progress.js';
import type { Question } from '../src/report/questions.js';
import type { Diagnostic } from '../src/report/report.js';
import type { PointAnalysis } from '../src/report/studies.js';

export interface SweepChoice {
  vary: Record<string, string>;
  analysis: PointAnalysis;
  meetDemand?: boolean;
}

/** An analysis or a study, with what the user chose for it. */
export interface PageTask {
  name: PageReport['analysis'];
  options?:
    | SweepChoice
    | { curve?: boolean; meetDemand?: boolean; spread?: number; saturated?: boolean; jobs?: Record<string, number> };
}

export interface RunResult extends PageResult {
  /** The id under which the language server holds the solution. */
  run: string;
  /** What "Run again" repeats. A result that an earlier version stored has none. */
  task?: PageTask;
  /** The model's text with this result's `drop` lines, once they have been written. */
  appliedText?: string;
}

/** Everything that a model's page shows. The extension host owns it. */
export interface PageState {
  uri: string;
  name: string;
  result: RunResult | null;
  /** How the text now stands to the result. A model that has been deleted, or closed unsaved, is `gone`. */
  freshness: 'current' | 'applied' | 'changed' | 'gone';
  /** The outline of the last text that had no errors. */
  preview: Outline | null;
  /** Whether the preview is shown although there is a result. */
  isPreviewing: boolean;
  /** The first error of the text as it is now. */
  error: Diagnostic | null;
  /** The work that is under way. If it only adds to the result, it does not put the result out of date. */
  running: { title: string; progress: Progress | null; isAdding: boolean } | null;
  /** Why the last run gave no result. */
  failure: Diagnostic | null;
  cursor: CursorSubject | null;
}

export type ToPage = { kind: 'update'; changes: Partial<PageState> } | { kind: 'answer'; id: number; reply: AskResult };

/** What the user asks of the editor through the page. */
export type Intent =
  | {
      kind: 'analyse';
      analysis: PageAnalysis;
      curve?: boolean;
      meetDemand?: boolean;
      spread?: number;
      saturated?: boolean;
    }
  | { kind: 'runAgain' | 'searchRules' | 'cancel' | 'apply' | 'writeMonitors' | 'saveReport' }
  | { kind: 'preview'; isPreviewing: boolean }
  | ({ kind: 'revealStage' } & StageName)
  /** One zone, or the two of a lane. */
  | { kind: 'revealZones'; zones: string[] }
  | { kind: 'revealPlace'; line: number; column: number }
  | { kind: 'tell'; message: string }
  | { kind: 'saveFile'; name: string; content: string };

export type FromPage = Intent | { kind: 'ready' } | { kind: 'ask'; id: number; run: string; question: Question };

/** What VS Code keeps of a page across a reload of the window. A result of another version is not restored. */
export interface StoredPage {
  version: number;
  uri: string;
  result: RunResult | null;
  /** The zoom, the scroll position and the like, each under its key. */
  view: [string, unknown][];
}

export const STORED_VERSION = 1;
