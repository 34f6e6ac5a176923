import { isolated } from './direction.js';
import { textWidth } from './measure.js';

const SVG = 'http://www.w3.org/2000/svg';
const MARGIN = 12;
const LINE = 18;
/** A narrow drawing gets this much room for its caption. */
const LEAST_WIDTH = 420;
const PAINT = ['fill', 'fill-opacity', 'stroke', 'stroke-width', 'stroke-opacity', 'stroke-dasharray', 'opacity'];
const TEXT = ['font-family', 'font-size', 'font-weight', 'font-style', 'text-anchor', 'text-decoration-line'];
const STYLES = [...PAINT, ...TEXT, 'stroke-linejoin', 'paint-order', 'dominant-baseline', 'color'];

interface Caption {
  title: string;
  detail?: string;
  note?: string;
  source: string;
}

/** Writes the drawings inside an element, with their legend and caption, as a file that needs no style sheet. */
export function svgFile(area: HTMLElement, { title, detail, note, source }: Caption): string {
  const drawings = [...area.querySelectorAll('svg')].filter((svg) => !svg.ownerSVGElement);
  const boxes = drawings.map(unscrolledBox);
  const left = Math.min(...boxes.map((box) => box.left)) - MARGIN;
  const width = Math.max(LEAST_WIDTH, Math.ceil(Math.max(...boxes.map((box) => box.right)) + MARGIN - left));
  const above = [...captionLines(title, width, 14, 600), ...captionLines(detail, width)];
  const below = [...captionLines(note, width), ...captionLines(`Model: ${source}`, width)];
  const top = Math.min(...boxes.map((box) => box.top)) - 2 * MARGIN - LINE * above.length;
  const bottom = Math.ceil(Math.max(...boxes.map((box) => box.bottom)) - top);
  const height = bottom + 2 * MARGIN + LINE * below.length;

  const file = withAttributes(document.createElementNS(SVG, 'svg'), {
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
  });
  const ground = { width, height, fill: getComputedStyle(document.body).backgroundColor };
  file.append(
    Object.assign(document.createElementNS(SVG, 'title'), { textContent: title }),
    ...[...document.querySelectorAll('.patterns defs')].map(styledCopy),
    withAttributes(document.createElementNS(SVG, 'rect'), ground),
    ...above.map((line, index) => withAttributes(line, { y: 4 + LINE * (index + 1) })),
    ...drawings.map((svg, index) => {
      const { x, y, width, height } = boxes[index];
      return withAttributes(styledCopy(svg), { x: x - left, y: y - top, width, height, overflow: 'visible' });
    }),
    ...below.map((line, index) => withAttributes(line, { y: bottom + 8 + LINE * (index + 1) })),
  );
  // XML has no way to write most control characters, which a quoted name may contain.
  const text = new XMLSerializer().serializeToString(file).replace(/[^\P{Cc}\t\n\r]|[\uFFFE\uFFFF]/gu, '\uFFFD');
  return `<?xml version="1.0" encoding="UTF-8"?>\n${text}\n`;
}

/** A wide drawing may be scrolled sideways, while its legend is not. */
function unscrolledBox(svg: SVGElement): DOMRect {
  const box = svg.getBoundingClientRect();
  box.x += svg.closest('.drawing')?.scrollLeft ?? 0;
  return box;
}

/** SVG does not break lines, so each line is an element of its own. */
function captionLines(text: string | undefined, width: number, size = 12, weight = 400): Element[] {
  const lines: string[] = [];
  for (const word of text ? text.split(' ') : []) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer, size, weight) <= width - 2 * MARGIN) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  const { color, fontFamily } = getComputedStyle(document.body);
  const look = { x: MARGIN, fill: color, 'font-family': fontFamily, 'font-size': size, 'font-weight': weight };
  return lines.map((line) =>
    withAttributes(Object.assign(document.createElementNS(SVG, 'text'), { textContent: isolated(line) }), look),
  );
}

function withAttributes(element: Element, attributes: Record<string, string | number>): Element {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

function styledCopy(original: Element): Element {
  const copy = document.createElementNS(SVG, original.localName);
  for (const { name, value } of original.attributes) {
    if (!/^(class|style|role|tabindex|aria-.*|xmlns.*)$/.test(name)) copy.setAttribute(name, value);
  }
  const style = getComputedStyle(original);
  const inherited = original.parentElement instanceof SVGElement && getComputedStyle(original.parentElement);
  for (const name of STYLES) {
    const value = style.getPropertyValue(name);
    const isImplied = original.localName !== 'defs' && inherited && inherited.getPropertyValue(name) === value;
    if (isImplied && !copy.hasAttribute(name)) continue;
    copy.setAttribute(name.replace('decoration-line', 'decoration'), portable(value));
  }
  for (const child of original.childNodes)
    copy.append(child instanceof Element ? styledCopy(child) : child.cloneNode());
  return copy;
}

/** Drawing programs know neither the colours that `color-mix` gives nor quotes in a reference. */
function portable(value: string): string {
  const mixed = /^color\(srgb (\S+) (\S+) ([^\s)]+)(?: \/ ([^)]+))?\)$/.exec(value);
  if (!mixed) return value.replace(/^url\(".*(#[^"]*)"\)/, 'url($1)');
  const channels = mixed.slice(1, 4).map((channel) => Math.round(255 * Number(channel)));
  return mixed[4] ? `rgba(${channels.join(', ')}, ${mixed[4]})` : `rgb(${channels.join(', ')})`;
}
