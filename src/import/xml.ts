import { SaxesParser } from 'saxes';
import type { SourceRange } from '../model/system.js';
import { Refusal } from '../runtime/refusal.js';
import { MOST_XML_DEPTH, MOST_XML_ELEMENTS } from './limits.js';
import { placeAt, requireAtMost } from './source.js';

export interface XmlElement {
  /** Without its namespace prefix. */
  name: string;
  attributes: Partial<Record<string, string>>;
  children: XmlElement[];
  text: string;
  at: SourceRange;
}

/** Calls `open` for each element in order, with the one around it. Knows only XML's five entities, and opens no file. */
export function scanXml(text: string, open: (element: XmlElement, parent?: XmlElement) => void): void {
  const parser = new SaxesParser({ xmlns: false });
  const path: XmlElement[] = [];
  const here = () => placeAt(parser.line, Math.max(1, parser.column));
  let at = here();
  parser.on('error', ({ message }) => {
    const cause = message.replace(/^\d+:\d+: |\.$/g, '').slice(0, 120);
    const advice = cause.includes('entity') ? ' Entities are not expanded: write the text itself, and & as &amp;.' : '';
    throw Refusal.because('bad-xml', `The XML is not well formed: ${cause}.${advice}`, here());
  });
  parser.on('opentagstart', ({ name }) => (at = placeAt(parser.line, Math.max(1, parser.column - name.length - 1))));
  parser.on('opentag', ({ name, attributes }) => {
    const element = { name: name.slice(name.indexOf(':') + 1), attributes, children: [], text: '', at };
    open(element, path.at(-1));
    requireAtMost(MOST_XML_DEPTH, path.push(element), 'XML elements inside one another', at);
  });
  parser.on('closetag', () => path.pop());
  for (const event of ['text', 'cdata'] as const) {
    parser.on(event, (content) => {
      if (path.length > 0 && (path[path.length - 1].text || content.trim())) path[path.length - 1].text += content;
    });
  }
  // Editors leave blank lines before the declaration, where XML allows none.
  parser.write(text.replace(/^(\s+)(<\?xml\s[^>]*>)/, '$2$1')).close();
}

export function parseXml(text: string): XmlElement {
  const roots: XmlElement[] = [];
  let elements = 0;
  scanXml(text, (element, parent) => {
    requireAtMost(MOST_XML_ELEMENTS, ++elements, 'XML elements', element.at);
    (parent?.children ?? roots).push(element);
  });
  return roots[0];
}

export function childrenOf(element: XmlElement | undefined, name: string): XmlElement[] {
  return element?.children.filter((child) => child.name === name) ?? [];
}

export function childOf(element: XmlElement | undefined, name: string): XmlElement | undefined {
  return element?.children.find((child) => child.name === name);
}

/** For text and attributes. XML cannot hold most control characters at all, so they are replaced. */
export function escapeXml(text: string): string {
  return text
    .replace(/[&<>"\t\n\r\x7f-\x9f]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd');
}
