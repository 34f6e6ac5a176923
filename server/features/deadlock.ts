import { DiagnosticSeverity, type Diagnostic } from 'vscode-languageserver';
import { expandResources } from '../../src/model/expand/carriers.js';
import { expandProcess } from '../../src/model/expand/process.js';
import type { Process, System } from '../../src/model/system.js';
import type { Step } from '../../src/report/report.js';
import type { Deadlock } from '../../src/report/states.js';
import { counted } from '../../src/wording/numbers.js';
import { shortStepText, stuckText } from '../../src/wording/phrases.js';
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
  return stuck.flatMap((jobs) => {
    const process = system.processes.find(({ name }) => name === jobs.process);
    const stage = process && stagesOf(process).find(({ name }) => name === jobs.stage);
    // A part that is not yet loaded is stuck only along with one that is, and that one has the mark.
    if (!stage || stage.isToCome) return [];
    const waits = [jobs, ...stuck.filter((other) => other !== jobs)].map(stuckText);
    const story = [
      `Without its supervisor, the system could deadlock here: ${firstFew(waits, MOST_STUCK_TOLD).join('; ')}.`,
      way,
      'The supervisor prevents this in every analysis, so the model needs no change.',
    ];
    const severity = DiagnosticSeverity.Information;
    return [{ code: DEADLOCK, source: 'ras', severity, range: rangeAt(stage.at), message: story.join('\n') }];
  });
}

/** A step that is repeated is told once. */
function stepTexts(trace: Step[]): string[] {
  const runs: { text: string; times: number }[] = [];
  for (const text of trace.map((step) => shortStepText(step))) {
    const last = runs.at(-1);
    if (last?.text === text) last.times++;
    else runs.push({ text, times: 1 });
  }
  return runs.map(({ text, times }) => (times === 1 ? text : `${text} (${counted(times, 'time')})`));
}
