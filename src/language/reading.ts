import type { AstNode } from 'langium';
import { Declarations } from './declarations.js';
import type * as ast from './generated/ast.js';
import { LayoutReading } from './layout.js';
import { MOST_EDGES } from './limits.js';
import type { ProcessGraph } from './process-graph.js';
import { References } from './references.js';
import { readSettings, type SettingsReading } from './settings.js';
import type { Source } from './source.js';
import { statementsIn } from './statements/all.js';
import { laneStatement } from './statements/lane.js';
import { limitStatement } from './statements/limit.js';
import { processStatement } from './statements/process.js';
import { resourceStatement } from './statements/resource.js';
import { stageStatement, type StageReading } from './statements/stage.js';
import { checked, type Statement } from './statements/statement.js';
import { Times, type Timing } from './times.js';
import { readTrips, type TripReading } from './trips.js';
import { Values, type Quantity } from './values.js';

export type { StageReading };

export interface ProcessReading {
  node: ast.Process;
  /** This is false if a syntax error has kept a part of the process from being read. */
  isIntact: boolean;
  graph: ProcessGraph;
  stages: StageReading[];
  /** The trips that are not at fault, by their indexes among the stages. */
  trips: Map<number, TripReading>;
  limit: number | undefined;
}

/**
 * The semantic model of a text: its names resolved and its values worked out. A value is undefined where the text is
 * at fault. The checks, the editor's features and the lowering all start from this.
 */
export class Reading {
  readonly declarations: Declarations;
  readonly references: References;
  readonly values: Values;
  /** The capacity of each resource, in order of declaration. */
  readonly capacities: (number | undefined)[];
  readonly layout: LayoutReading;
  readonly processes: ProcessReading[];
  /** Every time and rate that is not zero, in order of the text. */
  readonly timings: Timing[];
  readonly distributions: ast.Distribution[];
  /** The settings of each resource that has any, by the resource's index. */
  readonly settings: Map<number, SettingsReading>;
  private readonly meanings = new Map<AstNode, unknown>();

  constructor(
    readonly model: ast.Model,
    readonly source: Source,
    overrides?: Map<string, Quantity>,
  ) {
    const declarations = (this.declarations = Declarations.around(model));
    const values = (this.values = new Values(model, source, overrides));
    const trips = new Map<ast.Process, ProcessReading['trips']>();
    const context = {
      source,
      declarations,
      values,
      times: new Times(values, source, model.fixedTimes.length > 0),
      allowance: { edges: MOST_EDGES },
      tripsOf: (process: ast.Process) => checked(trips.get(process)),
    };
    // The graph of a process depends on the paths of its trips, so the lanes come first.
    for (const node of model.lanes) this.meanings.set(node, laneStatement.evaluate?.(node, context));
    this.layout = new LayoutReading(model, declarations, source, (node) => this.meaningOf(laneStatement, node));
    for (const node of model.processes) trips.set(node, readTrips(node, this.layout, values));
    for (const block of [model, ...model.processes]) {
      for (const [statement, nodes] of statementsIn(block))
        for (const node of nodes)
          if (statement.evaluate && !this.meanings.has(node))
            this.meanings.set(node, statement.evaluate(node, context));
    }
    this.references = new References(model, declarations);
    const offsetOf = ({ node }: Timing) => node.$cstNode?.offset ?? 0;
    this.timings = context.times.timings.sort((a, b) => offsetOf(a) - offsetOf(b));
    this.distributions = context.times.distributions;
    this.capacities = declarations.resources.all.map(({ name, $container }) => {
      if (declarations.resources.repeated.has(name)) return undefined;
      return $container.$type === 'Carrier' ? 1 : this.meaningOf(resourceStatement, $container)?.capacity;
    });
    this.processes = model.processes.map((node) => ({
      node,
      isIntact: source.isIntact(node),
      graph: checked(this.meaningOf(processStatement, node)),
      stages: node.stages.map((stage) => checked(this.meaningOf(stageStatement, stage))),
      trips: context.tripsOf(node),
      limit: this.meaningOf(limitStatement, node.limits[0]),
    }));
    this.settings = readSettings(model, declarations, this.processes);
  }

  /** What the statement's `evaluate` gave for this node. The statement is passed to give the result its type. */
  meaningOf<Node extends AstNode, Meaning>(_statement: Statement<Node, Meaning>, node: Node): Meaning | undefined {
    return this.meanings.get(node) as Meaning | undefined;
  }
}
