import type { ColumnRole } from '../../report/import.js';
import { UNITS } from './units.js';
import { readHeading, type Heading } from './vocabulary.js';

/** Odoo exports a field of the operations as `Operations/Duration`, and ERPNext as `Workstation (Operations)`. */
const OF_OPERATIONS = /^(?:operations|operation_ids)\/(.+)$|^(.+) \((?:bom )?operations\)$/i;
/** Odoo follows references to these records, as in `Work Center/Capacity`. */
const REFERENCE = /^(work ?center|product|product_tmpl|product variant|bill of material|bom)(_id)?$/i;
const NAME_FIELD = /^((display[ _])?name|\.?id|external id|code|default_code|internal reference)$/i;
/** Both programs give these times in minutes. */
const IN_MINUTES = /^(operationtime|duration|timecycle)$/;
/** Only Odoo has these headings, so they need no prefix to be known as minutes. */
const ONLY_IN_ODOO = /^(manualduration|defaultduration|timecyclemanual)$/;
const ROLES_OF_PARTS: (ColumnRole | undefined)[] = ['process', 'demand', 'quantity'];
/** ERPNext's tool Data Export puts rows that begin with these cells between the header and the data. */
export const TEMPLATE_ROW = /^(Column Name:|Mandatory:|Type:|Info:|Start entering data below this line)$/;

/** Reads a row of headings. In an export from business software, a heading's meaning depends on its neighbours. */
export function readHeadings(titles: string[]): Heading[] {
  const fields = titles.map(fieldOfOperations);
  const isNested = fields.some((field) => field !== undefined);
  const headings = titles.map((title, index) => {
    const field = fields[index];
    if (field !== undefined) return headingOfOperations(field);
    const heading = followed(title);
    if (isNested) return headingOfPart(heading);
    return ONLY_IN_ODOO.test(heading.stem) ? { ...heading, impliedUnit: 'min' as const } : heading;
  });
  return withMachineTime(headings);
}

function fieldOfOperations(title: string): string | undefined {
  const match = OF_OPERATIONS.exec(title);
  const field = match?.[1] ?? match?.[2];
  // `Operations/h` is a rate.
  return field !== undefined && UNITS.has(field.toLowerCase()) ? undefined : field;
}

function followed(path: string): Heading {
  const [record, ...rest] = path.slice(0, 200).split('/');
  const field = rest.join('/');
  if (!field || !REFERENCE.test(record) || UNITS.has(field.toLowerCase())) return readHeading(path);
  return NAME_FIELD.test(field) ? readHeading(record) : followed(field);
}

function headingOfOperations(field: string): Heading {
  const heading = followed(field);
  if (/^(display[ _])?name$/i.test(field)) return { ...heading, role: 'operation' };
  const isInMinutes = IN_MINUTES.test(heading.stem) || ONLY_IN_ODOO.test(heading.stem);
  return { ...keeping(heading, (role) => role !== 'process'), impliedUnit: isInMinutes ? 'min' : undefined };
}

/** A bill of materials has a `Sequence` and a unit of its own, and further lists such as `Item Code (Items)`. */
function headingOfPart(heading: Heading): Heading {
  if (heading.remark !== undefined && heading.role !== 'demand') return readHeading('');
  const isOperationName = heading.stem === 'operations';
  if (isOperationName) return { ...heading, role: 'operation', lastResort: undefined };
  return { ...keeping(heading, (role) => ROLES_OF_PARTS.includes(role)), isOfPart: true };
}

function keeping(heading: Heading, fits: (role?: ColumnRole) => boolean): Heading {
  const [role, lastResort] = [heading.role, heading.lastResort].map((given) => (fits(given) ? given : undefined));
  return { ...heading, role, lastResort };
}

/** SAP's list of operations has a `Work center`, and heads the time `Machine`, with its unit beside it. */
function withMachineTime(headings: Heading[]): Heading[] {
  const count = (wanted: ColumnRole) => headings.filter(({ role }) => role === wanted).length;
  if (count('time') > 0 || count('resource') < 2) return headings;
  return headings.map((heading, index) => {
    const hasUnit = heading.unit !== undefined || headings[index + 1]?.role === 'unit';
    return hasUnit && /^(machine|maschine)$/.test(heading.stem) ? { ...heading, role: 'time' } : heading;
  });
}
