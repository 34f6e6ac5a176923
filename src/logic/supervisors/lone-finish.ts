import { keepAlmostSure } from '../../model/almost-sure.js';
import { loneJobOf, needsOfParts, type LoneJob } from '../../model/lone-job.js';
import type { Need } from '../../model/system.js';
import { fits } from '../../plant/moves.js';
import type { Plant } from '../../plant/plant.js';
import { TooLarge } from '../../runtime/refusal.js';

/** Says whether one job of a process with draws, forks or joins is sure to finish while all other jobs stand still. */
export class LoneFinish {
  readonly positions: number[][];
  private readonly job: LoneJob;
  private readonly needs: Need[][];
  private readonly wins: Uint8Array;
  private readonly scratch: Uint8Array;

  constructor({ stages, ways, system }: Plant, process: number) {
    const own = { stages, ways: ways.filter(({ to }) => stages[to[0]].process === process) };
    this.job = loneJobOf(own);
    if (!this.job.isComplete)
      throw new TooLarge(`The parts of one job of \`${system.processes[process].name}\` can be in too many positions.`);
    this.positions = this.job.positions;
    this.needs = this.positions.map((parts) => needsOfParts(own, parts));
    this.wins = new Uint8Array(this.positions.length);
    this.scratch = new Uint8Array(this.positions.length);
  }

  /** @param free What is free, together with what the job holds. */
  canFinish(position: number, free: Int32Array): boolean {
    const { wins, needs } = this;
    for (let other = 0; other < needs.length; other++) wins[other] = Number(fits(needs[other], free));
    keepAlmostSure(this.job.game, wins, this.scratch);
    return wins[position] === 1;
  }
}

/** By process. One whose jobs stay whole and are never drawn for needs none. */
export function loneFinishesOf(plant: Plant): (LoneFinish | undefined)[] {
  const { stages, ways, system } = plant;
  const special = new Set([
    ...stages.filter(({ draws }) => draws).map(({ process }) => process),
    ...ways.filter(({ from, to }) => from.length > 1 || to.length > 1).map(({ to }) => stages[to[0]].process),
  ]);
  return system.processes.map((_, process) => (special.has(process) ? new LoneFinish(plant, process) : undefined));
}
