import { jsonLines } from '../json-lines.js';
import { RUNTIME } from './generated/runtime.js';
import { type ControllerData } from './runtime/data.js';

const CHANGEOVERS = `// An order { kind: 'changeover', resource, from, to, finished } is answered by \`changedOver(resource)\`, unless it is finished.
`;
const TIMERS = `// An order { kind: 'timer', after } is answered by \`timerEnded()\`, once that much time has passed.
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
${data.switches ? CHANGEOVERS : ''}${data.kind === 'schedule' && data.schedule.hasWaits ? TIMERS : ''}
${RUNTIME}
export const data = ${controllerJson(data)};
`;
}
