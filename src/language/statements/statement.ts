import type { AstNode } from 'langium';
import type { Process, System } from '../../model/system.js';
import type { Declarations } from '../declarations.js';
import type * as ast from '../generated/ast.js';
import type { Source } from '../source.js';
import type { Cursor } from '../syntax/cursor.js';
import type { Times } from '../times.js';
import type { TripReading } from '../trips.js';
import type { Values } from '../values.js';

/**
 * Everything about one kind of statement that the grammar does not say.
 * Its keywords, the block in which it stands, its references and its highlighting all come from the grammar.
 */
export interface Statement<Node extends AstNode = AstNode, Meaning = unknown> {
  keyword: string;
  /** Words that people write in place of the keyword. */
  synonyms?: string[];
  /** Whether a model or process may have only one such statement. */
  isSingle?: boolean;
  /** The keywords of the clauses in which a number may have a unit of time. */
  timed?: string[];

  /** Reads what follows the keyword. It accepts what the grammar's rule accepts, and explains anything else. */
  read(cursor: Cursor): void;
  /** Ends the message about text that is left over after the statement. */
  usage: string;

  /** Works out the statement's values, also in a model with errors. `context.values` notes what is wrong with them. */
  evaluate?(node: Node, context: StatementContext): Meaning | undefined;
  /** Writes the statement into the system, or into its process. It is called only for a model without errors. */
  lower?(node: Node, meaning: Meaning, owner: Owner<Node['$container']>): void;

  /** For the formatter: the keywords that start each further column, in which neighbouring statements are aligned. */
  columns?: string[][];
  /** For the formatter: the keyword of the statement with whose names those of this one are aligned. */
  alignsWith?: string;
  /** For hovers and completion, by each keyword that the statement has. */
  help: Record<string, KeywordHelp>;
  /** What completion inserts for the keyword, in the snippet syntax of the Language Server Protocol. */
  snippet?(model: SnippetContext): string;
}

type Owner<Block> = Block extends ast.Process ? Process : Block extends ast.Model ? System : System | Process;

export interface StatementContext {
  source: Source;
  declarations: Declarations;
  values: Values;
  times: Times;
  /** How many more edges the routes of all processes together may have. */
  allowance: { edges: number };
  /** The trips of a process that are not at fault, by their indexes among its stages. */
  tripsOf(process: ast.Process): Map<number, TripReading>;
}

/** What a word of the language means, in Markdown, with an example in the language. */
export interface KeywordHelp {
  meaning: string;
  example: string;
}

/** What a snippet knows of the model, so that the inserted text fits it. */
export interface SnippetContext {
  declarations: Declarations;
  hasUnits: boolean;
}

/** Unwraps a value that is always worked out, or that only a model with errors can lack. */
export function checked<T>(value: T | undefined): T {
  if (value === undefined) throw new Error('A value of the model was used, although it could not be worked out.');
  return value;
}
