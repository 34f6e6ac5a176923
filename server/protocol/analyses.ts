import type { Refused, ReportOf } from '../../src/report/analyses.js';
import type { ThinOptions } from '../../src/report/options.js';
import type { Outline, PageAnalysis, PageResult, CursorSubject } from '../../src/report/page.js';
import type { Progress } from '../../src/report/progress.js';
import type { Answer, Question } from '../../src/report/questions.js';
import type { Diagnostic } from '../../src/report/report.js';
import type { SimulateOptions } from '../../src/report/simulate.js';
import type { LaneChoice, ThinReport } from '../../src/report/thin.js';
import type { BatchOptions } from '../../src/report/schedule.js';

/**
 * Runs an analysis. Cancelling the request stops it, but a search still answers with its best result so far.
 * The worker is kept until the run is released, so that it can answer questions about the solution.
 */
export const ANALYSE = 'ras/analyse';
export interface AnalyseParams {
  /** The client chooses this id, and uses it later to ask about the solution. */
  run: string;
  uri: string;
  text: string;
  analysis: PageAnalysis;
  options: Omit<ThinOptions, 'method'> &
    Pick<SimulateOptions, 'trace' | 'spread' | 'saturated'> &
    Pick<BatchOptions, 'jobs'>;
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
  /** Progress is reported under this id. */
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
  /** This is null if the model has errors. */
  outline: Outline | null;
  errors: Diagnostic[];
}

/** Answers with every place at which a text declares or mentions a stage, a zone or a lane. It also works on a text with errors. */
export const MENTIONS = 'ras/mentions';
export interface MentionsParams {
  text: string;
}
export interface TextMention {
  subject: CursorSubject;
  isDeclaration: boolean;
  /** These are offsets in the text. For a declaration, `whole` also covers what follows the name. */
  name: [start: number, end: number];
  whole: [start: number, end: number];
}

/** Answers with the edits that write a thinning's `drop` lines into the text that it came from. */
export const DROP_EDITS = 'ras/dropEdits';
export interface DropEditsParams {
  text: string;
  dropped: ThinReport['dropped'];
  closed?: LaneChoice['closed'];
}
export type DropEditsResult = { offset: number; text: string }[];
