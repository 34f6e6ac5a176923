import type { AskResult } from '../../server/protocol/analyses.js';
import { STORED_VERSION, type FromPage, type PageState, type StoredPage, type ToPage } from '../messages.js';
import type { Host } from './host.js';

const MILLISECONDS_BEFORE_STORING = 200;

declare function acquireVsCodeApi(): {
  postMessage(message: FromPage): void;
  getState(): StoredPage | undefined;
  setState(state: StoredPage): void;
};

export function editorHost(): Host {
  const editor = acquireVsCodeApi();
  const stored = editor.getState();
  const view = new Map(stored?.version === STORED_VERSION ? stored.view : []);
  const waiting = new Map<number, (reply: AskResult) => void>();
  let state: PageState | undefined;
  let questions = 0;
  let timer: number | undefined;

  function store(): void {
    if (state) editor.setState({ version: STORED_VERSION, uri: state.uri, result: state.result, view: [...view] });
  }

  return {
    isEditor: true,
    leftOut: [],
    tableSizes: {},
    set: {},
    view: {
      get: (key) => view.get(key),
      set(key, value) {
        view.set(key, value);
        clearTimeout(timer);
        timer = window.setTimeout(store, MILLISECONDS_BEFORE_STORING);
      },
    },
    watch(listener) {
      window.addEventListener('message', ({ data }: MessageEvent<ToPage>) => {
        if (data.kind === 'answer') {
          waiting.get(data.id)?.(data.reply);
          waiting.delete(data.id);
        } else if (data.kind === 'update') {
          // The first update is the whole state.
          state = { ...state, ...data.changes } as PageState;
          if ('result' in data.changes || 'uri' in data.changes) store();
          listener(state);
        }
      });
      editor.postMessage({ kind: 'ready' });
    },
    send: (intent) => editor.postMessage(intent),
    ask: (run, question) =>
      new Promise((resolve) => {
        waiting.set(++questions, resolve);
        editor.postMessage({ kind: 'ask', id: questions, run, question });
      }),
  };
}
