import { GOAL, keepAlmostSure, type Game } from '../../model/almost-sure.js';
import { applyMove, isControlled, isDraw, isFeasible, isScrapping, type Jobs, type Move } from '../../plant/moves.js';
import { computeFree, type Plant } from '../../plant/plant.js';
import { OUTSIDE } from '../../plant/stages.js';
import { IntList } from '../../runtime/int-list.js';
import { stepsBetweenPolls } from '../../runtime/monitor.js';
import type { Limits } from '../explore.js';
import { ABSENT, type StateTable } from '../state-table.js';
import { Banker } from './banker.js';

const [UNSAFE, SAFE] = [0, 1];
/** In place of a state's number: one that is known to be unsafe. */
const LOST = -2;

/**
 * Decides safety where draws, forks or joins occur. The safe states are the largest set that no draw leads out of, and
 * within which the plant can always be emptied. Each question explores the undecided states that follow from its own
 * without a new job, and decides them all together, since loops lead back among them.
 */
export class SafetyGame {
  private readonly banker: Banker;
  private readonly verdicts = new IntList();
  private readonly advances: Move[];
  /** By stage. */
  private readonly draws: Move[][];
  /** Whether the stage's process has jobs in parts, and the scrappings of those processes. */
  private readonly hasParts: boolean[];
  private readonly scrappings: Move[];
  private readonly free: Int32Array;
  private readonly jobs: Jobs;
  private readonly next: Jobs;

  constructor(
    private readonly plant: Plant,
    private readonly known: StateTable,
    private readonly monitor: Limits['monitor'],
  ) {
    const { stages, moves } = plant;
    const split = new Set(
      moves.filter(({ leaves, enters }) => leaves.length > 1 || enters.length > 1).map(({ process }) => process),
    );
    this.hasParts = stages.map(({ process }) => split.has(process));
    // A whole job could lend its parts to one that is stuck, so only the jobs of the other processes never matter.
    this.banker = new Banker(plant, (stage) => !this.hasParts[stage] || stages[stage].isSink);
    this.advances = moves.filter((move) => isControlled(move) && move.from !== OUTSIDE);
    this.draws = stages.map((): Move[] => []);
    for (const move of moves) if (isDraw(move)) this.draws[move.from].push(move);
    this.scrappings = moves.filter((move) => isScrapping(move) && this.hasParts[move.from]);
    this.free = new Int32Array(plant.capacities.length);
    [this.jobs, this.next] = [new Int32Array(stages.length), new Int32Array(stages.length)];
  }

  isSafe(jobs: Jobs): boolean {
    const { known, verdicts } = this;
    const first = known.size;
    const root = this.classify(jobs, first);
    if (root < 0) return root === GOAL;
    const period = stepsBetweenPolls(1024, jobs.length);
    const [game, risks]: [Game, number[][]] = [[], []];
    for (let state = first; state < known.size; state++) {
      if (state % period === period - 1) this.monitor.throwIfInterrupted();
      known.unpack(state, this.jobs);
      const scrapped = this.scrappings.filter(({ from }) => this.jobs[from] > 0);
      risks.push(scrapped.map((move) => this.after(move, first)));
      game.push(this.actions(first));
    }
    const wins = new Uint8Array(game.length).fill(SAFE);
    const isAtRisk = (node: number) =>
      risks[node].some((target) => target === LOST || (target !== GOAL && !wins[target]));
    for (let lost = [0]; lost.length > 0;) {
      keepAlmostSure(game, wins);
      lost = [...wins.keys()].filter((node) => wins[node] && isAtRisk(node));
      for (const node of lost) wins[node] = UNSAFE;
    }
    verdicts.items.set(wins, first);
    return wins[0] === SAFE;
  }

  /** Waiting for a draw costs nothing and shows more, so a state with an undrawn job has that draw as its only action. */
  private actions(first: number): number[][] {
    const { jobs, free } = this;
    const undrawn = this.draws.find((draws, stage) => draws.length > 0 && jobs[stage] > 0);
    computeFree(this.plant, jobs, free);
    const actions: number[][] = [];
    for (const moves of undrawn
      ? [undrawn]
      : this.advances.filter((move) => isFeasible(move, jobs, free)).map((move) => [move])) {
      const targets = moves.map((move) => this.after(move, first));
      if (targets.every((target) => target === GOAL)) return [targets];
      if (!targets.includes(LOST)) actions.push(targets);
    }
    return actions;
  }

  private after(move: Move, first: number): number {
    this.next.set(this.jobs);
    applyMove(this.next, move);
    return this.classify(this.next, first);
  }

  /** `GOAL` or `LOST` if the verdict is known, and otherwise the state's number among those that are being decided. */
  private classify(given: Jobs, first: number): number {
    const { known, verdicts, next } = this;
    next.set(given);
    if (this.banker.removeFinishers(next)) return GOAL;
    known.pack(next);
    const state = known.find();
    if (state !== ABSENT) return state >= first ? state - first : verdicts.items[state] === SAFE ? GOAL : LOST;
    verdicts.push(UNSAFE);
    return known.add() - first;
  }
}
