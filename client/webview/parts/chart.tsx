import { plot, type PlotOptions } from '@observablehq/plot';
import { useLayoutEffect } from 'preact/hooks';
import { useWidth } from './measure.js';

interface ChartProps {
  /** What the chart shows, for those who cannot see it. */
  label: string;
  /** The width is filled in. Colours may be `var(--series-1)` and the other variables of the theme. */
  options: (width: number) => PlotOptions;
}

/** An Observable Plot chart as wide as its place. It belongs inside a `Figure`. */
export function Chart({ label, options }: ChartProps) {
  const [holder, width] = useWidth();
  useLayoutEffect(() => {
    if (width === 0) return;
    const chart = plot({ width, ...options(width) });
    // Plot's style sheets would break the content security policy, and its labels on groups are not valid ARIA.
    for (const sheet of chart.querySelectorAll('style')) sheet.remove();
    for (const group of chart.querySelectorAll('[aria-label]')) group.removeAttribute('aria-label');
    holder.current?.replaceChildren(chart);
  }, [options, width]);
  return <div ref={holder} class="chart" role="img" aria-label={label} />;
}
