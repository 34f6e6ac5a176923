import type { Operation } from '../report/solve.js';
import { statusText, throughputText } from '../wording/phrases.js';
import { CONTROLLER, controllerJson, type ControllerData } from './controller-json.js';

/** The users' names stand only in the data, never in code or comments. */
export function controllerModule(data: ControllerData, operation: Operation): string {
  const promise = `${throughputText(operation.throughput.total, operation.unit)}, ${statusText(operation)}`;
  return `// A controller written by RAS Studio. It needs nothing else; \`ras export --to types\` writes its declarations.
// Throughput: ${promise}. Policy: ${data.kind}.
//
//   const controller = createController();
//   carryOut(controller.start());
//   onOperationFinished((job) => carryOut(controller.finished(job)));
//
// Carry out every move, in the order given. A move is { job, process, from, to, finished, phaseEnds }:
// \`from\` is null for a load, and \`to\` for an unloading.
${RUNTIME}
export const data = ${controllerJson(data)};
`;
}

const RUNTIME = `
/** The table has no row for the state. The controller is left as it was, and orders no move. */
export class UnknownStateError extends Error {
  name = 'UnknownStateError';
}

export function createController({ random = Math.random, campaignLength = 1000, data: given = data } = {}) {
  if (given?.format !== '${CONTROLLER.format}' || given.version !== ${CONTROLLER.version})
    throw new TypeError('The data is not a controller of version ${CONTROLLER.version}.');
  if (!(campaignLength >= 1 && campaignLength < Infinity))
    throw new RangeError('A round of campaigns must have at least one job.');
  const { stages, moves, regimes } = given;

  /** By job: its stage and phase. One beyond the last phase is finished. Finished jobs stand in the order of finishing. */
  let jobs;
  let lastJob = 0;
  let regime = 0;
  /** By regime: the loads that it may still make. */
  const credit = regimes.map(({ loadShare }, index) => (index === 0 ? loadShare * campaignLength : 0));

  const isFinished = ({ stage, phase }) => phase === stages[stage].phases;

  function decisionAt(plant) {
    const counts = [];
    for (const { stage, phase } of plant.values()) (counts[stage] ??= Array(stages[stage].phases + 1).fill(0))[phase]++;
    const key = counts.flatMap((byPhase, stage) => stage + ':' + byPhase.join()).join(' ');
    const decision = regimes[regime].table[key];
    if (decision !== undefined) return decision;
    throw new UnknownStateError('The controller does not know the state "' + key + '".');
  }

  function draw(decision) {
    if (!Array.isArray(decision)) return decision;
    let lot = random();
    return (decision.find(([, probability]) => (lot -= probability) < 0) ?? decision[decision.length - 1])[0];
  }

  function countLoad() {
    credit[regime]--;
    while (credit[regime] < 0.5) {
      regime = (regime + 1) % regimes.length;
      credit[regime] += regimes[regime].loadShare * campaignLength;
    }
  }

  /** Puts the job last in line. One that is finished at a last stage leaves. */
  function place(plant, job, at, answer) {
    const { process, name, last } = stages[at.stage];
    plant.delete(job);
    if (last && isFinished(at)) answer.push({ job, process, from: name, to: null, finished: true, phaseEnds: [] });
    else plant.set(job, at);
  }

  /** Works on a copy of the jobs, which is kept only if every state on the way is known. */
  function respond(plant, answer) {
    for (let index; (index = draw(decisionAt(plant))) !== null; ) {
      const { from, to } = moves[index];
      const job = from === null ? ++lastJob : [...plant].find(([, at]) => at.stage === from && isFinished(at))[0];
      const { process, name, phases, phaseEnds } = stages[to];
      const origin = from === null ? null : stages[from].name;
      answer.push({ job, process, from: origin, to: name, finished: phases === 0, phaseEnds: [...phaseEnds] });
      place(plant, job, { stage: to, phase: 0 }, answer);
      if (from === null) countLoad();
    }
    jobs = plant;
    return answer;
  }

  function report(job, phaseAfter) {
    if (!jobs) throw new Error('Call start() first.');
    const at = jobs.get(job);
    if (!at || isFinished(at)) throw new UnknownStateError('Job ' + String(job) + ' is not in process.');
    const [plant, answer] = [new Map(jobs), []];
    place(plant, job, { stage: at.stage, phase: phaseAfter(at.phase, stages[at.stage].phases) }, answer);
    return respond(plant, answer);
  }

  return {
    start(present = []) {
      const [plant, answer, seen] = [new Map(), [], new Set()];
      for (const { job, process, stage: name, finished = false, phase = 0 } of present) {
        const stage = stages.findIndex((known) => known.process === process && known.name === name);
        if (!Number.isSafeInteger(job) || seen.has(job)) throw new TypeError('Each job needs a whole number of its own.');
        if (stage < 0) throw new UnknownStateError('Job ' + job + ' is at a stage that the controller does not know.');
        const { phases } = stages[stage];
        if (!Number.isInteger(phase) || phase < 0 || phase >= Math.max(1, phases))
          throw new UnknownStateError('Job ' + job + ' is in a phase that its stage does not have.');
        seen.add(job);
        lastJob = Math.max(lastJob, job);
        place(plant, job, { stage, phase: finished ? phases : phase }, answer);
      }
      return respond(plant, answer);
    },

    finished: (job) => report(job, (_, phases) => phases),

    phaseEnded: (job) => report(job, (phase, phases) => Math.min(phase + 1, phases - 1)),

    jobs: () =>
      [...(jobs ?? [])].map(([job, at]) => {
        const { process, name } = stages[at.stage];
        return { job, process, stage: name, finished: isFinished(at), phase: isFinished(at) ? 0 : at.phase };
      }),
  };
}
`;
