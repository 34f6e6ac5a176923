import type { Limits } from '../logic/explore.js';
import { describeSupervisor } from '../logic/supervisors/build.js';
import { adjustedNeeds } from '../logic/supervisors/run.js';
import type { Supervisor } from '../logic/supervisors/supervisor.js';
import type { Need } from '../model/system.js';
import { isControlled, type Move } from '../plant/moves.js';
import { ruleStepOf } from '../plant/names.js';
import { hasParts, roundOf, type Plant } from '../plant/plant.js';
import { settingsUsedBy } from '../plant/settings.js';
import { OUTSIDE } from '../plant/stages.js';
import { counted } from '../wording/numbers.js';
import { stepText, supervisorText } from '../wording/phrases.js';
import { interlockNotes } from './interlock-notes.js';
import { minimalRefusedStates } from './minimal-states.js';
import type { JobsAtStages } from './refused-ranges.js';
import { hexOf, linesText, stageLabel, UNPRINTABLE } from './text.js';

const HEADER = `(* Interlocks against deadlock, written by RAS Studio in IEC 61131-3 Structured Text.

   Keep jobs[] up to date: a job counts at a stage from when its move there is granted until its next
   move is granted, or it is unloaded. Grant a finished job's move, or a load, only while its permit[]
   is TRUE. Grant one move, update jobs[], and call the block again before granting the next: two moves
   that are each permitted may deadlock together. Unloading is always permitted. *)`;

/** The supervisor and the capacities as Structured Text. Stages and moves are numbered; names stand only in comments. */
export function interlocksText(plant: Plant, supervisor: Supervisor, limits: Limits): string {
  const { system, stages } = plant;
  const moves = plant.moves.filter(isControlled).sort((a, b) => a.to - b.to || a.from - b.from);
  const limited = system.processes.filter(({ limit }) => limit !== null);
  const capacityNames = [...plant.resources.map(({ name }) => name), ...limited.map(({ name }) => `limit of ${name}`)];
  const { ranks } = supervisor.choice;
  const holds = stages.map((stage) => stage.holds);
  const inputs = ['jobs : RAS_Counts;', ...(roundOf(plant) ? ['loads : RAS_Loads;'] : [])];
  const types = [
    `RAS_Counts : ARRAY[1..${stages.length}] OF DINT;`,
    ...(roundOf(plant) ? [`RAS_Loads : ARRAY[1..${system.processes.length}] OF DINT;`] : []),
  ];
  return linesText([
    HEADER,
    '',
    ...interlockNotes(plant).flatMap((note) => [note, '']),
    comment(`Supervisor: ${supervisorText(describeSupervisor(system, supervisor.choice))}`),
    ...stages.map((_, stage) => comment(`${at('jobs', stage)}: ${stageLabel(plant, stage)}`)),
    ...(roundOf(plant) ?? []).map((jobs, process) =>
      comment(`${at('loads', process)}: ${system.processes[process].name}, of which a round has ${jobs}`),
    ),
    '',
    // matiec takes arrays that are declared in place for different types, and cannot pass one to a function by value.
    `TYPE\n  ${types.join('\n  ')}\nEND_TYPE`,
    '',
    'FUNCTION RAS_Admits : BOOL',
    'VAR_IN_OUT\n  jobs : RAS_Counts;\nEND_VAR',
    '  RAS_Admits := TRUE;',
    '',
    '  (* What the jobs hold must fit. *)',
    ...inequalities(plant, holds, capacityNames),
    '',
    ...(ranks
      ? [
          '  (* So must what they hold and reserve for the stages ahead. *)',
          ...inequalities(plant, adjustedNeeds(plant, ranks), capacityNames),
        ]
      : forbiddenStates(plant, supervisor, limits)),
    'END_FUNCTION',
    '',
    'FUNCTION_BLOCK RAS_Interlocks',
    `VAR_INPUT\n  ${inputs.join('\n  ')}\nEND_VAR`,
    `VAR_OUTPUT\n  permit : ARRAY[1..${moves.length}] OF BOOL;\nEND_VAR`,
    'VAR\n  after : RAS_Counts;\nEND_VAR',
    ...moves.flatMap((move, index) => permit(plant, move, index)),
    'END_FUNCTION_BLOCK',
  ]);
}

