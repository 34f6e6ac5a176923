import type { Remedy } from '../question.js';
import { placeAt, quoted, type Warnings } from '../source.js';
import { hasRunningCosts, valuesIn, variesInAPart, whichColumn, type RoutingColumn, type Table } from './columns.js';
import { isFilled } from './grid.js';
import { MAIN_ROLES } from './header.js';
import { hasCurrency, isRunningCost } from './money.js';

/** An influence is a kind of column that a model has no place for, but that changes the true throughput. */
interface Influence {
  /** This matches the heading's stem. */
  heading: RegExp;
  /** A column changes nothing if this matches all its cells. Without it, a column must vary within a part to matter. */
  neutral?: RegExp;
  advice: string;
}

const ZERO = /^[-–—0.,:]+\s?[\p{L}%]*$/u;
const WHOLE = /^(1([.,]0*)?|100([.,]0*)?\s?%?)$/;

const BATCH: Influence = {
  heading:
    /^((batch|lot)(size|qty|quantity)|(product)?(quantity|qty)|per|menge|losgro(ss|ß)e|cavities|(parts|pieces)?(cycle|batch))$/,
  neutral: /^[01]([.,]0*)?$/,
  advice:
    'Each time is taken to be for one part. If a time is for that many parts, divide it by their number. If they are in a machine together, as in an oven, give the machine that capacity instead.',
};

const INFLUENCES: Influence[] = [
  BATCH,
  {
    heading: /setup|changeover|cleanup|teardown|rustzeit|^rusten$|^(standardvalue1|vgw01)$/,
    neutral: ZERO,
    advice: 'The true throughput is lower. Add to each time its set-up, divided by the number of parts in a lot.',
  },
  {
    heading: /scrap|ausschuss|processloss/,
    neutral: ZERO,
    advice: 'The throughput counts all parts as good. Give the share that each operation scraps in a column `Scrap %`.',
  },
  {
    heading: /yield/,
    neutral: WHOLE,
    advice:
      'The throughput counts all parts as good. Give the share of good parts at each operation in a column `Yield %`.',
  },
  {
    heading: /mtbf|mtt[fr]|failure|repair|reparat|reparac|ausfallabstand/,
    neutral: ZERO,
    advice: 'The machines are taken never to fail. Breakdowns need both a column `MTBF` and a column `MTTR`.',
  },
  {
    heading: /^oee$|availability|uptime|verfugbarkeit/,
    neutral: WHOLE,
    advice:
      'The machines are taken never to stop. Give their breakdowns in the columns `MTBF` and `MTTR`, or head this one `Efficiency` to have the times divided by it.',
  },
  {
    heading:
      /^(move|transport|transfer|queue|wait|waiting|labou?r|handling|load|unload)(time)?$|^(standardvalue3|vgw03)$/,
    neutral: ZERO,
    advice: "If it keeps the machine busy, add it to the operation's time. Otherwise give it a row of its own.",
  },
  {
    heading: /^(groupcounter|plnal|alternativebom|(routing|bom|production)?(version|revision))$/,
    advice: "A part's routings are mixed into one. Keep one routing for each part, or give each a name of its own.",
  },
  {
    heading: /^(suboperation|subop|sop|untervorgang|uvorn)$/,
    neutral: ZERO,
    advice:
      'A sub-operation is part of its operation, but a row that shares a step is by default an alternative. Give it a step of its own, or put its machine in a column `Resource 2`.',
  },
  {
    heading: /^(blockedby|predecessors?|successors?|next(op|step)|nachfolger)/,
    neutral: ZERO,
    advice:
      'The steps are taken to follow one another. For an assembly, list the steps before each in a column `Predecessors`.',
  },
];

/** Warns of the rows above the header, and of each column that has cells but no role. */
export function warnOfLeftOut(table: Table, warnings: Warnings): void {
  const { above, header, body, columns } = table;
  const filled = new Set<number>();
  for (const { cells } of body) cells.forEach((cell, index) => isFilled(cell) && filled.add(index));
  const unread = table.unread.filter(({ index }) => filled.has(index));
  const influenceOf = ({ stem, title }: RoutingColumn) =>
    INFLUENCES.find(({ heading }) => heading.test(stem || title.toLowerCase()));
  const atHeading = ({ index }: RoutingColumn) => placeAt(header.number, index + 1);
  const nameOf = ({ title, index }: RoutingColumn) => `Column ${title ? quoted(title) : index + 1}`;

  // The columns that matter are listed before the others.
  const harmless = unread.filter((column) => {
    const isMoney = /cost|kosten|cout/.test(column.stem) || hasCurrency(column.title);
    if (isMoney && (isRunningCost(column.title) || hasRunningCosts(column, body))) {
      const message = `${nameOf(column)} is left out, because it is a cost for each piece or hour. A cost in a model is paid once, as for a fixture or a qualification. Give such sums in a column \`Cost\`.`;
      warnings.add('left-out', message, atHeading(column));
      return false;
    }
    const influence = isMoney ? undefined : influenceOf(column);
    if (!influence || !matters(influence, column, table)) return true;
    const remedy = influence === BATCH && !columns.has('quantity') ? asBaseQuantity(column) : undefined;
    const message = `${nameOf(column)} is left out, though it can change the answer. ${influence.advice}`;
    warnings.add('left-out', message, atHeading(column), remedy);
    return false;
  });
  const counter = columns.has('step') ? undefined : harmless.find((column) => couldNumberSteps(column, table));
  if (counter) {
    const message = `The rows are taken in their order, because no column is known to give the step. ${nameOf(counter)} might give it.`;
    warnings.add('row-order', message, atHeading(counter), whichStep(counter));
  }
  for (const column of harmless.filter((other) => other !== counter))
    warnings.add('left-out', `${nameOf(column)} is left out.`, atHeading(column));
  for (const { number, cells } of above) {
    if (cells.filter(isFilled).length >= MAIN_ROLES.length)
      warnings.add('left-out', `Row ${number} stands above the header, and is left out.`, placeAt(number));
  }
}

function matters({ neutral }: Influence, column: RoutingColumn, table: Table): boolean {
  if (!neutral) return variesInAPart(column, table);
  return valuesIn(column, table.body).some(
    (value) => isFilled(value) && value !== column.title && !neutral.test(value),
  );
}

function asBaseQuantity({ title, index }: RoutingColumn): Remedy {
  const answers = [
    { label: 'For one part', options: {} },
    { label: `For as many parts as “${title}” says`, options: { columns: { quantity: index + 1 } } },
  ];
  return {
    question: { text: `Beside “${title}”, what is each time for?`, answers },
    flagAdvice: `To divide the times, add --column quantity=${index + 1}.`,
  };
}

function couldNumberSteps(column: RoutingColumn, table: Table): boolean {
  return valuesIn(column, table.body).every((value) => /^\d*$/.test(value)) && variesInAPart(column, table);
}

function whichStep(column: RoutingColumn): Remedy {
  const remedy = whichColumn('step', [column]);
  remedy.question.answers.push({ label: 'None: take the rows in their order', options: {} });
  return remedy;
}
