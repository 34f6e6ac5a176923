import type { Refused, ReportOf } from '../../src/report/analyses.js';
import type { ThinOptions } from '../../src/report/options.js';
import type { Outline, PageAnalysis, PageResult, StageName } from '../../src/report/page.js';
import type { Progress } from '../../src/report/progress.js';
import type { Answer, Question } from '../../src/report/questions.js';
import type { Diagnostic } from '../../src/report/report.js';
import type { SimulateOptions } from '../../src/report/simulate.js';
import type { ThinReport } from '../../src/report/thin.js';

/**
 * Cancelling the request stops the analysis; a search still answers with its best so far.
 * The run keeps its worker, for questions, until it is released.
 */
export const ANALYSE = 'ras/analyse';
export interface AnalyseParams {
  /** An id of the client's choosing. */
  run: string;
  uri: string;
  text: string;
  analysis: PageAnalysis;
  options: Omit<ThinOptions, 'method'> & Pick<SimulateOptions, 'trace'>;
}
export type AnalyseResult = ReportOf<PageAnalysis> | Refused;

export const PROGRESS = 'ras/progress';
export interface ProgressParams {
  run: string;
  progress: Progress;
}

export const RELEASE = 'ras/release';
export interface ReleaseParams {
  run: string;
}

/** Says that a page's model has a new address. Without one, the page has closed or has lost its model. */
export const MODEL_MOVED = 'ras/modelMoved';
export interface ModelMovedParams {
  from: string;
  to?: string;
}

export const ASK = 'ras/ask';
export interface AskParams {
  run: string;
  question: Question;
  /** The id under which to report progress. */
  progressAs?: string;
}
export type AskResult = { answer: Answer } | { refusal: Pick<Diagnostic, 'code' | 'message'> };

/** Answers with the HTML of a saved report. */
export const SAVED_PAGE = 'ras/savedPage';
export interface SavedPageParams {
  run: string;
  name: string;
  result: PageResult;
}

export const OUTLINE = 'ras/outline';
export interface OutlineParams {
  text: string;
}
export interface OutlineResult {
  /** Null if the model has errors. */
  outline: Outline | null;
  errors: Diagnostic[];
}

/** Every place at which the text declares or mentions a stage. It also works on a text with errors. */
export const STAGE_MENTIONS = 'ras/stageMentions';
export interface StageMentionsParams {
  text: string;
}
export interface StageMention extends StageName {
  isDeclaration: boolean;
  /** Offsets. A declaration runs on after the name. */
  name: [start: number, end: number];
  whole: [start: number, end: number];
}

/** The edits that write a thinning's `drop` lines into the text that it came from. */
export const DROP_EDITS = 'ras/dropEdits';
export interface DropEditsParams {
  text: string;
  dropped: ThinReport['dropped'];
}
export type DropEditsResult = { offset: number; text: string }[];
