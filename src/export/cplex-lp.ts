import { mergeTerms, type Program, type Term } from '../lp/program.js';
import { hexOf, linesText } from './text.js';

/** Some solvers read no more than 255 characters of a line. */
const WIDTH = 200;

export interface ProgramText {
  comments: string[];
  objective: string;
  variableName(variable: number): string;
  rowName(row: number): string;
}

/** A program in CPLEX LP format. The names of its variables and rows must be plain; comments may hold anything. */
export function cplexLp(program: Program, { comments, objective, variableName, rowName }: ProgramText): string {
  const { sense, rows, binaries = [] } = program;
  const sum = (terms: Term[]) => {
    const merged = mergeTerms(terms);
    return (merged.length > 0 ? merged : [[0, 0]]).map(([variable, coefficient]) => {
      const size = Math.abs(coefficient);
      return `${coefficient < 0 ? '-' : '+'} ${size === 1 ? '' : `${size} `}${variableName(variable)}`;
    });
  };
  return linesText([
    ...comments.flatMap(commentLines),
    sense === 'max' ? 'Maximize' : 'Minimize',
    wrapped([`${objective}:`, ...sum(program.objective)]),
    'Subject To',
    ...rows.map(({ terms, relation, bound }, row) =>
      wrapped([`${rowName(row)}:`, ...sum(terms), `${relation} ${bound}`]),
    ),
    ...(binaries.length > 0 ? ['Binary', wrapped(binaries.map(variableName))] : []),
    'End',
  ]);
}

function wrapped(pieces: string[]): string {
  const lines = [''];
  for (const piece of pieces) {
    if (lines[lines.length - 1].length + piece.length >= WIDTH) lines.push('  ');
    lines[lines.length - 1] += ` ${piece}`;
  }
  return lines.join('\n');
}

/** Comments are written in ASCII, because solvers differ in which other characters they accept. */
function commentLines(comment: string): string[] {
  const text = comment.replace(/[^ -~]/g, (character) => `\\u${hexOf(character)}`);
  const pieces = text.match(new RegExp(`.{1,${WIDTH}}(?= |$)|.{1,${WIDTH}}`, 'g')) ?? [''];
  return pieces.map((piece) => `\\ ${piece}`.trimEnd());
}
