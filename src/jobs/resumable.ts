import { accessSync, constants, mkdirSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import manifest from '../../package.json' with { type: 'json' };
import type { Refused } from '../report/analyses.js';
import type { Study, StudyReport, SweepOptions } from '../report/studies.js';
import { diagnostic } from '../runtime/refusal.js';
import { studyId } from './study-id.js';

type Outcome = StudyReport | Refused;

/**
 * Lets a sweep resume even if the user named no journal. It gets a journal of its own, which is removed once every
 * point has been delivered.
 * @param deliver Writes the results. If it fails, the journal stays.
 */
export async function resumable<Delivered>(
  study: Study,
  run: (study: Study) => Promise<Outcome>,
  deliver: (report: Outcome) => Promise<Delivered> | Delivered,
): Promise<Delivered> {
  if (study.name !== 'sweep' || (study.options as SweepOptions).journal !== undefined) return deliver(await run(study));
  const folder = journalFolder();
  if (!isWritable(folder)) {
    const report = await run(study);
    const message = `\`${folder}\` cannot be written, so no journal was kept. Name a file for it to be able to resume.`;
    return deliver({ ...report, diagnostics: [...report.diagnostics, diagnostic('warning', 'no-journal', message)] });
  }
  const journal = join(folder, `${studyId(study)}-${manifest.version}.jsonl`);
  const report = await run({ ...study, options: { ...study.options, journal } });
  const delivered = await deliver(report);
  if (report.analysis === 'sweep' && report.points.every(({ status }) => status !== 'unfinished'))
    rmSync(journal, { force: true });
  return delivered;
}

function journalFolder(): string {
  const { XDG_STATE_HOME, LOCALAPPDATA } = process.env;
  return join(XDG_STATE_HOME || LOCALAPPDATA || join(homedir(), '.local', 'state'), 'ras-studio', 'journals');
}

function isWritable(folder: string): boolean {
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}
