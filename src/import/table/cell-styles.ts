import { childOf, childrenOf, parseXml } from '../xml.js';
import { unitOf } from './vocabulary.js';

/** What a cell's look adds to its value. */
export interface CellStyle {
  /** Gives a number as the sheet shows it, where the format holds part of its meaning. */
  show?: (value: number) => string;
  isStruck: boolean;
}

/** Excel's own formats of percentages. */
const BUILT_IN: [id: string, code: string][] = [
  ['9', '0%'],
  ['10', '0.00%'],
];

/** By a cell's style index. Undefined for a style that adds nothing. */
export function cellStyles(xml = '<styleSheet/>'): (CellStyle | undefined)[] {
  const sheet = parseXml(xml);
  const own = childrenOf(childOf(sheet, 'numFmts'), 'numFmt').map(
    ({ attributes: { numFmtId, formatCode = '' } }) => [numFmtId, formatCode] as const,
  );
  const shows = new Map([...BUILT_IN, ...own].map(([id, code]) => [id, showing(code.slice(0, 255))]));
  const struck = childrenOf(childOf(sheet, 'fonts'), 'font').map((font) => {
    const strike = childOf(font, 'strike');
    return !!strike && !['0', 'false'].includes(strike.attributes.val ?? '');
  });
  return childrenOf(childOf(sheet, 'cellXfs'), 'xf').map(({ attributes }) => {
    const [show, isStruck] = [shows.get(attributes.numFmtId), struck[Number(attributes.fontId)] ?? false];
    return show || isStruck ? { show, isStruck } : undefined;
  });
}

/** Per cent, a part number's leading zeros, or a unit as in `0.0" min"`. */
function showing(code: string): CellStyle['show'] {
  if (/[0#] ?%/.test(code)) return (value) => `${Number((100 * value).toPrecision(15))}%`;
  if (/^00+$/.test(code))
    return (value) => String(value).replace(/^\d+$/, (digits) => digits.padStart(code.length, '0'));
  const [, suffix = ''] = /^(?:general|[0#][0#.,]*)((?:"[^"]*"|\\.| )+)(?:;|$)/i.exec(code) ?? [];
  const unit = unitOf(suffix.replace(/["\\ ]/g, ''));
  // A fourth decimal keeps `1.125` from being taken for a number with a thousands separator.
  return unit && ((value) => `${/\.\d{3}$/.test(String(value)) ? `${value}0` : value} ${unit}`);
}
