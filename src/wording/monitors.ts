import type { JobsAt, MonitorSet } from '../report/monitors.js';
import { count, counted, percent } from './numbers.js';
import { listed } from './phrases.js';

export function jobsAtText(state: JobsAt): string {
  return listed(state.map(({ process, stage, jobs }) => `${jobs} at ${process}.${stage}`));
}

/** Sentences on what the monitors admit, and on how far that is proved. */
export function monitorsTexts(found: MonitorSet): string[] {
  const { monitors, besides, isExact, isLeast, atLeast = 0, states, inseparable } = found;
  const safe = `${counted(states.safe, 'safe state')}${besides ? ' of the model with its own constraints' : ''}`;
  const noun = besides ? 'further monitor' : 'monitor';
  if (monitors.length === 0) return [`No ${noun} is needed: all ${count(states.safe)} reachable states are safe.`];
  const subject = `${counted(monitors.length, noun)} ${monitors.length === 1 ? 'admits' : 'admit'}`;
  if (isExact) {
    const least = isLeast
      ? 'It is proved that no fewer can.'
      : `Fewer may do, but it is proved that it takes at least ${count(atLeast)}.`;
    return [`${subject} exactly the ${safe}.`, least];
  }
  return [
    inseparable
      ? `No linear constraints admit exactly the safe states: any that refuses the unsafe state with ${jobsAtText(inseparable)} refuses a safe one too.`
      : 'No linear constraints were found that admit exactly the safe states.',
    `${subject} ${count(states.admitted)} (${percent(states.share)}) of the ${safe}, and no way into deadlock.`,
  ];
}
