import { hasDraws, hasParts, roundOf, type Plant } from '../plant/plant.js';
import { switchedResources } from '../plant/settings.js';

/** What the PLC's program must do about each construct, and how to tell whether the plant has it. */
const NOTES: [applies: (plant: Plant) => boolean, lines: string[]][] = [
  [
    hasDraws,
    [
      'Outcomes. A job counts at a stage with a chance only until its outcome is known. Then take it from that',
      'count, and add it to the one that is marked "drawn" with this outcome. That needs no permit, and the',
      'job keeps its resources. No outcome leads to a state that is refused.',
    ],
  ],
  [
    ({ stages }) => stages.some((stage) => stage.yield !== undefined),
    ['Scrap. A job that is scrapped leaves at once: take it from its count. That needs no permit.'],
  ],
  [
    ({ stages }) => stages.some(({ downs }) => downs.length > 0),
    [
      'Failures. A failure or a repair changes no count. The job stands still, is not finished, and keeps all',
      'that it holds, so a unit that is down stays held. Do not give it to another job.',
    ],
  ],
  [
    hasParts,
    [
      'Parts. Each part of a job counts at its own stage. A fork or a join is one move: change jobs[] as the',
      'lines above its permit[] change after[]. Grant a join only if each of its stages has a finished part.',
    ],
  ],
  [
    ({ stages }) => stages.some(({ isToCome }) => isToCome),
    [
      "Feeders. The load of a job's first part adds each of its other parts to a count that is marked",
      '"not yet loaded". The load of such a part is the move out of that count.',
    ],
  ],
  [
    ({ stages }) => stages.some(({ transfer }) => transfer),
    [
      'Carriers. A carried job is picked, held and placed, and then arrives at its stage. Each of these steps',
      'is a move with its own permit[], and the job counts at one step at a time.',
    ],
  ],
  [
    (plant) => switchedResources(plant).length > 0,
    [
      'Settings. A changeover, or the travel of a carrier, needs no permit and changes no count. Start one only',
      'while no job holds the resource. Grant no move that takes the resource until that has ended, and until',
      'the resource is as the comment above the permit[] says.',
    ],
  ],
  [
    (plant) => roundOf(plant) !== undefined,
    [
      "Rounds. Add 1 to a process's loads[] when you grant the load that begins a job. When every process has",
      'all the loads of a round, set them all back to 0.',
    ],
  ],
];

/** Comments in Structured Text. They have none of the user's names. */
export function interlockNotes(plant: Plant): string[] {
  return NOTES.filter(([applies]) => applies(plant)).map(([, lines]) => `(* ${lines.join('\n   ')} *)`);
}
