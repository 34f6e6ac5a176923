import type { MonitorLine, MonitorSet } from '../report/monitors.js';
import { monitorsTexts } from '../wording/monitors.js';
import { parse, withoutByteOrderMark } from './compile.js';
import { applyEdits, insert, newlineOf, type Edit } from './edits.js';
import { scanOf } from './lexer.js';
import { readName, writeName } from './names.js';
import type { Overrides } from './overrides.js';
import { unitsIn } from './references.js';
import { Source } from './source.js';
import { Values } from './values.js';
import type * as ast from './generated/ast.js';

const WIDEST_LINE = 110;

/** The statement, broken after a `+` where it gets long. */
export function requireLine({ terms, most }: MonitorLine, newline = '\n'): string {
  const written = terms.map(
    ({ process, stage, weight }) => `${weight === 1 ? '' : `${weight} * `}${writeName(process)}.${writeName(stage)}`,
  );
  const lines = [`require ${written[0]}`];
  for (const term of written.slice(1)) {
    const isFull = lines[lines.length - 1].length + term.length > WIDEST_LINE;
    lines[lines.length - 1] += isFull ? ' +' : ` + ${term}`;
    if (isFull) lines.push(`  ${term}`);
  }
  return `${lines.join(newline)} <= ${most}`;
}

/**
 * The model with its monitors at the end, and with `supervisor none`. The monitors hold only for the values that they were
 * found for, so the parameters that were set get those.
 */
export function withMonitors(text: string, found: MonitorSet, set: Overrides = {}): string {
  const body = withoutByteOrderMark(text);
  const parsed = parse(body);
  const { supervisors, params } = parsed.value;
  const source = new Source(body, scanOf(parsed));
  const values = new Values(parsed.value, source);
  const newline = newlineOf(body);
  const lines = [
    // A name may hold a line break, which would end the comment.
    ...(found.monitors.length > 0
      ? monitorsTexts(found).map((sentence) => `// ${sentence.replace(/[\r\n]/g, ' ')}`)
      : []),
    ...found.monitors.map((monitor) => requireLine(monitor, newline)),
    ...(supervisors.length === 0 ? ['supervisor none'] : []),
  ];
  const gap = newline.repeat(/\n\s*\n$|\r\r$/.test(body) ? 0 : /[\r\n]$/.test(body) ? 1 : 2);
  const edits: Edit[] = [
    ...Object.entries(set).flatMap(([name, value]) => {
      const param = params.find((own) => own.name === name) ?? params.find((own) => own.name === readName(name));
      return param ? source.replace(param.value, valueText(param, String(value), values)) : [];
    }),
    ...supervisors.map((statement) => source.replace(statement, 'supervisor none')),
    ...(lines.length > 0 ? [insert(body.length, gap + lines.join(newline) + newline)] : []),
  ];
  return text.slice(0, text.length - body.length) + applyEdits(body, edits);
}

/** A value without a unit takes the one in which the parameter is written. */
function valueText(param: ast.Param, given: string, values: Values): string {
  const [unit] = unitsIn(param.value);
  const dimension = values.ofParam(param)?.dimension ?? 0;
  const { params } = parse(`param value = ${given}`).value;
  if (dimension === 0 || !unit || unitsIn(params[0].value).length > 0) return given;
  const amount = params[0].value.$type === 'Literal' && !params[0].value.isPercent ? given : `(${given})`;
  if (dimension === 1 && amount === given) return `${given} ${unit}`;
  return amount + (dimension > 0 ? ` * ${unit}` : `/${unit}`).repeat(Math.abs(dimension));
}
