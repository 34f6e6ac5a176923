import type { Need } from '../model/system.js';
import type { Time } from '../model/time.js';
import { Declarations } from './declarations.js';
import type * as ast from './generated/ast.js';
import { MOST_EDGES, MOST_PHASES } from './limits.js';
import { readGraph, type ProcessGraph } from './process-graph.js';
import { References } from './references.js';
import type { Source } from './source.js';
import { Times, type Timing } from './times.js';
import { Values, type Quantity } from './values.js';

export interface ProcessReading {
  node: ast.Process;
  /** False if a syntax error has kept something of it from being read. */
  isIntact: boolean;
  graph: ProcessGraph;
  stages: StageReading[];
  limit: number | undefined;
}

export interface StageReading {
  node: ast.Stage;
  /** One for each need as written whose resource and amount are known. */
  needs: (Need & { node: ast.Need })[];
  /** Null if none is written. */
  time: Time | null | undefined;
}

/**
 * What a model's text means, as far as it means anything: a value is undefined where the text is at fault.
 * The checks, the editor's features and the lowering all start from this.
 */
export class Reading {
  readonly declarations: Declarations;
  readonly references: References;
  readonly values: Values;
  /** By resource, in order of declaration. */
  readonly capacities: (number | undefined)[];
  readonly processes: ProcessReading[];
  readonly budgets = new Map<ast.Keep, number | undefined>();
  readonly weights = new Map<ast.Weight, number | undefined>();
  readonly phases: number | undefined;
  /** Every time and rate that is not zero, in order of the text. */
  readonly timings: Timing[];

  constructor(
    readonly model: ast.Model,
    readonly source: Source,
    overrides?: Map<string, Quantity>,
  ) {
    this.declarations = Declarations.around(model);
    this.references = new References(model, this.declarations);
    const values = (this.values = new Values(model, source, overrides));
    this.capacities = model.resourceLists.flatMap((list) => {
      const units = list.capacity ? values.wholeNumber(list.capacity, 'A capacity') : 1;
      const isIntact = source.isIntact(list);
      return list.resources.map(({ name }) =>
        isIntact && !this.declarations.resources.repeated.has(name) ? units : undefined,
      );
    });
    const times = new Times(values, source);
    const room = { edges: MOST_EDGES };
    this.processes = model.processes.map((node) => this.process(node, times, room));
    this.timings = times.timings;
    for (const keep of [...model.keeps, ...model.processes.flatMap(({ keeps }) => keeps)])
      this.budgets.set(keep, values.wholeNumber(keep.value, 'A budget', 0, Number.MAX_SAFE_INTEGER));
    for (const weight of model.mixes.flatMap(({ weights }) => weights))
      this.weights.set(weight, this.weight(weight.value));
    this.phases = model.phases.map(({ value }) => values.wholeNumber(value, 'The number of phases', 1, MOST_PHASES))[0];
  }

  private process(node: ast.Process, times: Times, room: { edges: number }): ProcessReading {
    const isIntact = this.source.isIntact(node);
    const graph = readGraph(node, this.declarations.stagesOf(node), room);
    return {
      node,
      isIntact,
      graph: isIntact ? graph : { ...graph, inService: undefined },
      stages: node.stages.map((stage) => ({
        node: stage,
        needs: this.needsOf(stage),
        time: isIntact || this.source.isIntact(stage) ? times.of(stage) : undefined,
      })),
      limit: node.limits.map(({ value }) => this.values.wholeNumber(value, 'A limit'))[0],
    };
  }

  private needsOf(stage: ast.Stage): StageReading['needs'] {
    return stage.needs.flatMap((node) => {
      const resource = this.declarations.resources.indexOf(node.resource.$refText);
      const amount = node.amount ? this.values.wholeNumber(node.amount, 'An amount') : 1;
      return resource === undefined || amount === undefined ? [] : [{ node, resource, amount }];
    });
  }

  private weight(expr: ast.Expr): number | undefined {
    const weight = this.values.plainNumber(expr, 'A weight');
    if (weight === undefined || weight >= 0) return weight;
    return this.values.fault(expr, 'A weight cannot be negative. Use 0 for a process that is not produced.');
  }
}
