import type { Plant } from '../../plant/plant.js';
import { sortedBy } from '../../runtime/counting-sort.js';
import { IntList } from '../../runtime/int-list.js';
import { roundingShare } from '../process/rounding.js';
import type { StageBins } from './bins.js';
import type { CountedSpace } from './count.js';
import type { Shape } from './shapes.js';
import type { TableStore } from './table-store.js';

/** How each logical state's block is numbered. */
export interface Blocks {
  /** By state. */
  shapes: Shape[];
  /** The stages behind the digits of state s stand in `digitStages` from `firstDigit[s]` on. */
  firstDigit: Int32Array;
  digitStages: Int32Array;
  blockOfState: Int32Array;
  stateOfBlock: Int32Array;
}

export interface Arrangement {
  blocks: Blocks;
  levels: Int32Array;
  rounding: number;
}

/** Orders the blocks by falling progress and, within a level, by their columns and then by falling rows. */
export function arrange({ plant, table, stageBins }: CountedSpace, store: TableStore): Arrangement {
  const jobs = new Int32Array(plant.stages.length);
  const occupied = new Int32Array(plant.stages.length);
  const depths = Int32Array.from(plant.stages, ({ depth }) => depth);
  const bins = Int32Array.from(stageBins, (stageBins) => stageBins.bins);
  const completions = Int32Array.from(
    stageBins,
    ({ inner, repairs, exits }, stage) =>
      inner.length + repairs.length + exits.length * (1 + (plant.stages[stage].draws?.length ?? 0)),
  );
  const phasesUpTo = phaseDepths(plant, stageBins);
  const shapes: Shape[] = [];
  const regress = new Int32Array(table.size);
  const firstDigit = new Int32Array(table.size + 1);
  const digitStages = new IntList();
  // These bound the rounding. Between two departures, the completions are at most the phases that the jobs of some
  // state have had and still need.
  let [mostRaces, mostRunners] = [0, 0];
  for (let state = 0; state < table.size; state++) {
    table.unpack(state, jobs);
    let [digits, races, runners] = [0, 0, 0];
    for (let stage = 0; stage < jobs.length; stage++) {
      if (jobs[stage] === 0) continue;
      regress[state] -= jobs[stage] * depths[stage];
      races += jobs[stage] * phasesUpTo[stage];
      runners +=
        stageBins[stage].repairs.length > 0 || plant.stages[stage].draws
          ? completions[stage]
          : Math.min(completions[stage], 3 * jobs[stage]);
      if (bins[stage] > 1) occupied[digits++] = stage;
    }
    if (races > mostRaces) mostRaces = races;
    if (runners > mostRunners) mostRunners = runners;
    shapes.push(store.shapeOf(occupied, digits, jobs));
    for (let digit = 0; digit < digits; digit++) digitStages.push(occupied[digit]);
    firstDigit[state + 1] = digitStages.length;
  }

  const stateOfBlock = sortedBy(regress, sortedBy(shapeRanks(shapes)));
  const blockOfState = new Int32Array(table.size);
  const levels = new IntList();
  for (let block = 0; block < table.size; block++) {
    blockOfState[stateOfBlock[block]] = block;
    if (block === 0 || regress[stateOfBlock[block]] !== regress[stateOfBlock[block - 1]]) levels.push(block);
  }
  levels.push(table.size);
  return {
    blocks: { shapes, firstDigit, digitStages: digitStages.view(), blockOfState, stateOfBlock },
    levels: levels.view(),
    rounding: roundingShare(mostRaces, mostRunners),
  };
}

/** By stage: the phases on the longest way there, its own included. */
function phaseDepths({ stages }: Plant, stageBins: StageBins[]): Float64Array {
  const depths = new Float64Array(stages.length);
  for (const stage of [...stages.keys()].sort((a, b) => stages[a].depth - stages[b].depth)) {
    depths[stage] += stageBins[stage].phases;
    for (const next of stages[stage].successors) depths[next] = Math.max(depths[next], depths[stage]);
  }
  return depths;
}

/**
 * Ranks each state's shape. The widest come first, so that a level ends with small pieces of work. The shapes' ids are
 * not used, because they depend on the models that were solved earlier.
 */
function shapeRanks(shapes: Shape[]): Int32Array {
  const distinct = [...new Set(shapes)];
  const arrival = new Map<Shape, number>();
  for (const { columns } of distinct) if (!arrival.has(columns)) arrival.set(columns, arrival.size);
  const arrivalOf = ({ columns }: Shape) => arrival.get(columns) ?? 0;
  distinct.sort((a, b) => b.columns.size - a.columns.size || arrivalOf(a) - arrivalOf(b) || b.size - a.size);
  const rankOfId: number[] = [];
  distinct.forEach(({ id }, rank) => (rankOfId[id] = rank));
  const ranks = new Int32Array(shapes.length);
  for (let state = 0; state < shapes.length; state++) ranks[state] = rankOfId[shapes[state].id];
  return ranks;
}
