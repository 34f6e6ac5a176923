import { linesText } from '../../export/text.js';
import { requireLine } from '../../language/monitor-lines.js';
import type { System } from '../../model/system.js';
import { buildPlant } from '../../plant/plant.js';
import type { ExportOptions, ExportReport } from '../../report/export.js';
import { reportOf } from '../../report/report.js';
import type { Environment } from '../../runtime/executor.js';
import { diagnostic } from '../../runtime/refusal.js';
import { withShareOfTime } from '../../simulation/setup.js';
import { monitorsTexts } from '../../wording/monitors.js';
import { findMonitors } from '../monitors.js';
import { thin } from '../thin.js';

const SHARE_FOR_THINNING = 0.6;
const CUT_SHORT = 'The time limit stopped the search for fewer monitors.';

/** The text has only the new statements, since the worker lacks the model's own. `analyseText` writes them into that. */
export async function exportMonitors(
  given: System,
  options: ExportOptions,
  environment: Environment,
): Promise<ExportReport> {
  // The monitors take the place of the model's supervisor, and admit what the optimal one does.
  const system: System = { ...given, supervisors: [{ kind: 'optimal' }] };
  const monitor = withShareOfTime(environment.monitor, SHARE_FOR_THINNING);
  const thinning = { ...environment, monitor, memory: environment.memory.scratch(), brief: true };
  const thinned = options.thin ? await thin(system, { ...options, estimate: false }, thinning) : undefined;
  const selection = thinned?.scheduled?.selection ?? thinned?.solved?.selection;
  if (thinned && !selection) throw new Error('An exact thinning gave no selection.');
  const { found, isCutShort } = findMonitors(buildPlant(system, selection), environment);
  return {
    ...reportOf([
      ...(thinned?.report.diagnostics ?? []),
      ...(found.isExact ? [] : [diagnostic('warning', 'monitors-not-exact', monitorsTexts(found).join(' '))]),
      ...(isCutShort ? [diagnostic('warning', 'search-incomplete', CUT_SHORT)] : []),
    ]),
    analysis: 'export',
    to: 'monitors',
    supervisor: 'none',
    ...found,
    ...(thinned && { dropped: thinned.report.dropped }),
    text: linesText([...found.monitors.map((own) => requireLine(own)), 'supervisor none']),
  };
}
