import { Composer, isAlias, isMap, isScalar, Lexer, LineCounter, Parser, type CST, type ParsedNode } from 'yaml';
import type { SourceRange } from '../../model/system.js';
import { Refusal } from '../../runtime/refusal.js';
import { bytes } from '../../wording/numbers.js';
import { MOST_DATA_DEPTH, MOST_DATA_VALUES, MOST_YAML_BYTES } from '../limits.js';
import { placeAt, quoted, requireAtMost } from '../source.js';
import { addField, DataNode, titleWithin, WHOLE_FILE } from './node.js';

const NESTED = 'lists and groups inside one another';
/** Besides the open lists and groups, the parser's stack has the document and a scalar. */
const ALSO_ON_STACK = 2;

/** Reads one YAML document. No tag has any effect, and an alias shares what it names instead of copying it. */
export function parseYaml(text: string): DataNode {
  if (Buffer.byteLength(text) > MOST_YAML_BYTES)
    throw Refusal.because(
      'too-long',
      `The file is larger than ${bytes(MOST_YAML_BYTES)}, which is the limit for YAML.`,
    );
  const lines = new LineCounter();
  const placeOf = (offset: number) => {
    const { line, col } = lines.linePos(offset);
    return placeAt(line, col);
  };
  // The library's own search for repeated keys takes quadratic time.
  const composer = new Composer({ schema: 'failsafe', uniqueKeys: false });
  const documents = composer.compose(tokensIn(text, lines, placeOf), true, text.length);
  const [first, second] = documents;
  const [error] = first.errors;
  if (error) {
    const cause = error.message.replace(/^\p{Lu}(?=\p{Ll})/u, (letter) => letter.toLowerCase()).slice(0, 160);
    throw Refusal.because('bad-yaml', `The file is not valid YAML: ${cause}.`, placeOf(error.pos[0]));
  }
  const more = second?.contents;
  if (more && !(isScalar(more) && !more.value))
    throw Refusal.because(
      'bad-yaml',
      'The file has several YAML documents, but a layout is one.',
      placeOf(more.range[0]),
    );
  return new YamlReader(placeOf).read(first.contents, WHOLE_FILE, placeAt(1), 1);
}

/** The depth is checked here, because composing a document is recursive. */
function* tokensIn(text: string, lines: LineCounter, placeOf: (offset: number) => SourceRange): Generator<CST.Token> {
  const parser = new Parser(lines.addNewLine);
  lines.addNewLine(0);
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    const depth = parser.stack.length - ALSO_ON_STACK;
    if (depth > MOST_DATA_DEPTH) requireAtMost(MOST_DATA_DEPTH, depth, NESTED, placeOf(parser.offset));
  }
  yield* parser.end();
}

class YamlReader {
  /** An anchor gets its entry when its value ends, so no value can contain itself. */
  private readonly anchors = new Map<string, { content: DataNode['content']; values: number }>();
  private values = 0;

  constructor(private readonly placeOf: (offset: number) => SourceRange) {}

  read(node: ParsedNode | null, title: string, near: SourceRange, depth: number): DataNode {
    if (!node) return new DataNode(null, title, near);
    const at = this.placeOf(node.range[0]);
    if (isAlias(node)) {
      const anchored = this.anchors.get(node.source);
      if (!anchored)
        throw Refusal.because('bad-yaml', `The alias ${quoted(node.source)} names no value that ends before it.`, at);
      this.count(anchored.values, at);
      return new DataNode(anchored.content, title, at);
    }
    const before = this.values;
    this.count(1, at);
    let content: DataNode['content'];
    if (isScalar(node)) content = node.type === 'PLAIN' && /^(~|null|)$/i.test(node.source) ? null : node.source;
    else {
      requireAtMost(MOST_DATA_DEPTH, depth, NESTED, at);
      content = isMap(node)
        ? this.fieldsOf(node.items, at, depth + 1)
        : node.items.map((item) => this.read(item, titleWithin(title), at, depth + 1));
    }
    if (node.anchor) this.anchors.set(node.anchor, { content, values: this.values - before });
    return new DataNode(content, title, at);
  }

  private fieldsOf(pairs: { key: ParsedNode; value: ParsedNode | null }[], near: SourceRange, depth: number) {
    const fields = new Map<string, DataNode>();
    const merged: DataNode[] = [];
    for (const pair of pairs) {
      const key = this.read(pair.key, 'the name of a field', near, depth);
      const value = this.read(pair.value, titleWithin('', key.text()), key.at, depth);
      if (key.text() === '<<') merged.push(value);
      else addField(fields, key.text(), value, 'bad-yaml');
    }
    for (const group of merged.flatMap((value) => (Array.isArray(value.content) ? value.content : value)))
      for (const [name, value] of group.fields()) if (!fields.has(name)) fields.set(name, value);
    return fields;
  }

  private count(values: number, at: SourceRange): void {
    requireAtMost(MOST_DATA_VALUES, (this.values += values), 'values, with those that aliases repeat', at);
  }
}
