import type { ComponentChildren } from 'preact';

/** Ends a headline by saying how far it can be trusted. */
export function Claim({ isProved, children }: { isProved: boolean; children: ComponentChildren }) {
  return (
    <>
      <span class={isProved ? 'status optimal' : 'status'}>{children}</span>
      <span class="unseen">.</span>
    </>
  );
}
