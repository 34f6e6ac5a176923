import type { AskResult } from '../../server/protocol/analyses.js';
import type { SavedPage } from '../../src/report/page.js';
import type { Question } from '../../src/report/questions.js';
import type { Intent, PageState } from '../messages.js';

/** What surrounds the page: the editor, or nothing but a saved file. */
export interface Host {
  /** Whether there is a model to edit and analyses can be run. */
  isEditor: boolean;
  /** What a saved file lacks. */
  leftOut: string[];
  /** The parameters that a saved file's analysis gave other values than the text's. */
  set: SavedPage['set'];
  /** Zoom, scroll and the like, by key. They outlive a result, and in the editor a reload. */
  view: { get(key: string): unknown; set(key: string, value: unknown): void };
  /** Calls the listener with the first state and with each later one. */
  watch(listener: (state: PageState) => void): void;
  send(intent: Intent): void;
  ask(run: string, question: Question): Promise<AskResult>;
}
