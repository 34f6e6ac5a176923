import { OUTSIDE } from '../plant/stages.js';
import { EFFORT_PER_SECOND } from '../runtime/effort.js';
import { diagnostic, Refusal } from '../runtime/refusal.js';
import { listed } from '../wording/phrases.js';
import { stagesOfParts } from './parts.js';
import type { PlantTiming } from './timing.js';

/** What may be spent to learn whether there is a schedule without one of the waits. */
export const EFFORT_FOR_EACH_WAIT = 0.5 * EFFORT_PER_SECOND;

/**
 * Says why there is no schedule. Each wait is lifted in turn, and stays lifted if there is still none, so that every
 * wait that is named matters.
 */
export function noSchedule(
  timing: PlantTiming,
  isProved: boolean,
  hasSchedule: (timing: PlantTiming) => boolean,
): Refusal {
  const { stages, system } = timing.plant;
  let { spans } = timing;
  for (const stage of stages.keys()) {
    const lifted = spans.map((span, own) => (own === stage ? Infinity : span));
    if (spans[stage] < Infinity && !hasSchedule({ ...timing, spans: lifted })) spans = lifted;
  }
  const clashing = stages.filter((_, stage) => spans[stage] < Infinity);
  const verdict = isProved ? 'There is no schedule' : 'No schedule was found within the limits of the search';
  if (clashing.length === 0) {
    const { at } = timing.plant.resources[timing.switches.at(0)?.resource ?? OUTSIDE] ?? {};
    return Refusal.because(
      'no-schedule',
      `${verdict}, because the changeovers cannot bring a resource into the settings that the jobs need. Add a \`changeover\`.`,
      at,
    );
  }
  const names = listed(clashing.map(({ process, name }) => `\`${system.processes[process].name}.${name}\``));
  const ofParts = stagesOfParts(timing.plant);
  const isInBranch = stages.some((_, stage) => spans[stage] < Infinity && ofParts.has(stage));
  const delays = [
    ...(isInBranch ? ['the work in the other branches'] : []),
    ...(timing.switches.length > 0 ? ['the changeovers or travel'] : []),
  ];
  const meanwhile = `too little time for ${delays.join(', or for ') || 'the work'} that must be done meanwhile`;
  const cause =
    clashing.length === 1
      ? `the wait of ${names} leaves ${meanwhile}. Lengthen it`
      : `the waits of ${names} clash: together they leave ${meanwhile}. Lengthen one of them`;
  return new Refusal(clashing.map(({ at }) => diagnostic('error', 'no-schedule', `${verdict}, because ${cause}.`, at)));
}
