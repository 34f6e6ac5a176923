import { SaxesParser } from 'saxes';
import type { SourceRange } from '../model/system.js';
import { Refusal } from '../runtime/refusal.js';
import { MOST_XML_DEPTH, MOST_XML_ELEMENTS } from './limits.js';
import { placeAt, requireAtMost } from './source.js';

export interface XmlElement {
  /** The name has no namespace prefix. */
  name: string;
  attributes: Partial<Record<string, string>>;
  children: XmlElement[];
  text: string;
  at: SourceRange;
}

export function parseXml(text: string): XmlElement {
  // Editors leave blank lines before the declaration, where XML allows none.
  const [root] = [...elementsIn([text.replace(/^(\s+)(<\?xml\s[^>]*>)/, '$2$1')], () => true)];
  return root;
}

/**
 * Yields each outermost element that is wanted, with its content, and keeps nothing else. It takes a piece of the
 * text only when it needs one. It knows only XML's own five entities, and opens no file.
 */
export function* elementsIn(pieces: Iterable<string>, isWanted: (name: string) => boolean): Generator<XmlElement> {
  const parser = new SaxesParser({ xmlns: false });
  const open: XmlElement[] = [];
  const finished: XmlElement[] = [];
  const here = () => placeAt(parser.line, Math.max(1, parser.column));
  let [at, depth, size] = [here(), 0, 0];
  parser.on('error', ({ message }) => {
    const cause = message.replace(/^\d+:\d+: |\.$/g, '').slice(0, 120);
    const advice = cause.includes('entity') ? ' Entities are not expanded: write the text itself, and & as &amp;.' : '';
    throw Refusal.because('bad-xml', `The XML is not well formed: ${cause}.${advice}`, here());
  });
  parser.on('opentagstart', ({ name }) => (at = placeAt(parser.line, Math.max(1, parser.column - name.length - 1))));
  parser.on('opentag', ({ name, attributes }) => {
    requireAtMost(MOST_XML_DEPTH, ++depth, 'XML elements inside one another', at);
    const element = { name: name.slice(name.indexOf(':') + 1), attributes, children: [], text: '', at };
    if (open.length === 0 && !isWanted(element.name)) return;
    size = open.length === 0 ? 1 : size + 1;
    requireAtMost(MOST_XML_ELEMENTS, size, 'XML elements', at);
    open.at(-1)?.children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => {
    depth--;
    const element = open.pop();
    if (element && open.length === 0) finished.push(element);
  });
  for (const event of ['text', 'cdata'] as const) {
    parser.on(event, (content) => {
      if (open.length > 0) open[open.length - 1].text += content;
    });
  }
  for (const piece of pieces) {
    parser.write(piece);
    yield* finished.splice(0);
  }
  parser.close();
}

/** The name of the outermost element, as far as it can be told without parsing. */
export function rootNameOf(text: string): string | undefined {
  const withoutComments = text.slice(0, 2 ** 16).replace(/<!--[^]*?(-->|$)/g, '');
  return /<(?:\w+:)?(\w[\w.-]*)/.exec(withoutComments)?.[1];
}

export function childrenOf(element: XmlElement | undefined, name: string): XmlElement[] {
  return element?.children.filter((child) => child.name === name) ?? [];
}

export function childOf(element: XmlElement | undefined, name: string): XmlElement | undefined {
  return element?.children.find((child) => child.name === name);
}

/** Escapes text or an attribute's value. XML cannot hold most control characters at all, so they are replaced. */
export function escapeXml(text: string): string {
  return text
    .replace(/[&<>"\t\n\r\x7f-\x9f]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd');
}

/** Reads one of XML Schema's booleans. */
export function isTrue(value: string | undefined): boolean {
  return /^\s*(1|true)\s*$/i.test(value ?? '');
}
