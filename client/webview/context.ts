import { createContext } from 'preact';
import { useContext, useState, type Dispatch, type StateUpdater } from 'preact/hooks';
import type { CursorSubject } from '../../src/report/page.js';
import type { StepWording } from '../../src/wording/phrases.js';
import { settingText } from '../../src/wording/studies.js';
import type { Host } from './host.js';

export interface Surroundings {
  host: Host;
  /** The model's file name. */
  name: string;
  /** The run whose result is shown. */
  run: string;
  /** Names a move of the model that is shown. */
  wording: StepWording;
}

export const PageContext = createContext<Surroundings | null>(null);

/** Holds what the editor's cursor is on. It has a context of its own because it changes often. */
export const CursorContext = createContext<CursorSubject | null>(null);

export function usePage(): Surroundings {
  const surroundings = useContext(PageContext);
  if (!surroundings) throw new Error('A part of the page was drawn outside it.');
  return surroundings;
}

/** Works like `useState`, but the value outlives a new result and a reload of the window. It must be plain JSON. */
export function useViewState<Value>(key: string, initial: Value): [Value, Dispatch<StateUpdater<Value>>] {
  const { view } = usePage().host;
  const [, redraw] = useState({});
  const get = () => (view.get(key) as Value | undefined) ?? initial;
  const set = (change: StateUpdater<Value>) => {
    view.set(key, change instanceof Function ? change(get()) : change);
    redraw({});
  };
  return [get(), set];
}

/** Names the model, with any parameters that were replaced, so that a saved figure or table says where it is from. */
export function useSource(): string {
  const { host, name } = usePage();
  return Object.keys(host.set).length > 0 ? `${name}, run with ${settingText(host.set)}` : name;
}

/** Saves a file that is named after the model and a part of the page. */
export function useSaving(): (part: string, extension: string, content: string) => void {
  const { host, name } = usePage();
  return (part, extension, content) => {
    const stem = `${name.replace(/\.ras$/, '')} ${part.toLowerCase()}`.replace(/[^\p{L}\p{N}]+/gu, '-').slice(0, 100);
    host.send({ kind: 'saveFile', name: `${stem.replace(/^-|-$/g, '')}.${extension}`, content });
  };
}
