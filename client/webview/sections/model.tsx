import { Sentence } from '../parts/message.js';

/** What a saved report adds: the text that was analysed, and what it lacks. */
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
