import { GrammarUtils, type AstNode } from 'langium';
import { LaneNetwork, quickestPaths } from '../model/quickest-paths.js';
import type { Lane, Leg, Path, SourceRange } from '../model/system.js';
import type { Time } from '../model/time.js';
import type { Declarations } from './declarations.js';
import type { Span } from './edits.js';
import type * as ast from './generated/ast.js';
import { writeName } from './names.js';
import { totalNeeds, type WrittenNeed } from './needs.js';
import { placeOf, placeOfText } from './places.js';
import type { Source } from './source.js';

/** What holds for each step of a `lane` or `oneway`. A value is undefined if it is at fault. */
export interface LaneReading {
  time: Time | undefined;
  needs: WrittenNeed[];
  cost: number | undefined;
}

/** One arrow of a `lane`, a `oneway` or a `drop lane`, with the zones on either side of it. */
export interface LaneStep<Node = ast.Lane> {
  node: Node;
  /** The index of the arrow in its statement. */
  index: number;
  ends: [ast.ZoneRef, ast.ZoneRef];
  from: number;
  to: number;
  isTwoWay: boolean;
}

/** The zones and lanes of a model, and the paths over them. */
export class LayoutReading {
  /** The steps whose names are resolved, in order of declaration. */
  readonly steps: LaneStep[];
  /** The first step that leads each way, by its `directionKey`. */
  readonly byDirection = new Map<string, LaneStep>();
  /** The first `drop lane` that names each direction, by its `directionKey`. */
  readonly dropped = new Map<string, ast.LaneDrop>();
  /** One lane for each step. This is undefined while a lane is at fault, since the paths are then unknown. */
  readonly lanes: Lane[] | undefined;
  readonly network: LaneNetwork | undefined;
  /** Trips with the same ends share a search, and a diagnostic may take it further. */
  private readonly searches = new Map<string, { found: Path[]; rest: Iterator<Path, void> }>();

  constructor(
    model: ast.Model,
    private readonly declarations: Declarations,
    source: Source,
    meaningOf: (node: ast.Lane) => LaneReading | undefined,
  ) {
    this.steps = model.lanes.flatMap((node) => this.stepsOf(node));
    let isSound =
      !mayLackLanes(model, source) && this.steps.length === model.lanes.flatMap(({ arrows }) => arrows).length;
    const lanes: Lane[] = [];
    for (const step of this.steps) {
      const { node, from, to, isTwoWay } = step;
      for (const key of directionKeys(step)) {
        if (this.byDirection.has(key)) isSound = false;
        else this.byDirection.set(key, step);
      }
      const { time, needs = [], cost } = meaningOf(node) ?? {};
      const at = placeOfStep(step);
      const directions = !isTwoWay ? 'one' : node.keyword === 'oneway' ? 'either' : 'both';
      if (time)
        lanes.push({ from, to, directions, time, needs: totalNeeds(needs), ...(cost !== undefined && { cost }), at });
    }
    for (const step of model.laneDrops.flatMap((node) => this.stepsOf(node)))
      for (const key of directionKeys(step)) if (!this.dropped.has(key)) this.dropped.set(key, step.node);
    this.lanes = isSound && lanes.length === this.steps.length ? lanes : undefined;
    this.network = this.lanes && new LaneNetwork(this.lanes, declarations.resources.all.length);
  }

  indexOf(mention: ast.ZoneRef | undefined): number | undefined {
    return mention && this.declarations.resources.indexOf(mention.resource.$refText);
  }

  stepsOf<Node extends ast.Lane | ast.LaneDrop>(node: Node): LaneStep<Node>[] {
    return node.arrows.flatMap((arrow, index) => {
      const ends: LaneStep['ends'] = [node.zones[index], node.zones[index + 1]];
      const [from, to] = ends.map((end) => this.indexOf(end));
      return from === undefined || to === undefined ? [] : { node, index, ends, from, to, isTwoWay: arrow === '<->' };
    });
  }

  nameOf(zone: number): string {
    return this.declarations.resources.all[zone].name;
  }

  /** The first paths from one zone to another, in the order of a trip's candidates. */
  quickest(from: number, to: number, most: number): Path[] | undefined {
    if (!this.network) return undefined;
    const key = directionKey({ from, to });
    const search = this.searches.get(key) ?? { found: [], rest: quickestPaths(this.network, from, to) };
    this.searches.set(key, search);
    while (search.found.length < most) {
      const next = search.rest.next();
      if (next.done) break;
      search.found.push(next.value);
    }
    return search.found.slice(0, most);
  }

  /** The `drop lane` statements that close the path. */
  dropsOn(path: Path): ast.LaneDrop[] {
    return this.dropped.size > 0 ? [...new Set(path.flatMap((leg) => this.dropped.get(directionKey(leg)) ?? []))] : [];
  }
}

/** A syntax error inside a process, such as an unfinished `pin`, leaves the lanes as they are. */
function mayLackLanes({ processes }: ast.Model, source: Source): boolean {
  if (source.isWhole) return false;
  const spans = processes.map((process) => source.spanOf(process));
  const isInProcess = (gap: Span) => spans.some(({ offset, end }) => offset < gap.offset && gap.end <= end);
  return ['lane', 'oneway', 'zone'].some((word) => source.isDoubtful(word)) || !source.scan.gaps.every(isInProcess);
}

export function directionKey({ from, to }: Pick<Leg, 'from' | 'to'>): string {
  return `${from}>${to}`;
}

export function directionKeys({ from, to, isTwoWay }: LaneStep<unknown>): string[] {
  return [directionKey({ from, to }), ...(isTwoWay && from !== to ? [directionKey({ from: to, to: from })] : [])];
}

/** The part of the text from the step's first zone to its second. */
export function placeOfStep({ ends }: LaneStep<unknown>): SourceRange {
  const { endLine, endColumn } = placeOf(ends[1]);
  return { ...placeOf(ends[0]), endLine, endColumn };
}

export function placeOfArrow({ node, index }: LaneStep<AstNode>): SourceRange {
  return placeOfText(GrammarUtils.findNodeForProperty(node.$cstNode, 'arrows', index));
}

export function stepShown({ ends, isTwoWay }: LaneStep<unknown>): string {
  return `\`${ends.map(({ resource }) => writeName(resource.$refText)).join(isTwoWay ? ' <-> ' : ' -> ')}\``;
}

export function isZone({ $container: list }: ast.Resource): boolean {
  return list.$type === 'ResourceList' && list.keyword === 'zone';
}
