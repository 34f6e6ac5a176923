import { Fragment, options, type ComponentChildren } from 'preact';

// The page reads from left to right. Without isolation, a browser would reverse whatever stands between two Hebrew or
// Arabic names, such as a route's arrow, and would move a number that follows one to its other side.

const LETTER = ['Hebrew', 'Arabic', 'Syriac', 'Thaana', 'Nko', 'Adlam'].map((name) => `\\p{sc=${name}}`).join('');
const END = `${LETTER}\\p{M}\\p{Nd}`;
const NAME = new RegExp(`([${LETTER}](?:[${END}\\u200c\\u0640 _'"…-]*[${END}])?)`, 'gu');
/** These elements cannot hold a `bdi` element. */
const PLAIN_TEXT_ELEMENTS = new Set<unknown>(['text', 'title', 'option']);

/** Puts each right-to-left name between Unicode's isolating marks, for places that take only text. */
export function isolated(text: string): string {
  return text.replace(NAME, '\u2068$1\u2069');
}

/** Makes Preact isolate the names in every text that it draws. HTML gets elements, so that copied text has no marks. */
export function isolateRightToLeftText(): void {
  const earlier = options.vnode;
  options.vnode = (node) => {
    const { type, props } = node;
    if (type !== 'bdi' && props.children && (typeof type === 'string' || type === Fragment))
      props.children = withIsolates(props.children, PLAIN_TEXT_ELEMENTS.has(type));
    earlier?.(node);
  };
}

function withIsolates(children: ComponentChildren, isPlainText: boolean): ComponentChildren {
  if (Array.isArray(children)) return children.map((child) => withIsolates(child, isPlainText));
  if (typeof children !== 'string' || children.search(NAME) < 0) return children;
  if (isPlainText) return isolated(children);
  return children.split(NAME).map((part, index) => (index % 2 === 1 ? <bdi>{part}</bdi> : part));
}
