import type { AskResult } from '../../server/protocol/analyses.js';
import type { SavedAnswers, SavedPage } from '../../src/report/page.js';
import type { Question } from '../../src/report/questions.js';
import type { Intent, PageState } from '../messages.js';

/** The page runs either in the editor or in a saved file, and reaches both through this interface. */
export interface Host {
  /** Whether there is a model to edit and analyses can be run. */
  isEditor: boolean;
  /** Has a sentence for each thing that a saved file lacks. */
  leftOut: string[];
  /** Gives the size of each regime's whole table, where a saved file has only a part of it. */
  tableSizes: SavedAnswers['tableSizes'];
  /** Holds the parameter values that replaced those of the text when a saved file was made. */
  set: SavedPage['set'];
  /** Keeps the zoom, the scroll position and the like. They outlive a result, and in the editor also a reload. */
  view: { get(key: string): unknown; set(key: string, value: unknown): void };
  /** Calls the listener with the first state and with each later one. */
  watch(listener: (state: PageState) => void): void;
  send(intent: Intent): void;
  ask(run: string, question: Question): Promise<AskResult>;
}
