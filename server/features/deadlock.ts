import { DiagnosticSeverity, type Diagnostic } from 'vscode-languageserver';
import { expandResources } from '../../src/model/expand/carriers.js';
import { expandProcess } from '../../src/model/expand/process.js';
import type { Process, System } from '../../src/model/system.js';
import type { Deadlock } from '../../src/report/states.js';
import { stepTexts } from '../../src/wording/deadlock.js';
import { counted } from '../../src/wording/numbers.js';
import { stuckText } from '../../src/wording/phrases.js';
import { rangeAt } from '../ranges.js';
import { firstFew } from './phrases.js';

export const DEADLOCK = 'deadlock';

const MOST_STUCK_TOLD = 6;
const MOST_STEPS_TOLD = 12;

/** Marks each stage at which jobs get stuck. Each mark tells the whole story, starting with its own jobs. */
export function deadlockMarks(system: System, { stuck, trace }: Deadlock): Diagnostic[] {
  const way = `The shortest way there takes ${counted(trace.length, 'step')}: ${firstFew(stepTexts(trace), MOST_STEPS_TOLD).join(', ')}.`;
  const resources = expandResources(system);
  const stagesOf = (process: Process) => expandProcess(process, process.inService, resources).stages;
  const isUnsupervised = system.supervisors.every(({ kind }) => kind === 'none');
  return stuck.flatMap((jobs) => {
    const process = system.processes.find(({ name }) => name === jobs.process);
    const stage = process && stagesOf(process).find(({ name }) => name === jobs.stage);
    // A part that is not yet loaded is stuck only along with one that is, and that one has the mark.
    if (!stage || stage.isToCome) return [];
    const waits = [jobs, ...stuck.filter((other) => other !== jobs)].map(stuckText);
    const story = [
      `${isUnsupervised ? 'With `supervisor none`, the system can' : 'Without its supervisor, the system could'} deadlock here: ${firstFew(waits, MOST_STUCK_TOLD).join('; ')}.`,
      way,
      isUnsupervised
        ? 'The timed analyses refuse this model until its `require` lines prevent that.'
        : 'The supervisor prevents this in every analysis, so the model needs no change.',
    ];
    const severity = isUnsupervised ? DiagnosticSeverity.Warning : DiagnosticSeverity.Information;
    return [{ code: DEADLOCK, source: 'ras', severity, range: rangeAt(stage.at), message: story.join('\n') }];
  });
}
