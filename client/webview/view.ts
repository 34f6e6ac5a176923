import type { ComponentChildren } from 'preact';

export interface Section {
  /** Names it in the bar at the top too, so it is short and unique. */
  title: string;
  content: ComponentChildren;
}

/** What a kind of report puts on the page. */
export interface View {
  /** The one sentence that comes first. */
  headline: ComponentChildren;
  /** Directly under it. */
  summary?: ComponentChildren;
  sections: Section[];
}
