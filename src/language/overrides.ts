import { Refusal } from '../runtime/refusal.js';
import type { Model, Param } from './generated/ast.js';
import { scanOf } from './lexer.js';
import { allShown, readName, shown } from './names.js';
import { placeOf } from './places.js';
import { unitsIn } from './references.js';
import { coreServices } from './services.js';
import { Source } from './source.js';
import { quoted } from './syntax/parse-error.js';
import { hoursIn } from './units.js';
import { Values, type Quantity } from './values.js';

/** New values by the name of their parameter. Each is a number, or an expression without names such as `4 min`. */
export type Overrides = Record<string, number | string>;

export function readOverrides(model: Model, source: Source, overrides: Overrides): Map<string, Quantity> {
  let asWritten: Values | undefined;
  const named = (name: string) => model.params.find((param) => param.name === name);
  return new Map(
    Object.entries(overrides).map(([name, written]) => {
      const param = named(name) ?? named(readName(name));
      if (!param) throw noSuchParam(name, model);
      const value = valueOf(param, String(written));
      if (value.dimension !== 0 || value.amount === 0) return [param.name, value];
      asWritten ??= new Values(model, source);
      return [param.name, inUnitOf(param, value.amount, asWritten.ofParam(param)?.dimension ?? 0)];
    }),
  );
}

function noSuchParam(name: string, { params }: Model): Refusal {
  const known = params.map((param) => param.name);
  const advice = known.length > 0 ? `It has ${allShown(known)}.` : 'Declare it with `param`.';
  return Refusal.because('unknown-name', `The model has no parameter ${shown(name)} to set. ${advice}`);
}

function valueOf(param: Param, written: string): Quantity {
  const text = `param value = ${written}`;
  const parsed = coreServices().parser.LangiumParser.parse<Model>(text);
  const scan = scanOf(parsed);
  const isExpression = scan.errors.length === 0 && scan.statements.length === 1;
  const value = isExpression && new Values(parsed.value, new Source(text, scan)).ofParam(parsed.value.params[0]);
  if (value) return value;
  const advice = scan.errors[0]?.fixes.length
    ? scan.errors[0].message
    : 'Give a number, with a unit if it needs one, as in `4min` or `12/h`.';
  const message = `${shown(param.name)} cannot be set to ${quoted(written)}. ${advice}`;
  throw Refusal.because('bad-value', message, placeOf(param, 'name'));
}

/** A bare number takes the unit in which the parameter is written, so 5 in place of `4 min` means 5 minutes. */
function inUnitOf(param: Param, amount: number, dimension: number): Quantity {
  if (dimension === 0) return { amount, dimension };
  const [unit, ...others] = new Set(unitsIn(param.value));
  const hours = others.length === 0 ? hoursIn(unit) : undefined;
  if (hours) return { amount: amount * hours ** dimension, dimension };
  const message = `${shown(param.name)} has a unit, so the value set for it needs one too, as in \`4min\` or \`12/h\`.`;
  throw Refusal.because('mixed-units', message, placeOf(param, 'name'));
}
