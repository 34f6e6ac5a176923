import type { System } from '../../model/system.js';
import { assess, type Question, type Verdict } from '../../thinning/assess.js';
import type { Environment } from '../environment.js';

export interface Candidates {
  system: System;
  questions: Question[];
}

export function perform({ system, questions }: Candidates, environment: Environment): Verdict[] {
  return questions.map((question) => {
    const { verdict } = assess(system, question, environment);
    // An interrupted solve is no answer: the task may be run again elsewhere.
    environment.monitor.throwIfInterrupted();
    return verdict;
  });
}
