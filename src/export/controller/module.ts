import { jsonLines } from '../json-lines.js';
import { RUNTIME } from './generated/runtime.js';
import type { ControllerData, StageData } from './runtime/data.js';

const CHANGEOVERS = `// An order { kind: 'changeover', resource, from, to, finished } is answered by \`changedOver(resource)\`, unless it is finished.
`;
const TIMERS = `// An order { kind: 'timer', after } is answered by \`timerEnded()\`, once that much time has passed.
`;
const JUNCTIONS = `// An order { kind: 'fork' or 'join', from, to } lists each part that it takes and starts, with its number as \`job\`.
`;
const OUTCOMES = `// If a move lists \`outcomes\`, report the one that is found: \`finished(job, { outcome })\`.
`;
const SCRAP = `// At a stage with a yield, report a bad job by \`scrapped(job)\` in place of \`finished(job)\`.
`;
const FAILURES = `// Report a breakdown by \`failed(job, resource)\`, and the end of its repair by \`repaired(job)\`.
`;

export function controllerJson(data: ControllerData): string {
  return jsonLines(data, ['regimes', 'table', 'schedule', 'steps']);
}

/** `promise` states the throughput. The user's names appear only in the data, so they can never be read as code. */
export function controllerModule(data: ControllerData, promise: string): string {
  return `// A controller written by RAS Studio. It needs nothing else; \`ras export --to types\` writes its declarations.
// Throughput: ${promise}. Policy: ${data.kind}.
//
//   const controller = createController();
//   carryOut(controller.start());
//   onOperationFinished((job) => carryOut(controller.finished(job)));
//
// Carry out every move, in the order given. A move is { job, process, from, to, finished, phaseEnds }:
// \`from\` is null for a load, and \`to\` for an unloading.
${furtherHelp(data)}
${RUNTIME}
export const data = ${controllerJson(data)};
`;
}

function furtherHelp(data: ControllerData): string {
  const stages: StageData[] = data.stages;
  return [
    data.balances && JUNCTIONS,
    stages.some(({ draws }) => draws) && OUTCOMES,
    stages.some((stage) => stage.yield) && SCRAP,
    stages.some(({ failing }) => failing) && FAILURES,
    data.switches && CHANGEOVERS,
    data.kind === 'schedule' && data.schedule.hasWaits && TIMERS,
  ]
    .filter((text) => typeof text === 'string')
    .join('');
}
