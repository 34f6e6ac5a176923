import { AstUtils, type AstNode } from 'langium';
import type { InlayHintProvider } from 'langium/lsp';
import { InlayHintKind, type InlayHint } from 'vscode-languageserver';
import { DISTRIBUTIONS } from '../../src/language/distributions.js';
import * as ast from '../../src/language/generated/ast.js';
import type { Reading, StageReading } from '../../src/language/reading.js';
import { laneStatement } from '../../src/language/statements/lane.js';
import { mixStatement } from '../../src/language/statements/mix.js';
import { isUnit } from '../../src/language/references.js';
import { openPaths, type TripReading } from '../../src/language/trips.js';
import type { Path, System } from '../../src/model/system.js';
import { meanOf } from '../../src/model/time.js';
import { travelTime } from '../../src/model/trips.js';
import { counted, figure } from '../../src/wording/numbers.js';
import { durationText } from '../../src/wording/phrases.js';
import { OpenModel } from '../open-model.js';
import { compare, holds, rangeOfNode } from '../ranges.js';
import { quantityText } from './phrases.js';

export const inlayHints: InlayHintProvider = {
  getInlayHints(document, { range }) {
    const { reading, unit } = OpenModel.of(document);
    const stages = reading.processes.flatMap((process) => process.stages);
    return [
      ...computedValues(reading),
      ...stages.flatMap(({ node, time }) => distributionHints(node.distribution, time, unit)),
      ...reading.model.lanes.flatMap((node) =>
        distributionHints(node.time.distribution, reading.meaningOf(laneStatement, node)?.time, unit),
      ),
      ...reading.processes.flatMap(({ trips }) => [...trips.values()].flatMap((trip) => travelHints(trip, unit))),
      ...shares(reading),
    ]
      .filter(({ position }) => holds(range, position))
      .sort((a, b) => compare(a.position, b.position));
  },
};

function after(node: AstNode, label: string): InlayHint {
  return { position: rangeOfNode(node).end, label, paddingLeft: true };
}

/**
 * Shows the value of each expression that has to be calculated. A resource's amount gets no hint, because it would
 * read as part of the product in `2 * Rack`.
 */
function computedValues({ model, values }: Reading): InlayHint[] {
  return AstUtils.streamAllContents(model)
    .filter(ast.isExpr)
    .filter((expr) => !ast.isExpr(expr.$container) && !ast.isNeed(expr.$container) && !isWrittenOut(expr))
    .toArray()
    .flatMap((expr) => {
      const value = values.of(expr);
      return value ? [after(expr, `= ${quantityText(value)}`)] : [];
    });
}

/** Says whether an expression already shows its value, as `4 min`, `-1` and `12/h` do. */
function isWrittenOut(expr: ast.Expr): boolean {
  if (ast.isNegation(expr)) return ast.isLiteral(expr.operand);
  if (!ast.isCalculation(expr)) return ast.isLiteral(expr);
  const [number, per] = expr.operands;
  const isPerUnit = expr.operators.join() === '/' && ast.isParamRef(per) && isUnit(per);
  return isPerUnit && ast.isLiteral(number);
}

/** Names the arguments, and gives the mean where it is not one of them. */
function distributionHints(
  distribution: ast.Distribution | undefined,
  time: StageReading['time'],
  unit: System['unit'],
): InlayHint[] {
  const names = DISTRIBUTIONS.get(distribution?.kind ?? '')?.parameters.map(({ name }) => name) ?? [];
  if (!distribution || names.length < 2) return [];
  const hints = distribution.arguments.slice(0, names.length).map((argument, index): InlayHint => ({
    position: rangeOfNode(argument).start,
    label: `${names[index]}:`,
    kind: InlayHintKind.Parameter,
    paddingRight: true,
  }));
  if (time && !names.includes('mean')) hints.push(after(distribution, `mean ${durationText(meanOf(time), unit)}`));
  return hints;
}

/** Gives the mean times of a trip's paths in service, and that of each path that a `pin` or `drop` names. */
function travelHints(trip: TripReading, unit: System['unit']): InlayHint[] {
  const timeOf = (path: Path) => durationText(travelTime(path), unit);
  const open = openPaths(trip).map(timeOf);
  const span = [...new Set([open[0], open.at(-1)])].join(' to ');
  return [
    ...(open.length > 0 ? [after(trip.node, `${counted(open.length, 'path')}, ${span}`)] : []),
    ...trip.paths.flatMap((path, index) =>
      [trip.pins[index], ...trip.drops[index]].flatMap((node) =>
        node && node.$type !== 'LaneDrop' ? after(node, timeOf(path)) : [],
      ),
    ),
  ];
}

function shares(reading: Reading): InlayHint[] {
  return reading.model.mixes.flatMap((mix) => {
    const values = (reading.meaningOf(mixStatement, mix) ?? []).map((weight) => weight ?? NaN);
    const total = values.reduce((sum, value) => sum + value, 0);
    if (!(total > 0) || values.length < 2) return [];
    return mix.weights.map((weight, index) => after(weight, `(${figure(100 * (values[index] / total), 3)}%)`));
  });
}
