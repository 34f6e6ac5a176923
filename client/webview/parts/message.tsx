import type { Diagnostic } from '../../../src/report/report.js';
import { usePage } from '../context.js';

/** Shows a sentence in which backticks mark code. */
export function Sentence({ text }: { text: string }) {
  return <>{text.split(/`([^`]*)`/).map((part, index) => (index % 2 === 1 ? <code>{part}</code> : part))}</>;
}

export function Message({ diagnostic: { message, line, column } }: { diagnostic: Diagnostic }) {
  const { host } = usePage();
  return (
    <>
      <Sentence text={message} />{' '}
      {(line > 1 || column > 1) && (
        <button class="link" onClick={() => host.send({ kind: 'revealPlace', line, column })}>
          Line {line}
        </button>
      )}
    </>
  );
}
