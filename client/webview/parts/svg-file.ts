const SVG = 'http://www.w3.org/2000/svg';
const MARGIN = 12;
const PAINT = ['fill', 'fill-opacity', 'stroke', 'stroke-width', 'stroke-opacity', 'stroke-dasharray', 'opacity'];
const TEXT = ['font-family', 'font-size', 'font-weight', 'font-style', 'text-anchor', 'text-decoration-line'];
const STYLES = [...PAINT, ...TEXT, 'stroke-linejoin', 'paint-order', 'dominant-baseline', 'color'];

/** The drawings inside an element, legend and all, as a file that needs no style sheet. */
export function svgFile(area: HTMLElement, title: string): string {
  const drawings = [...area.querySelectorAll('svg')].filter((svg) => !svg.ownerSVGElement);
  const boxes = drawings.map((svg) => svg.getBoundingClientRect());
  const left = Math.min(...boxes.map((box) => box.left)) - MARGIN;
  const top = Math.min(...boxes.map((box) => box.top)) - MARGIN;
  const width = Math.ceil(Math.max(...boxes.map((box) => box.right)) + MARGIN - left);
  const height = Math.ceil(Math.max(...boxes.map((box) => box.bottom)) + MARGIN - top);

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
    ...drawings.map((svg, index) => {
      const { x, y, width, height } = boxes[index];
      return withAttributes(styledCopy(svg), { x: x - left, y: y - top, width, height, overflow: 'visible' });
    }),
  );
  // XML has no way to write most control characters, which a quoted name may contain.
  const text = new XMLSerializer().serializeToString(file).replace(/[^\P{Cc}\t\n\r]|[\uFFFE\uFFFF]/gu, '\uFFFD');
  return `<?xml version="1.0" encoding="UTF-8"?>\n${text}\n`;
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
