import { sensitivity } from '../analysis/sensitivity.js';
import { sweep, type JournalSettings } from '../analysis/sweep.js';
import type { Study, StudyReport } from '../report/studies.js';
import type { Environment } from '../runtime/executor.js';
import { JournalFile } from './journal.js';

export async function runStudy(study: Study, environment: Environment): Promise<StudyReport> {
  if (study.name === 'sensitivity')
    return sensitivity(study.text, (study as Study<'sensitivity'>).options, environment);
  const { text, options } = study as Study<'sweep'>;
  const file = options.journal;
  if (file === undefined) return sweep(text, options, environment);
  let journal: JournalFile | undefined;
  const open = (settings: JournalSettings) => (journal = new JournalFile(file, text, settings, options.fresh));
  try {
    return await sweep(text, options, environment, open);
  } finally {
    journal?.close();
  }
}
