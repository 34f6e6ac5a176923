import { AstUtils } from 'langium';
import { listed } from '../report/wording.js';
import { Refusal } from '../runtime/refusal.js';
import { isLiteral, isParamRef, type Model, type Param } from './generated/ast.js';
import { shown } from './names.js';
import { placeOf } from './places.js';
import { coreServices } from './services.js';
import { scanOf } from './lexer.js';
import { HOURS_PER_UNIT } from './units.js';
import { Values, type Quantity } from './values.js';

/** By parameter: a number, or an expression without names, such as `4 min` or `12/h`. */
export type Overrides = Record<string, number | string>;

export function readOverrides(model: Model, overrides: Overrides): Map<string, Quantity> {
  return new Map(
    Object.entries(overrides).map(([name, written]) => {
      const param = model.params.find((candidate) => candidate.name === name);
      if (param) return [name, inUnitOf(param, model, valueOf(param, String(written)))];
      const known = model.params.map((other) => shown(other.name));
      const advice = known.length > 0 ? `It has ${listed(known)}.` : 'Declare it with `param`.';
      throw Refusal.because('unknown-name', `The model has no parameter ${shown(name)} to set. ${advice}`);
    }),
  );
}

function valueOf(param: Param, written: string): Quantity {
  const parsed = coreServices().parser.LangiumParser.parse<Model>(`param value = ${written}`);
  const model = parsed.value;
  const isExpression = scanOf(parsed).slips.length === 0 && AstUtils.streamContents(model).count() === 1;
  const value = isExpression ? new Values(model).ofParam(model.params[0]) : undefined;
  if (value) return value;
  const message = `${shown(param.name)} cannot be set to \`${written}\`. Give a number, with a unit if it needs one, as in \`4min\` or \`12/h\`.`;
  throw Refusal.because('bad-value', message, placeOf(param, 'name'));
}

/** A bare number takes the unit in which the parameter is written: 5 for `4 min` means 5 minutes. */
function inUnitOf(param: Param, model: Model, value: Quantity): Quantity {
  const dimension = value.dimension === 0 && value.amount !== 0 ? new Values(model).ofParam(param)?.dimension : 0;
  if (!dimension) return value;
  const words = AstUtils.streamAllContents(param).map((node) =>
    isLiteral(node) ? node.unit : isParamRef(node) ? node.param.$refText : undefined,
  );
  const [unit, ...others] = words.nonNullable().distinct();
  const hours = others.length === 0 ? HOURS_PER_UNIT.get(unit) : undefined;
  if (hours) return { amount: value.amount * hours ** dimension, dimension };
  const message = `${shown(param.name)} has a unit, so the value set for it needs one too, as in \`4min\` or \`12/h\`.`;
  throw Refusal.because('mixed-units', message, placeOf(param, 'name'));
}
