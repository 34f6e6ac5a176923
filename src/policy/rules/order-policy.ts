import { costsToExit } from '../../plant/costs.js';
import { isControlled, type Move } from '../../plant/moves.js';
import type { Plant } from '../../plant/plant.js';
import { ANY, settingsUsedBy } from '../../plant/settings.js';
import { OUTSIDE } from '../../plant/stages.js';
import { timeInProcess } from '../../plant/times.js';
import type { OrderHabits } from '../../report/lead-time.js';
import type { Floor, OrderLines, Policy } from '../policy.js';
import type { CompiledRules } from './compile.js';
import { NO_HOLDS, NONE, RulePolicy } from './rule-policy.js';

export const NO_HABITS: OrderHabits = { campaign: 0, keepsSettings: false, reserve: 0 };

/**
 * Dispatch rules for a plant that works to order. Nothing waits for the sake of the mix: among loads of equal rank the
 * oldest order goes first, and a process without orders loses its turn in a sequence.
 */
export class OrderPolicy extends RulePolicy<Move> implements Policy {
  private readonly uses;
  private readonly isSlow: boolean[];
  private running!: Floor;
  private orders!: OrderLines;
  private avoidsChangeovers = false;
  /** The process of the last load, and how many loads in a row it has had. */
  private current = NONE;
  private inARow = 0;

  constructor(
    rules: CompiledRules,
    plant: Plant,
    private readonly habits = NO_HABITS,
  ) {
    const moves = plant.moves.filter(isControlled);
    super(rules, moves);
    this.uses = moves.map((move) => settingsUsedBy(plant, move));
    this.isSlow = habits.reserve > 0 ? slowMoves(plant) : [];
  }

  override decide(floor: Floor): Move | null {
    if (!floor.orders) throw new Error('A policy for orders was run without any.');
    this.running = floor;
    this.orders = floor.orders;
    const move = super.decide(floor);
    if (move?.from === OUTSIDE) {
      this.inARow = move.process === this.current && this.inARow < this.habits.campaign ? this.inARow + 1 : 1;
      this.current = move.process;
    }
    return move;
  }

  protected override first(obeying: number): number {
    if (!this.habits.keepsSettings) return super.first(obeying);
    this.avoidsChangeovers = true;
    const move = super.first(obeying);
    this.avoidsChangeovers = false;
    return move === NONE ? super.first(obeying) : move;
  }

  protected override accepts(move: number, obeying: number): boolean {
    if (obeying !== NO_HOLDS && this.orders.open <= this.habits.reserve && this.isSlow[move]) return false;
    return !(this.avoidsChangeovers && this.needsChangeover(move)) && super.accepts(move, obeying);
  }

  protected override updateQuotas(): void {
    const { orders, current, quota, lastLoad } = this;
    const isInCampaign = current !== NONE && this.inARow < this.habits.campaign && orders.waiting[current] > 0;
    for (let process = 0; process < quota.length; process++) {
      quota[process] = orders.waiting[process] > 0 && (!isInCampaign || process === current) ? Infinity : -1;
      lastLoad[process] = orders.oldestOf(process);
    }
    this.passTurns();
  }

  private needsChangeover(move: number): boolean {
    return this.uses[move].some(({ resource, needs }) => {
      const setting = this.running.settingOf(resource);
      return setting !== ANY && setting !== needs;
    });
  }
}

/** By stage: the mean time to the exit of a job that never waits. */
export function timesToExit(plant: Plant): Float64Array {
  return costsToExit(plant, (stage) => timeInProcess(plant, stage));
}

/** For each of the controller's moves: whether the same job has a quicker way to the exit. */
export function slowMoves(plant: Plant): boolean[] {
  const [moves, times] = [plant.moves.filter(isControlled), timesToExit(plant)];
  const keyOf = ({ process, leaves, unless }: Move) => `${process} ${unless} ${leaves.join()}`;
  const quickest = new Map<string, number>();
  for (const move of moves) quickest.set(keyOf(move), Math.min(quickest.get(keyOf(move)) ?? Infinity, times[move.to]));
  return moves.map((move) => times[move.to] > (1 + 1e-9) * (quickest.get(keyOf(move)) ?? Infinity));
}
