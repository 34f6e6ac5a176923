import type { ComponentChildren } from 'preact';
import { useErrorBoundary, useLayoutEffect, useMemo } from 'preact/hooks';
import { stepText, stepWording } from '../../src/wording/phrases.js';
import type { PageState } from '../messages.js';
import { CursorContext, PageContext } from './context.js';
import type { Host } from './host.js';
import { Notices } from './notices.js';
import { Patterns } from './parts/patterns.js';
import { Remarks } from './sections/remarks.js';
import type { View } from './view.js';
import { previewView, resultView } from './views.js';

/** Parts of the page arrive late, so a stored scroll position is held for this long. */
const MILLISECONDS_TO_SETTLE = 3000;

export function Page({ host, state }: { host: Host; state: PageState }) {
  const { name, cursor, preview } = state;
  const result = state.isPreviewing ? null : state.result;
  const run = result?.run ?? '';
  const outline = result?.outline;
  const surroundings = useMemo(
    () => ({ host, name, run, wording: outline ? stepWording(outline) : stepText }),
    [host, name, run, outline],
  );
  // Preact skips elements that it has seen before, so progress and cursor moves do not redraw the body.
  const { view, body } = useMemo(() => {
    const view = result ? resultView(result, host) : previewView(preview);
    return { view, body: <Body view={view} remarks={result && <Remarks report={result.report} />} /> };
  }, [result ?? preview]);
  useKeptScroll(host);

  return (
    <PageContext.Provider value={surroundings}>
      <Patterns />
      <header class="top">
        <div class="bar">
          <nav aria-label="Sections">
            <button class="model-name" onClick={() => scrollTo(0, 0)}>
              {name}
            </button>
            {view.sections.map(({ title }) => (
              <button key={title} onClick={() => goTo(title)}>
                {title}
              </button>
            ))}
          </nav>
          {host.isEditor && result && (
            <button class="quiet" onClick={() => host.send({ kind: 'saveReport' })}>
              Save report
            </button>
          )}
        </div>
        {host.isEditor && <Notices state={state} />}
      </header>
      <CursorContext.Provider value={cursor}>{body}</CursorContext.Provider>
    </PageContext.Provider>
  );
}

function Body({ view, remarks }: { view: View; remarks: ComponentChildren }) {
  return (
    <main>
      <h1>{view.headline}</h1>
      {view.summary}
      {remarks}
      {view.sections.map((section) => (
        <section key={section.title} aria-labelledby={idOf(section.title)}>
          <h2 id={idOf(section.title)} tabIndex={-1}>
            {section.title}
          </h2>
          <Guarded section={section} />
        </section>
      ))}
    </main>
  );
}

/** A fault in one section leaves the others standing. */
function Guarded({ section }: { section: View['sections'][number] }) {
  const [error, reset] = useErrorBoundary((thrown) => console.error(thrown));
  useLayoutEffect(() => void (error && reset()), [section]);
  return error ? <p class="note">This part could not be drawn ({String(error)}).</p> : <>{section.content}</>;
}

function idOf(title: string): string {
  return `section-${title.toLowerCase().replace(/\W+/g, '-')}`;
}

function goTo(title: string): void {
  const heading = document.getElementById(idOf(title));
  if (!heading) return;
  const covered = document.querySelector('.top')?.clientHeight ?? 0;
  scrollBy(0, heading.getBoundingClientRect().top - covered - 12);
  heading.focus({ preventScroll: true });
}

function useKeptScroll({ view }: Host): void {
  useLayoutEffect(() => {
    const remember = () => addEventListener('scroll', () => view.set('scroll', scrollY), { passive: true });
    const stored = view.get('scroll');
    if (typeof stored !== 'number') return remember();
    const growth = new ResizeObserver(() => scrollTo(0, stored));
    growth.observe(document.body);
    const settled = new Promise((resolve) => {
      setTimeout(resolve, MILLISECONDS_TO_SETTLE);
      for (const input of ['wheel', 'keydown', 'pointerdown']) addEventListener(input, resolve, { once: true });
    });
    void settled.then(() => growth.disconnect()).then(remember);
  }, [view]);
}
