import type * as vscode from 'vscode';
import { ANALYSE, type AnalyseParams } from '../../../server/protocol/analyses.js';
import { STUDY, type StudyParams } from '../../../server/protocol/studies.js';
import type { Study } from '../../../src/report/studies.js';
import type { PageTask } from '../../messages.js';
import type { LanguageServer } from '../language-server.js';
import { optionsFor } from '../settings.js';
import type { Work } from './run.js';

const VISITS_TRACED = 200;

export const TITLES: Record<PageTask['name'], string> = {
  thin: 'Thinning routes',
  solve: 'Maximizing throughput',
  simulate: 'Simulating',
  batch: 'Scheduling a batch',
  states: 'Counting states',
  sweep: 'Sweeping',
  sensitivity: 'Measuring sensitivity',
};

/** The request that does a task on a text, with the user's settings for that model. */
export function workFor(
  server: LanguageServer,
  { name, options: chosen }: PageTask,
  model: vscode.Uri,
  text: string,
): Work {
  const options = { ...optionsFor(model), ...chosen, ...(name === 'simulate' && { trace: VISITS_TRACED }) };
  return (run, token) =>
    name === 'sweep' || name === 'sensitivity'
      ? server.request(STUDY, { run, study: { name, text, options } as Study } satisfies StudyParams, token)
      : server.request(
          ANALYSE,
          { run, uri: model.toString(), text, analysis: name, options } satisfies AnalyseParams,
          token,
        );
}
