import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

const ruler = document.createElement('canvas').getContext('2d');
let family: string | undefined;

/** Measures a text in pixels, in the page's font. */
export function textWidth(text: string, size = 12, weight = 400): number {
  if (!ruler) return 0.6 * size * text.length;
  family ??= getComputedStyle(document.body).fontFamily;
  ruler.font = `${weight} ${size}px ${family}`;
  return ruler.measureText(text).width;
}

/** Follows the width of an element, which is 0 until it has been laid out. A hidden page keeps the last one. */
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
