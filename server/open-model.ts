import type { LangiumDocument, ParseResult } from 'langium';
import type { Position, Range } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { examine, parse, type Examination } from '../src/language/compile.js';
import type { Span } from '../src/language/edits.js';
import type * as ast from '../src/language/generated/ast.js';
import { scanOf } from '../src/language/lexer.js';
import type { Reading } from '../src/language/reading.js';
import type { Scan } from '../src/language/syntax/scan-result.js';
import type { System } from '../src/model/system.js';
import { Mentions } from './mentions.js';

/** One version of a model's text, and what is known of it. Each part is worked out once, when a feature asks. */
export class OpenModel {
  private static readonly latest = new WeakMap<LangiumDocument, OpenModel>();

  readonly root: ast.Model;
  readonly scan: Scan;
  private readonly lines: TextDocument;
  private readonly known: { examination?: Examination; mentions?: Mentions } = {};

  private constructor(
    readonly uri: string,
    readonly text: string,
    private readonly parsed: ParseResult<ast.Model>,
  ) {
    this.root = parsed.value;
    this.scan = scanOf(parsed);
    this.lines = TextDocument.create(uri, 'ras', 0, text);
  }

  /**
   * Gives the model for a document's present text. It parses again if the document's tree lags behind, because edits
   * made from an old tree would garble the new text.
   */
  static of(document: LangiumDocument): OpenModel {
    const { textDocument, parseResult } = document;
    const text = textDocument.getText();
    let model = OpenModel.latest.get(document);
    if (model?.text !== text) {
      const isParsed = parseResult.value.$cstNode?.root.fullText === text;
      model = new OpenModel(textDocument.uri, text, isParsed ? (parseResult as ParseResult<ast.Model>) : parse(text));
      OpenModel.latest.set(document, model);
    }
    return model;
  }

  get examination(): Examination {
    return (this.known.examination ??= examine(this.parsed, this.text));
  }

  get reading(): Reading {
    return this.examination.reading;
  }

  /** This is undefined while the model has errors. */
  get system(): System | undefined {
    return this.examination.system;
  }

  get unit(): System['unit'] {
    return this.reading.timings.some(({ hasUnit }) => hasUnit) ? 'h' : null;
  }

  get mentions(): Mentions {
    return (this.known.mentions ??= new Mentions(this.root));
  }

  offsetAt(position: Position): number {
    return this.lines.offsetAt(position);
  }

  rangeOf({ offset, end }: Span): Range {
    return { start: this.lines.positionAt(offset), end: this.lines.positionAt(end) };
  }
}
