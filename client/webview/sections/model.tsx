import type { SavedPage } from '../../../src/report/page.js';
import { settingText } from '../../../src/wording/studies.js';
import { Sentence } from '../parts/message.js';

export function Overrides({ set }: Pick<SavedPage, 'set'>) {
  if (Object.keys(set).length === 0) return null;
  return (
    <p class="remark">
      <strong>Run with {settingText(set)}</strong>, in place of what the model’s text says.
    </p>
  );
}

/** A saved report ends with the text that was analysed, and with a list of what it left out. */
export function ModelSection({ text, leftOut }: { text: string; leftOut: string[] }) {
  const lines = text
    .replace(/^\uFEFF/, '')
    .trimEnd()
    .split(/\r\n|\n|\r/);
  return (
    <>
      <ol class="listing" aria-label="The model's text">
        {lines.map((line, index) => (
          <li id={`line-${index + 1}`}>{line}</li>
        ))}
      </ol>
      {leftOut.length > 0 && (
        <>
          <h3>Left out of this report</h3>
          <ul>
            {leftOut.map((sentence) => (
              <li>
                <Sentence text={sentence} />
              </li>
            ))}
          </ul>
        </>
      )}
    </>
  );
}
