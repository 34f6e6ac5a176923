/** Puts each route or stage in a frame of its own. */
export function Chips({ parts, kind = '' }: { parts: string[]; kind?: string }) {
  return (
    <span class="chips">
      {parts.map((part) => (
        <span class={`chip literal ${kind}`}>
          <Route text={part} />{' '}
        </span>
      ))}
    </span>
  );
}

/** A line never breaks inside an arrow. */
export function Route({ text }: { text: string }) {
  return <>{text.split(/(->)/).map((part) => (part === '->' ? <span class="unbroken">{part}</span> : part))}</>;
}
