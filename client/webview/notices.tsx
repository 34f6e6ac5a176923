import type { ComponentChildren } from 'preact';
import { figuresText, taskText } from '../../src/wording/progress.js';
import type { PageState } from '../messages.js';
import { Action } from './parts/action.js';
import { Message } from './parts/message.js';

/** Says what is running, and whether the result still matches the model's text. */
export function Notices({ state }: { state: PageState }) {
  const { running, failure, result, error } = state;
  const figures = running?.progress && figuresText(running.progress);
  const showsResult = result !== null && !state.isPreviewing;
  return (
    <>
      {running && (
        <div class="notice running">
          <progress aria-label={running.title} max={1} value={running.progress?.done} />
          <div class="lines">
            <p class="task">
              <strong>{running.title}…</strong> {running.progress && taskText(running.progress)}
            </p>
            {figures && <p class="so-far">{figures}</p>}
          </div>
          <Action intent={{ kind: 'cancel' }}>Cancel</Action>
        </div>
      )}
      <div role="status">
        {failure && (
          <Notice
            tone={failure.code === 'cancelled' ? 'info' : 'error'}
            title="No result."
            actions={
              failure.code === 'demand-too-high' && (
                <Action intent={{ kind: 'analyse', analysis: 'simulate', saturated: true }}>
                  Simulate an endless supply
                </Action>
              )
            }
          >
            <Message diagnostic={failure} />
          </Notice>
        )}
        {showsResult && <Freshness state={state} />}
        {!showsResult && error && (
          <Notice
            tone="warning"
            title={state.preview ? 'Out of date: the model has an error.' : 'The model has an error.'}
          >
            <Message diagnostic={error} />
          </Notice>
        )}
        {!showsResult && result && (
          <Notice
            tone="info"
            title="Preview."
            actions={<Action intent={{ kind: 'preview', isPreviewing: false }}>Show the last result</Action>}
          >
            The graphs follow your typing.
          </Notice>
        )}
      </div>
    </>
  );
}

function Freshness({ state: { running, error, freshness } }: { state: PageState }) {
  if (running && !running.isAdding) {
    return (
      <Notice tone="warning" title="Out of date.">
        The last result stays until the new one is ready.
      </Notice>
    );
  }
  if (freshness === 'current') return null;
  if (freshness === 'gone') {
    return (
      <Notice tone="warning" title="The model is gone.">
        It has been closed, moved or deleted. A saved report includes the text that was analysed.
      </Notice>
    );
  }
  if (freshness === 'applied') {
    return (
      <Notice tone="info" title="Applied.">
        The model now has the <code>drop</code> lines. One undo takes them back.
      </Notice>
    );
  }
  const actions = (
    <>
      <Action intent={{ kind: 'runAgain' }}>Run again</Action>
      <Action intent={{ kind: 'preview', isPreviewing: true }}>Preview</Action>
    </>
  );
  return (
    <Notice tone="warning" title="Out of date." actions={!error && actions}>
      {error ? <Message diagnostic={error} /> : 'The model has changed since this result.'}
    </Notice>
  );
}

interface NoticeProps {
  tone: 'info' | 'warning' | 'error';
  title: string;
  actions?: ComponentChildren;
  children: ComponentChildren;
}

function Notice({ tone, title, actions, children }: NoticeProps) {
  return (
    <div class={`notice ${tone}`}>
      <p>
        <strong>{title}</strong> {children}
      </p>
      {actions}
    </div>
  );
}
