import { plot, type PlotOptions } from '@observablehq/plot';
import { useLayoutEffect } from 'preact/hooks';
import { isolated } from './direction.js';
import { useWidth } from './measure.js';

interface ChartProps {
  /** Says what the chart shows, for those who cannot see it. */
  label: string;
  /** The width is filled in. Colours may be `var(--series-1)` and the other variables of the theme. */
  options: (width: number) => PlotOptions;
}

/** Draws an Observable Plot chart as wide as its place. It belongs inside a `Figure`. */
export function Chart({ label, options }: ChartProps) {
  const [holder, width] = useWidth();
  useLayoutEffect(() => {
    if (width === 0) return;
    const chart = plot({ width, ...options(width) });
    // Plot's style sheets would break the content security policy, and its labels on groups are not valid ARIA.
    for (const sheet of chart.querySelectorAll('style')) sheet.remove();
    for (const group of chart.querySelectorAll('[aria-label]')) group.removeAttribute('aria-label');
    const texts = document.createTreeWalker(chart, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) texts.currentNode.textContent = isolated(texts.currentNode.textContent ?? '');
    holder.current?.replaceChildren(chart);
  }, [options, width]);
  return <div ref={holder} class="chart" role="img" aria-label={label} />;
}

/** Gives an axis that spans the throughputs, but at least 2% of them, so that rounding does not look like a change. */
export function throughputDomain(totals: number[]): [number, number] {
  const least = totals.reduce((a, b) => Math.min(a, b));
  const most = totals.reduce((a, b) => Math.max(a, b));
  const margin = Math.max(0, 0.02 * most - (most - least)) / 2;
  return [least - margin, most + margin];
}
