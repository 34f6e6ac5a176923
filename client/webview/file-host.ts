import type { SavedPage } from '../../src/report/page.js';
import type { Host } from './host.js';

export function fileHost({ name, result, leftOut }: SavedPage): Host {
  return {
    isEditor: false,
    leftOut,
    view: new Map<string, unknown>(),
    watch(listener) {
      const still = { preview: null, isPreviewing: false, error: null, running: null, failure: null, cursor: null };
      listener({ ...still, uri: '', name, result: { ...result, run: '' }, freshness: 'current' });
    },
    send(intent) {
      if (intent.kind === 'saveFile') download(intent.name, intent.content);
      if (intent.kind === 'revealPlace') showLine(intent.line);
      if (intent.kind === 'revealStage') {
        const process = result.outline.processes.find(({ name }) => name === intent.process);
        showLine(process?.stages.find(({ name }) => name === intent.stage)?.line);
      }
    },
    ask: async () => ({ refusal: { code: 'left-out', message: 'This was left out of the saved report.' } }),
  };
}

/** Through the address, so that the browser's Back button returns. */
function showLine(line: number | undefined): void {
  location.hash = `line-${line}`;
  document.getElementById(`line-${line}`)?.scrollIntoView({ block: 'center' });
}

function download(name: string, content: string): void {
  const href = URL.createObjectURL(new Blob([content]));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
