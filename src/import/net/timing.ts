import { listed, type Warnings } from '../source.js';
import { hasTimes, INSTANT, isTimed, named, type NetNode } from './net.js';
import { isDrawn, isLoad, passagesOf, waysOn, type NetStage } from './passages.js';

/**
 * A stage takes the time of the transitions by which jobs leave it.
 * @param stages They are in the order in which jobs reach them.
 * @param alone These belong to a process with a limit of 1.
 */
export function timingsOf(stages: NetStage[], alone: Set<NetStage>, warnings: Warnings): Map<NetStage, string> {
  const timings = new Map<NetStage, string>();
  const passages = passagesOf(stages);
  if (!hasTimes(passages.map(({ transition }) => transition))) return timings;

  for (const { transition } of passages.filter(isLoad)) {
    if (!isTimed(transition.timing)) continue;
    const message = `The time of transition ${named(transition)} is left out: it starts a job, and a model's supply never delays. Give the delay a stage of its own.`;
    warnings.add('time-left-out', message, transition.at);
  }
  const reachedInstantly = new Set<NetStage>();
  for (const stage of stages) {
    const transitions = waysOn(stage).map(({ transition }) => transition);
    const [timing, ...others] = new Set(transitions.map((transition) => transition.timing));
    const leaveOut = (cause: string) =>
      warnings.add('time-left-out', `Place ${named(stage.place)} gets no time: ${cause}.`, stage.place.at);
    if (timing === INSTANT && stage.entering.some(({ from }) => from.every((own) => reachedInstantly.has(own))))
      reachedInstantly.add(stage);
    if (others.length > 0)
      leaveOut(
        `the transitions that leave it (${listed(transitions.map(({ name }) => name))}) differ in theirs${stage.leaving.some(isDrawn) ? '' : '. In the model the controller chooses among them'}`,
      );
    else if (reachedInstantly.has(stage) && stage.leaving.every(({ to }) => to.length === 0))
      leaveOut('a job could pass through the whole process at once');
    else if (timing !== undefined) {
      timings.set(stage, timing);
      warnOfOtherMeaning(stage, timing, alone.has(stage), warnings);
    }
  }
  return timings;
}

/** In a net a transition takes the time, and in a model a stage does. These are the cases where that differs. */
function warnOfOtherMeaning(
  { place, holds, leaving }: NetStage,
  timing: string,
  isAlone: boolean,
  warnings: Warnings,
): void {
  if (timing === INSTANT) return;
  const warn = (message: string, { at }: NetNode) => warnings.add('time-changed', message, at);
  if (leaving.length > 1 && !leaving.some(isDrawn)) {
    const message = `The transitions that leave place ${named(place)} race in the net. In the model the stage has their common ${timing}, and the controller chooses the way on.`;
    warn(message, place);
  }
  const holdsSeveral =
    !isAlone && place.capacity !== 1 && [...holds].every(([{ tokens }, amount]) => tokens >= 2 * amount);
  const single = leaving.find(({ transition }) => transition.isSingleServer)?.transition;
  if (single && holdsSeveral) {
    const difference = `Transition ${named(single)} serves one token at a time, but in the model all jobs in ${named(place)} are worked on at once, so the throughput may come out too high.`;
    warn(
      `${difference} To serve them in turn, give the stage \`time 0\`, and follow it with one that has the ${timing} and also uses a new resource.`,
      single,
    );
  }
  for (const { transition, to } of leaving) {
    const awaited =
      [...transition.inputs.keys()].find(({ tokens }) => tokens > 0) ?? to.find((next) => next.place.capacity)?.place;
    if (!awaited) continue;
    const difference = `Transition ${named(transition)} starts its clock only when ${named(awaited)} is free, but in the model the time runs as soon as a job is in ${named(place)}, so the throughput may come out too high.`;
    warn(
      `${difference} If the job needs both for that time, give the stage \`time 0\`, and follow it with one that has the ${timing} and uses both.`,
      transition,
    );
  }
}
