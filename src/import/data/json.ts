import { visit } from 'jsonc-parser';
import { Refusal } from '../../runtime/refusal.js';
import { MOST_DATA_DEPTH, MOST_DATA_VALUES } from '../limits.js';
import { jsonMistake } from '../rules/json-text.js';
import { placeAt, requireAtMost } from '../source.js';
import { addField, DataNode, titleWithin, WHOLE_FILE } from './node.js';

/** Reads JSON as people edit it, with comments and trailing commas. */
export function parseJson(text: string): DataNode {
  const open: DataNode[] = [];
  let root = new DataNode(null, WHOLE_FILE, placeAt(1));
  let [name, values] = ['', 0];

  function add(content: DataNode['content'], line: number, column: number): DataNode {
    const [outer, at] = [open.at(-1), placeAt(line + 1, column + 1)];
    requireAtMost(MOST_DATA_VALUES, ++values, 'values', at);
    if (!outer) return (root = new DataNode(content, WHOLE_FILE, at));
    const node = new DataNode(content, titleWithin(outer.title, outer.content instanceof Map ? name : undefined), at);
    if (outer.content instanceof Map) addField(outer.content, name, node, 'bad-json');
    else outer.items().push(node);
    return node;
  }

  function begin(node: DataNode): void {
    requireAtMost(MOST_DATA_DEPTH, open.push(node), 'lists and groups inside one another', node.at);
  }

  visit(
    text,
    {
      onObjectBegin: (_offset, _length, line, column) => begin(add(new Map(), line, column)),
      onArrayBegin: (_offset, _length, line, column) => begin(add([], line, column)),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onObjectProperty: (property) => void (name = property),
      onLiteralValue(value: unknown, offset, length, line, column) {
        add(value === null || typeof value === 'string' ? value : text.slice(offset, offset + length), line, column);
      },
      onError(error, offset, length, line, column) {
        const word = text.slice(offset, offset + length);
        const message = /^(NaN|Infinity)$/.test(word)
          ? `The file is not valid JSON: \`${word}\` is no number there.`
          : jsonMistake(error);
        throw Refusal.because('bad-json', message, placeAt(line + 1, column + 1));
      },
    },
    { allowTrailingComma: true },
  );
  return root;
}
