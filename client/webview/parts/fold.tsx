import type { ComponentChildren, Ref } from 'preact';

interface FoldProps {
  /** The reader's question, which the content answers. */
  question: string;
  isOpen: boolean;
  setOpen(isOpen: boolean): void;
  summaryRef?: Ref<HTMLElement>;
  children: ComponentChildren;
}

/** Folds a part behind a question. The part is drawn, and asks the worker, only while it is open. */
export function Fold({ question, isOpen, setOpen, summaryRef, children }: FoldProps) {
  return (
    <details class="fold" open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary ref={summaryRef}>{question}</summary>
      {isOpen && children}
    </details>
  );
}
