import { useEffect, useState } from 'preact/hooks';
import type { Answer, Question, QuestionKind } from '../../src/report/questions.js';
import { usePage } from './context.js';
import { Action } from './parts/action.js';
import { Sentence } from './parts/message.js';

export interface Asked<Kind extends QuestionKind> {
  /** While the next answer is awaited, this is still the last one. */
  answer?: Answer<Kind>;
  refusal?: { code: string; message: string };
  isWaiting: boolean;
}

interface Kept<Kind extends QuestionKind> extends Omit<Asked<Kind>, 'isWaiting'> {
  run: string;
  question: string;
}

/** Asks about the result. The last answer of each kind is kept with the view, so that it outlives the worker. */
export function useAnswer<Kind extends QuestionKind>(asked: Question<Kind> & { kind: Kind }): Asked<Kind> {
  const { host, run } = usePage();
  const question = JSON.stringify(asked);
  const slot = `answer ${asked.kind}`;
  const [last, setLast] = useState(() => host.view.get(slot) as Kept<Kind> | undefined);
  const isWaiting = last?.run !== run || last.question !== question;

  useEffect(() => {
    if (!isWaiting) return undefined;
    let isWanted = true;
    void host.ask(run, asked as Question).then((reply) => {
      if (!isWanted) return;
      const kept = { run, question, ...reply } as Kept<Kind>;
      if ('answer' in reply) host.view.set(slot, kept);
      setLast(kept);
    });
    return () => void (isWanted = false);
  }, [run, question]);

  return last?.run === run ? { answer: last.answer, refusal: last.refusal, isWaiting } : { isWaiting };
}

/** Stands where an answer is awaited or was refused. */
export function NoAnswer({ refusal }: Pick<Asked<QuestionKind>, 'refusal'>) {
  if (!refusal) return <p class="note waiting">Working it out…</p>;
  return (
    <p class="note">
      <Sentence text={refusal.message} />{' '}
      {refusal.code === 'no-result' && <Action intent={{ kind: 'runAgain' }}>Run again</Action>}
    </p>
  );
}
