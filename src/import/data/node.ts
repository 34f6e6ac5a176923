import type { SourceRange } from '../../model/system.js';
import { Refusal } from '../../runtime/refusal.js';
import { quoted } from '../source.js';

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const LONGEST_NUMBER = 400;

type Content = string | null | DataNode[] | Map<string, DataNode>;

/**
 * A value in a JSON or YAML file, which refuses to be read as what it is not. Numbers and truth values are kept as
 * text: programs write `"1.5"` for a number, and a name such as `007` or `no` must stay as it is.
 */
export class DataNode {
  constructor(
    readonly content: Content,
    /** How messages name it, such as "`nodes`" or "an entry of `nodes`". */
    readonly title: string,
    readonly at: SourceRange,
  ) {}

  fault(cause: string): Refusal {
    return Refusal.because('bad-layout', `${this.title[0].toUpperCase()}${this.title.slice(1)} ${cause}`, this.at);
  }

  /** Unlike `field`, this may be asked of any value. */
  has(name: string): boolean {
    return this.content instanceof Map && this.content.has(name);
  }

  fields(): Map<string, DataNode> {
    if (this.content instanceof Map) return this.content;
    if (this.isEmpty()) return new Map();
    throw this.fault(`must have named fields, but is ${this.described()}.`);
  }

  /** A field that is null counts as missing. */
  field(name: string): DataNode | undefined {
    const found = this.fields().get(name);
    return found?.content === null ? undefined : found;
  }

  required(name: string): DataNode {
    const found = this.field(name);
    if (!found) throw this.fault(`has no \`${name}\`.`);
    return found;
  }

  items(): DataNode[] {
    if (Array.isArray(this.content)) return this.content;
    if (this.isEmpty()) return [];
    throw this.fault(`must be a list, but is ${this.described()}.`);
  }

  /** A list that is missing is empty. */
  list(name: string): DataNode[] {
    return this.field(name)?.items() ?? [];
  }

  text(): string {
    if (this.content === null || typeof this.content === 'string') return this.content ?? '';
    throw this.fault(`must be a text, but is ${this.described()}.`);
  }

  number(): number {
    const text = typeof this.content === 'string' ? this.content.trim() : '';
    if (text.length <= LONGEST_NUMBER && NUMBER.test(text) && Number.isFinite(Number(text))) return Number(text);
    throw this.fault(`must be a number, but is ${this.described()}.`);
  }

  /** Reads a length or a speed. */
  amount(): number {
    if (this.number() < 0) throw this.fault(`is negative: ${this.described()}.`);
    return this.number();
  }

  isTrue(): boolean {
    const text = typeof this.content === 'string' ? this.content : '';
    if (/^(true|yes|on|1)$/i.test(text)) return true;
    if (/^(false|no|off|0)$/i.test(text)) return false;
    throw this.fault(`must be true or false, but is ${this.described()}.`);
  }

  private isEmpty(): boolean {
    const { content } = this;
    return content instanceof Map ? content.size === 0 : !content?.length;
  }

  private described(): string {
    const { content } = this;
    if (typeof content === 'string' && content) return quoted(content);
    return !content ? 'empty' : Array.isArray(content) ? 'a list' : 'a group of fields';
  }
}

export const WHOLE_FILE = 'the file';

/** The title of a field's value or, without a name, that of an entry in the list with the title `outer`. */
export function titleWithin(outer: string, name?: string): string {
  if (name !== undefined) return quoted(name);
  return outer.startsWith('an entry of')
    ? `a value in ${outer}`
    : outer.startsWith('a value')
      ? outer
      : `an entry of ${outer}`;
}

/** Of two fields with one name, a reader would silently keep only one. */
export function addField(fields: Map<string, DataNode>, name: string, value: DataNode, code: string): void {
  if (fields.has(name)) throw Refusal.because(code, `The field ${quoted(name)} is given twice.`, value.at);
  fields.set(name, value);
}
