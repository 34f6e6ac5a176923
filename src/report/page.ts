import type { ReportOf } from './analyses.js';
import type { StudyReport } from './studies.js';

/** What the page needs of a model in order to draw it. */
export interface Outline {
  resources: { name: string; capacity: number }[];
  processes: ProcessOutline[];
}

export interface ProcessOutline {
  name: string;
  limit: number | null;
  stages: StageOutline[];
  /** Dropped ones too. */
  edges: { from: string; to: string; inService: boolean }[];
}

export interface StageOutline {
  name: string;
  needs: { resource: string; amount: number }[];
  /** In words; null for a stage without a time. */
  time: string | null;
  inService: boolean;
  /** Of its declaration, counted from 1. */
  line: number;
}

export interface StageName {
  process: string;
  stage: string;
}

export type PageAnalysis = 'states' | 'solve' | 'thin' | 'simulate';

export type PageReport = ReportOf<PageAnalysis> | StudyReport;

/** A report with the model that it is about. */
export interface PageResult {
  text: string;
  outline: Outline;
  report: PageReport;
}

/** The data inside a saved report. */
export interface SavedPage {
  /** The model's file name, without its folder. */
  name: string;
  result: PageResult;
  /** A sentence for each thing that the editor's page has and this file has not. */
  leftOut: string[];
}

/** The id of the element that holds it. */
export const SAVED_PAGE_ID = 'ras-report';
