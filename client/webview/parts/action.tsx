import type { ComponentChildren } from 'preact';
import type { Intent } from '../../messages.js';
import { usePage } from '../context.js';

interface ActionProps {
  intent: Intent;
  isPrimary?: boolean;
  children: ComponentChildren;
}

/** Draws a button that needs the editor, so a saved report does not show it. */
export function Action({ intent, isPrimary, children }: ActionProps) {
  const { host } = usePage();
  if (!host.isEditor) return null;
  return (
    <button class={isPrimary ? 'primary' : 'secondary'} onClick={() => host.send(intent)}>
      {children}
    </button>
  );
}
