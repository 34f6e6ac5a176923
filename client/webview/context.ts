import { createContext } from 'preact';
import { useContext, useState } from 'preact/hooks';
import type { StageName } from '../../src/report/page.js';
import type { Host } from './host.js';

export interface Surroundings {
  host: Host;
  /** The model's file name. */
  name: string;
  /** The run whose result is shown. */
  run: string;
}

export const PageContext = createContext<Surroundings | null>(null);

/** The stage at the editor's cursor. It is apart from the rest because it changes often. */
export const CursorContext = createContext<StageName | null>(null);

export function usePage(): Surroundings {
  const surroundings = useContext(PageContext);
  if (!surroundings) throw new Error('A part of the page was drawn outside it.');
  return surroundings;
}

/** Like `useState`, but it outlives a new result and a reload of the window. The value must be plain JSON. */
export function useViewState<Value>(key: string, initial: Value): [Value, (value: Value) => void] {
  const { view } = usePage().host;
  const [, redraw] = useState({});
  const set = (value: Value) => {
    view.set(key, value);
    redraw({});
  };
  return [(view.get(key) as Value | undefined) ?? initial, set];
}

/** Saves a file that is named after the model and a part of the page. */
export function useSaving(): (part: string, extension: string, content: string) => void {
  const { host, name } = usePage();
  return (part, extension, content) => {
    const stem = `${name.replace(/\.ras$/, '')} ${part.toLowerCase()}`.replace(/[^\p{L}\p{N}]+/gu, '-').slice(0, 80);
    host.send({ kind: 'saveFile', name: `${stem.replace(/^-|-$/g, '')}.${extension}`, content });
  };
}
