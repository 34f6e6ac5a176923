import type { AskResult } from '../server/protocol/analyses.js';
import type { Outline, PageAnalysis, PageResult, StageName } from '../src/report/page.js';
import type { Progress } from '../src/report/progress.js';
import type { Question } from '../src/report/questions.js';
import type { Diagnostic } from '../src/report/report.js';

export interface RunResult extends PageResult {
  run: string;
  /** The model's text with this result's `drop` lines, once they have been written. */
  appliedText?: string;
}

/** Everything that a model's page shows. The extension host owns it. */
export interface PageState {
  uri: string;
  name: string;
  result: RunResult | null;
  /** How the text now stands to the result. */
  freshness: 'current' | 'applied' | 'changed';
  /** Of the last text that had no errors. */
  preview: Outline | null;
  /** Whether the preview is shown although there is a result. */
  isPreviewing: boolean;
  /** The first error of the text as it is now. */
  error: Diagnostic | null;
  /** Work that only adds to the result does not put it out of date. */
  running: { title: string; progress: Progress | null; isAdding: boolean } | null;
  /** Why the last run gave no result. */
  failure: Diagnostic | null;
  cursor: StageName | null;
}

export type ToPage = { kind: 'update'; changes: Partial<PageState> } | { kind: 'answer'; id: number; reply: AskResult };

/** What the user asks of the editor through the page. */
export type Intent =
  | { kind: 'analyse'; analysis: PageAnalysis; curve?: boolean }
  | { kind: 'runAgain' | 'searchRules' | 'cancel' | 'apply' | 'saveReport' }
  | { kind: 'preview'; isPreviewing: boolean }
  | ({ kind: 'revealStage' } & StageName)
  | { kind: 'revealPlace'; line: number; column: number }
  | { kind: 'tell'; message: string }
  | { kind: 'saveFile'; name: string; content: string };

export type FromPage = Intent | { kind: 'ready' } | { kind: 'ask'; id: number; run: string; question: Question };

/** What VS Code keeps of a page across a reload of the window. A result stored under another version is let go. */
export interface StoredPage {
  version: number;
  uri: string;
  result: RunResult | null;
  /** Zoom, scroll and the like, by key. */
  view: [string, unknown][];
}

export const STORED_VERSION = 1;
