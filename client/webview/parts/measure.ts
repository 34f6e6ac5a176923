import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

const ruler = document.createElement('canvas').getContext('2d');
let family: string | undefined;

/** In pixels, in the page's font. */
export function textWidth(text: string, size = 12, weight = 400): number {
  if (!ruler) return 0.6 * size * text.length;
  family ??= getComputedStyle(document.body).fontFamily;
  ruler.font = `${weight} ${size}px ${family}`;
  return ruler.measureText(text).width;
}

/** The text, cut short with an ellipsis if it is wider than `most` pixels. */
export function fitted(text: string, most: number, size = 12, weight = 400): string {
  const width = textWidth(text, size, weight);
  if (width <= most) return text;
  const characters = [...text];
  let length = Math.ceil((characters.length * most) / width);
  const cut = () => `${characters.slice(0, length).join('')}…`;
  while (length > 1 && textWidth(cut(), size, weight) > most) length--;
  return cut();
}

/** The width of an element, which is 0 until it has been laid out. A hidden page keeps the last one. */
export function useWidth(): [RefObject<HTMLDivElement | null>, number] {
  const element = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const measure = () => void (element.current?.clientWidth && setWidth(element.current.clientWidth));
    const observer = new ResizeObserver(() => requestAnimationFrame(measure));
    if (element.current) observer.observe(element.current);
    measure();
    return () => observer.disconnect();
  }, []);
  return [element, width];
}
