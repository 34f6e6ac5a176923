import type { System } from '../../model/system.js';
import type { Task, Environment } from '../../runtime/executor.js';
import { assess } from './assess.js';
import type { SelectionQuery, Verdict } from './verdict.js';

export interface Candidates {
  system: System;
  questions: SelectionQuery[];
}

export const CANDIDATES: Task<Candidates, Verdict[]> = { name: 'candidates', perform };

function perform({ system, questions }: Candidates, environment: Environment): Verdict[] {
  return questions.map((question) => {
    const { verdict } = assess(system, question, environment);
    // An interrupted solve is no answer: the task may be run again elsewhere.
    environment.monitor.throwIfInterrupted();
    return verdict;
  });
}
