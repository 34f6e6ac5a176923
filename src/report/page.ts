import type { ReportOf } from './analyses.js';
import type { NamedLane } from './figures.js';
import type { Answer, Question } from './questions.js';
import type { StudyReport } from './studies.js';
import type { Curve } from './thin.js';

/** What the page needs of a model in order to draw it. */
export interface Outline {
  resources: { name: string; capacity: number; cost?: number }[];
  processes: ProcessOutline[];
  /** A budget without a process is on the sum over all processes. A page stored by an earlier version has no list. */
  budgets?: { measure: Curve['measure']; most: number; process: string | null }[];
  /** A sentence on each carrier, on each resource's changeovers and breakdowns, and on the round. */
  notes?: string[];
  /** The hands of each carrier, which the steps of a carrier hold like a resource. */
  hands?: { name: string; capacity: number }[];
  /** Each `require`, named by its text. The stages that it counts hold it like a resource. */
  constraints?: { name: string; capacity: number }[];
  hasDemand?: true;
  /** Absent if the model has no zone. */
  layout?: LayoutOutline;
  /** The unit of the times of paths. Absent if the model has no zone, or no units. */
  unit?: 'h';
}

export interface LayoutOutline {
  zones: ZoneOutline[];
  lanes: LaneOutline[];
}

export interface ZoneOutline {
  name: string;
  /** The second coordinate points up. */
  position?: [x: number, y: number];
  line: number;
}

export interface LaneOutline extends NamedLane {
  /** `either` is a `oneway`. */
  directions: 'one' | 'both' | 'either';
  /** In words. */
  time: string;
  /** What a job holds on it besides the zone at its end, if anything. */
  needs?: StageOutline['needs'];
  cost?: number;
  line: number;
}

export interface TripOutline extends NamedLane {
  /** What it holds throughout. */
  uses: StageOutline['needs'];
  /** Its candidates, the quickest first. */
  paths: PathOutline[];
}

export interface PathOutline {
  zones: string[];
  /** The mean time that it takes when nothing is in the way. */
  time: number;
  inService: boolean;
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
  cost?: number;
  /** `needs` is then what the trip begins with. */
  trip?: TripOutline;
  inService: boolean;
  /** The line of its declaration, counted from 1. */
  line: number;
}

/** Every stage at which a job can hold something, but for the legs of trips, which depend on the paths that are kept. */
export function holdingStages({ stages, generated = [] }: ProcessOutline): Pick<StageOutline, 'name' | 'needs'>[] {
  return [...stages, ...generated];
}

/** The trip of which a stage is a leg. A leg's name begins with its trip's, as in `out: Dock → North`. */
export function tripOfLeg({ stages }: ProcessOutline, leg: string): StageOutline | undefined {
  if (stages.some(({ name }) => name === leg)) return undefined;
  const trips = stages.filter(({ name, trip }) => trip && leg.startsWith(`${name}: `));
  return trips.sort((a, b) => b.name.length - a.name.length).at(0);
}

/** What a job holds at a stage. On a leg, the zone at the lane's end comes first. */
export function heldAt(outline: Outline, at: StageName & { lane?: NamedLane }): StageOutline['needs'] {
  const process = outline.processes.find(({ name }) => name === at.process);
  if (!process) return [];
  if (!at.lane) return holdingStages(process).find(({ name }) => name === at.stage)?.needs ?? [];
  const totals = new Map([[at.lane.to, 1]]);
  const lane = outline.layout && laneBetween(outline.layout, at.lane.from, at.lane.to);
  for (const { resource, amount } of [...(tripOfLeg(process, at.stage)?.trip?.uses ?? []), ...(lane?.needs ?? [])])
    totals.set(resource, amount + (totals.get(resource) ?? 0));
  return [...totals].map(([resource, amount]) => ({ resource, amount }));
}

/** The lane that leads from one zone to another. */
export function laneBetween({ lanes }: LayoutOutline, from: string, to: string): LaneOutline | undefined {
  return lanes.find(
    (lane) =>
      (lane.from === from && lane.to === to) || (lane.directions !== 'one' && lane.from === to && lane.to === from),
  );
}

/** What a place in the text is about: a stage, or else `zones`, which are one zone or the lanes through several. */
export interface CursorSubject extends Partial<StageName> {
  zones?: string[];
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
