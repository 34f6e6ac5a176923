import type { ComponentChildren } from 'preact';
import type { Intent } from '../../messages.js';
import { usePage } from '../context.js';

interface ActionProps {
  intent: Intent;
  isPrimary?: boolean;
  children: ComponentChildren;
}

/** A button that needs the editor. A saved report does not show it. */
export function Action({ intent, isPrimary, children }: ActionProps) {
  const { host } = usePage();
  if (!host.isEditor) return null;
  return (
    <button class={isPrimary ? 'primary' : 'secondary'} onClick={() => host.send(intent)}>
      {children}
    </button>
  );
}