function at(array: string, index: number): string {
  return `${array}[${index + 1}]`;
}

function refusal(condition: string, cause: string): string {
  return `  IF ${condition} THEN RAS_Admits := FALSE; END_IF; ${comment(cause)}`;
}

function inequalities({ capacities }: Plant, needsByStage: Need[][], names: string[]): string[] {
  const sums = names.map((): string[] => []);
  needsByStage.forEach((needs, stage) => {
    for (const { resource, amount } of needs)
      sums[resource].push(`${amount === 1 ? '' : `${amount} * `}${at('jobs', stage)}`);
  });
  return sums.flatMap((terms, resource) =>
    terms.length > 0 ? refusal(`${terms.join(' + ')} > ${capacities[resource]}`, names[resource]) : [],
  );
}

function forbiddenStates(plant: Plant, supervisor: Supervisor, limits: Limits): string[] {
  const states = minimalRefusedStates(plant, supervisor, limits);
  if (states.length === 0) return ['  (* The supervisor never has to refuse a move that fits. *)'];
  const kind = supervisor.choice.kind === 'optimal' ? 'unsafe' : 'refused';
  const summary = hasParts(plant)
    ? `${counted(states.length, 'set')} of ${kind} states. They are exact for the states that a move can lead to.`
    : `${counted(states.length, `minimal ${kind} state`)}. More jobs never make one acceptable.`;
  return [
    `  ${comment(summary)}`,
    ...states.map((state) =>
      refusal(state.flatMap(boundsOf).join(' AND '), state.map(({ stage }) => stageLabel(plant, stage)).join(', ')),
    ),
  ];
}

function boundsOf({ stage, jobs, most }: JobsAtStages[number]): string[] {
  return [
    ...(jobs > 0 ? [`${at('jobs', stage)} >= ${jobs}`] : []),
    ...(most === undefined ? [] : [`${at('jobs', stage)} <= ${most}`]),
  ];
}

function permit(plant: Plant, move: Move, index: number): string[] {
  const { process, from, leaves, enters, unless } = move;
  const change = (stage: number, sign: string) => `  ${at('after', stage)} := ${at('after', stage)} ${sign} 1;`;
  const quota = from === OUTSIDE && roundOf(plant)?.[process];
  const conditions = [
    ...leaves.map((stage) => `${at('jobs', stage)} > 0`),
    ...(unless === OUTSIDE ? [] : [`${at('jobs', unless)} <= 0`]),
    ...(quota ? [`${at('loads', process)} < ${quota}`] : []),
    'RAS_Admits(after)',
  ];
  const settings = settingsUsedBy(plant, move).map(({ resource, needs }) => {
    const { name, settings: names = [], carrier } = plant.resources[resource];
    return `  ${comment(`${name} must be ${carrier ? 'at' : 'in the setting'} ${names[needs]}.`)}`;
  });
  return [
    '',
    `  ${comment(`${at('permit', index)}: ${stepText(ruleStepOf(plant, move))}`)}`,
    ...settings,
    '  after := jobs;',
    ...leaves.map((stage) => change(stage, '-')),
    ...enters.map((stage) => change(stage, '+')),
    `  ${at('permit', index)} := ${conditions.join(' AND ')};`,
  ];
}

/** What could end the comment, or open a comment or pragma in it, is written by its code, as in a WSTRING. */
function comment(text: string): string {
  const coded = (character: string) => `$${hexOf(character).toUpperCase()}`;
  return `(* ${text.replace(/[$*{}]/g, coded).replace(UNPRINTABLE, coded)} *)`;
}
