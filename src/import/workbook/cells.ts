import { quoted, tidy } from '../source.js';
import { UNCALCULATED, withoutEscapes, type GridCell } from '../table/grid.js';
import { childOf, childrenOf, isTrue, type XmlElement } from '../xml.js';
import { damaged, type Archive } from './archive.js';
import { readIsoDate } from './dates.js';
import { builtInFormat, NumberFormat } from './number-format.js';

export interface WorkbookCell {
  value: GridCell;
  /** The cell's format shows this text after the number, and it is no unit of time. */
  unreadLabel?: string;
  isStruck?: boolean;
  /** Completes a warning that begins with the cell's row. */
  doubt?: string;
}

interface CellStyle {
  format: NumberFormat;
  isStruck: boolean;
}

const PLAIN: CellStyle = { format: new NumberFormat('General'), isStruck: false };

/** Gives each cell's value, with whatever its format adds to the meaning. */
export class CellReader {
  private readonly styles: CellStyle[];
  private readonly strings: WorkbookCell[] = [];
  /** The table of strings can be far larger than a routing sheet needs, so it is read on demand. */
  private readonly unreadStrings: Iterator<XmlElement>;

  constructor(archive: Archive, stringsPath?: string, stylesPath?: string) {
    this.unreadStrings = stringsPath ? archive.elements(stringsPath, ['si']) : [].values();
    // A conditional style has fonts and formats of its own, but not in lists of these names.
    this.styles = stylesPath ? stylesIn([...archive.elements(stylesPath, ['numFmts', 'fonts', 'cellXfs'])]) : [];
  }

  read(cell: XmlElement): WorkbookCell {
    const { format, isStruck } = this.styles[Number(cell.attributes.s ?? 0)] ?? PLAIN;
    const content = this.contentOf(cell, format);
    return isStruck ? { ...content, isStruck } : content;
  }

  private contentOf(cell: XmlElement, format: NumberFormat): WorkbookCell {
    const type = cell.attributes.t;
    const [inline, stored] = [childOf(cell, 'is'), childOf(cell, 'v')?.text.trim()];
    if (inline) return richText(inline);
    if (!stored) {
      // A script may save a formula without its result. Only a formula that gives text can give nothing.
      const isUncalculated = childOf(cell, 'f') && !(type === 'str' && stored === '');
      return { value: isUncalculated ? UNCALCULATED : '' };
    }
    if (type === 's') return this.sharedString(stored);
    if (type === 'b') return { value: String(isTrue(stored)) };
    if (type === 'd') return readIsoDate(stored, format.showsDays);
    const isNumber = (type ?? 'n') === 'n' && Number.isFinite(Number(stored));
    return isNumber ? format.read(Number(stored)) : { value: tidy(withoutEscapes(stored)) };
  }

  private sharedString(index: string): WorkbookCell {
    while (this.strings.length <= Number(index)) {
      const next = this.unreadStrings.next();
      if (next.done) break;
      this.strings.push(richText(next.value));
    }
    const found = this.strings[Number(index)];
    if (!found) throw damaged(`a cell refers to the text ${quoted(index)}, which is missing`);
    return found;
  }
}

/** Joins the runs of a text. The phonetic guides of Japanese text stand in other elements, and stay out. */
function richText(element: XmlElement): WorkbookCell {
  const runs = childrenOf(element, 'r');
  const text = [element, ...runs].map((run) => childOf(run, 't')?.text ?? '').join('');
  return { value: tidy(withoutEscapes(text)), isStruck: runs.some((run) => strikesThrough(childOf(run, 'rPr'))) };
}

function stylesIn(lists: XmlElement[]): CellStyle[] {
  const listed = (name: string) => lists.find((list) => list.name === name)?.children ?? [];
  const codes = new Map(listed('numFmts').map(({ attributes }) => [attributes.numFmtId, attributes.formatCode]));
  const struckFonts = listed('fonts').map(strikesThrough);
  return listed('cellXfs').map(({ attributes: { numFmtId, fontId } }) => ({
    format: new NumberFormat(codes.get(numFmtId) ?? builtInFormat(Number(numFmtId))),
    isStruck: struckFonts[Number(fontId)] ?? false,
  }));
}

function strikesThrough(font: XmlElement | undefined): boolean {
  const strike = childOf(font, 'strike');
  return !!strike && isTrue(strike.attributes.val ?? 'true');
}
