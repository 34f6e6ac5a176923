import type { ReportOf } from './analyses.js';
import type { Answer, Question } from './questions.js';
import type { StudyReport } from './studies.js';
import type { Curve } from './thin.js';

/** What the page needs of a model in order to draw it. */
export interface Outline {
  resources: { name: string; capacity: number }[];
  processes: ProcessOutline[];
  /** A budget without a process is on the sum over all processes. A page stored by an earlier version has no list. */
  budgets?: { measure: Curve['measure']; most: number; process: string | null }[];
  /** A sentence on each carrier, on each resource's changeovers and breakdowns, and on the round. */
  notes?: string[];
  /** The hands of each carrier, which the steps of a carrier hold like a resource. */
  hands?: { name: string; capacity: number }[];
  /** Each `require`, named by its text. The stages that it counts hold it like a resource. */
  constraints?: { name: string; capacity: number }[];
}

export interface ProcessOutline {
  name: string;
  limit: number | null;
  stages: StageOutline[];
  /** This includes the dropped edges. `by` names the carriers of a carried one. */
  edges: { from: string; to: string; inService: boolean; by?: string[] }[];
  /** The first stages, if the model names them. */
  starts?: string[];
  /** These give some of the edges another meaning than a choice. */
  chances?: { stage: string; outcomes: { odds: number; stages: string[] }[] }[];
  junctions?: { from: string[]; to: string[] }[];
  generated?: GeneratedOutline[];
}

/** A step of a carrier, or else a drawn outcome. `stage` is the written stage at which it happens. */
export interface GeneratedOutline extends Pick<StageOutline, 'name' | 'needs'> {
  stage: string;
  transfer?: { step: 'pick' | 'hold' | 'place'; carrier: string };
}

export interface StageOutline {
  name: string;
  /** A setting is in words, as in `gears` or `p1 → p2`. */
  needs: { resource: string; amount: number; setting?: string; isConstraint?: true }[];
  /** In words; null for a stage without a time. */
  time: string | null;
  /** The longest wait in words, if there is one. */
  wait?: string;
  /** The share of the jobs that are not scrapped here, if it is below 1. */
  yield?: number;
  inService: boolean;
  /** The line of its declaration, counted from 1. */
  line: number;
}

/** Every stage at which a job can hold something. */
export function holdingStages({ stages, generated = [] }: ProcessOutline): Pick<StageOutline, 'name' | 'needs'>[] {
  return [...stages, ...generated];
}

export interface StageName {
  process: string;
  stage: string;
}

export type PageAnalysis = 'states' | 'solve' | 'thin' | 'simulate' | 'batch';

export type PageReport = ReportOf<PageAnalysis> | StudyReport;

/** A report with the model that it is about. */
export interface PageResult {
  text: string;
  outline: Outline;
  report: PageReport;
}

/** The answers that a saved report carries, because it has no worker to ask. */
export interface SavedAnswers {
  stages?: Answer<'stages'>;
  settings?: Answer<'settings'>;
  diagram?: Answer<'diagram'>;
  deadlock?: Answer<'deadlock'>;
  monitors?: Answer<'monitors'>;
  stretch?: Answer<'stretch'>;
  deadEnds?: Answer<'dead-ends'>;
  /** By regime. */
  advice: Answer<'common-states'>[];
  /** Gives the number of rows in each regime's whole table, where that is known. */
  tableSizes: Record<number, number>;
}

/** Whether there is a table of decisions, which an estimate lacks. */
export function hasExactPolicy(report: PageReport): report is ReportOf<'solve' | 'thin'> {
  return (report.analysis === 'solve' || report.analysis === 'thin') && report.policy.regimes.length > 0;
}

/** The question about the routes that a report has chosen. */
export function aboutRoutes<Kind extends 'diagram' | 'deadlock' | 'monitors'>(
  kind: Kind,
  report: PageReport,
): Question<Kind> {
  // Neither an estimate nor a schedule leaves a solved plant behind that would know them.
  const mustName = report.analysis === 'thin' && (report.status === 'estimated' || !!report.schedule);
  return { kind, ...(mustName && { kept: report.kept }) };
}

/** The data inside a saved report. */
export interface SavedPage {
  /** The model's file name, without its folder. */
  name: string;
  result: PageResult;
  /** The parameters that were given other values than the text's. */
  set: Record<string, number | string>;
  answers: SavedAnswers;
  /** A sentence for each thing that the editor's page has and this file has not. */
  leftOut: string[];
}

/** The id of the element that holds it. */
export const SAVED_PAGE_ID = 'ras-report';
