import { strToU8, zipSync } from 'fflate';
import { columnLetters } from '../../src/import/table/grid.js';
import { escapeXml } from '../../src/import/xml.js';

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const RELATION = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const STYLES = { clock: 1, percent: 2, ownPercent: 3, minutes: 4, padded: 5, struck: 6 };

/**
 * The parts of a workbook. A sheet is `{ name, rows, state, merges }`, and a cell text, a number, null,
 * `{ value, style }` or `{ xml }`.
 */
export function workbookParts(sheets) {
  const strings = [];
  const cellXml = (cell, address) => {
    if (cell === null) return '';
    if (typeof cell === 'string') return `<c r="${address}" t="s"><v>${strings.push(cell) - 1}</v></c>`;
    if (cell.xml) return `<c r="${address}" ${cell.xml}</c>`;
    return `<c r="${address}" s="${STYLES[cell.style] ?? 0}"><v>${cell.value ?? cell}</v></c>`;
  };
  const sheetXml = ({ rows, merges = [] }) => {
    const data = rows.map(
      (cells, row) =>
        `<row r="${row + 1}">${cells.map((cell, column) => cellXml(cell, columnLetters(column) + (row + 1))).join('')}</row>`,
    );
    const merged = merges.map((range) => `<mergeCell ref="${range}"/>`).join('');
    return `<worksheet ${MAIN}><sheetData>${data.join('')}</sheetData><mergeCells>${merged}</mergeCells></worksheet>`;
  };
  const link = (id, type, target) => `<Relationship Id="${id}" Type="${RELATION}/${type}" Target="${target}"/>`;
  const listed = sheets.map(
    ({ name = 'Sheet1', state = 'visible' }, i) =>
      `<sheet name="${name}" state="${state}" sheetId="${i + 1}" r:id="s${i}"/>`,
  );
  const parts = {
    ...Object.fromEntries(sheets.map((sheet, i) => [`xl/worksheets/sheet${i + 1}.xml`, sheetXml(sheet)])),
    '_rels/.rels': `<Relationships>${link('a', 'officeDocument', 'xl/workbook.xml')}</Relationships>`,
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATION}"><sheets>${listed.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>
      ${sheets.map((_, i) => link(`s${i}`, 'worksheet', `worksheets/sheet${i + 1}.xml`)).join('')}
      ${link('a', 'styles', 'styles.xml')}${link('b', 'sharedStrings', 'sharedStrings.xml')}</Relationships>`,
    'xl/styles.xml': `<styleSheet ${MAIN}><numFmts><numFmt numFmtId="164" formatCode="0.0%"/>
      <numFmt numFmtId="165" formatCode="0.0\\ &quot;min&quot;"/><numFmt numFmtId="166" formatCode="00000"/></numFmts>
      <fonts><font/><font><strike/></font></fonts>
      <cellXfs><xf numFmtId="0"/><xf numFmtId="21"/><xf numFmtId="9"/><xf numFmtId="164"/>
      <xf numFmtId="165"/><xf numFmtId="166"/><xf numFmtId="0" fontId="1"/></cellXfs></styleSheet>`,
    'xl/sharedStrings.xml': `<sst ${MAIN}>${strings.map((text) => `<si><t>${escapeXml(text)}</t></si>`).join('')}</sst>`,
  };
  return mapped(parts, (xml) => `<?xml version="1.0" encoding="UTF-8"?>\n${xml}`);
}

export function mapped(parts, change) {
  return Object.fromEntries(Object.entries(parts).map(([path, part]) => [path, change(part, path)]));
}

export function zipped(parts) {
  const files = mapped(parts, (part) => (typeof part === 'string' ? strToU8(part) : part));
  return zipSync(files, { level: 1, mtime: new Date(2020, 0, 1) });
}

export const workbook = (...sheets) => zipped(workbookParts(sheets));
