import type { ComponentChildren } from 'preact';

export interface Section {
  /** The title also stands in the bar at the top, so it must be short and unique. */
  title: string;
  content: ComponentChildren;
}

/** What a kind of report puts on the page. */
export interface View {
  /** The headline is one sentence, and the summary stands directly under it. */
  headline: ComponentChildren;
  summary?: ComponentChildren;
  sections: Section[];
}
