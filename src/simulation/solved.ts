import type { Policy } from '../control/policy/policy.js';
import { isFitted } from '../model/phases.js';
import { OUTSIDE, type Move } from '../plant/plant.js';
import { indexMoves, type MoveIndex } from '../policy/move-index.js';
import type { Dispatcher, Floor } from '../policy/policy.js';
import { baselineRule, RuleDispatcher } from '../policy/rules/rule-policy.js';
import type { Random } from './random.js';

/** With fitted times, how many jobs a process may stray from the mix, beyond one round of campaigns. */
export const MOST_STRAY = 100;

/** By regime: how many of the `length` loads in one round of campaigns are its own. Fractions carry over. */
export function campaignLoads({ regimes, shares }: Policy, length: number): number[] {
  const outputs = regimes.map(({ throughputs }, regime) => shares[regime] * throughputs.reduce((a, b) => a + b));
  const total = outputs.reduce((a, b) => a + b);
  return outputs.map((output) => (length * output) / total);
}

/** The solver's policy as a dispatcher. `campaignLength` matters only if it has several regimes. */
export function solvedDispatcher(policy: Policy, campaignLength: number, random: Random): Dispatcher {
  const { plant } = policy.process.space;
  const dispatcher = new SolvedDispatcher(policy, campaignLength, random);
  return needsMixKeeping(policy)
    ? new MixKeeper(dispatcher, indexMoves(plant), MOST_STRAY + (policy.regimes.length > 1 ? campaignLength : 0))
    : dispatcher;
}

/** The solver's shares hold for the fitted times, and the true ones would shift them. */
export function needsMixKeeping(policy: Policy): boolean {
  const { system, stages, processes } = policy.process.space.plant;
  return system.mix !== null && processes.length > 1 && stages.some(({ time }) => time && isFitted(time));
}

class SolvedDispatcher implements Dispatcher {
  readonly readsPhases = true;
  rounds: number | undefined;
  private readonly quotas: number[];
  /** By regime: the loads that it may still make. */
  private readonly credit: number[];
  private regime = 0;

  constructor(
    private readonly policy: Policy,
    campaignLength: number,
    private readonly random: Random,
  ) {
    this.quotas = campaignLoads(policy, campaignLength);
    this.credit = this.quotas.map((quota, regime) => (regime === 0 ? quota : 0));
    this.rounds = policy.regimes.length > 1 ? 0 : undefined;
  }

  next(floor: Floor): Move | null {
    const node = this.policy.process.space.nodeOf(floor);
    if (node === undefined) throw new Error('The run reached a state that the supervisor does not admit.');
    const choices = this.policy.regimes[this.regime].decide(node);
    let chosen = 0;
    if (choices.length > 1) {
      let draw = this.random.uniform();
      while (chosen < choices.length - 1 && (draw -= choices[chosen].probability) >= 0) chosen++;
    }
    const { move } = choices[chosen];
    if (this.rounds !== undefined && move?.from === OUTSIDE) this.countLoad(this.rounds);
    return move;
  }

  private countLoad(rounds: number): void {
    const { credit, quotas } = this;
    credit[this.regime]--;
    while (credit[this.regime] < 0.5) {
      this.regime = (this.regime + 1) % quotas.length;
      credit[this.regime] += quotas[this.regime];
      if (this.regime === 0) this.rounds = rounds + 1;
    }
  }
}

/** Hands over to `fifo`, which loads only the process furthest behind, whenever the loads stray too far from the mix. */
class MixKeeper implements Dispatcher {
  readonly readsPhases = true;
  private readonly catchUp: Dispatcher;
  private isCatchingUp = false;

  constructor(
    private readonly solved: Dispatcher,
    layout: MoveIndex,
    private readonly mostStray: number,
  ) {
    this.catchUp = new RuleDispatcher(layout, baselineRule('fifo', layout));
  }

  get rounds(): number | undefined {
    return this.solved.rounds;
  }

  next(floor: Floor): Move | null {
    const { loaded, plant } = floor;
    const total = loaded.reduce((sum, loads) => sum + loads);
    let stray = 0;
    for (const process of plant.processes)
      stray = Math.max(stray, Math.abs(loaded[process] - total * (plant.system.mix?.[process] ?? 0)));
    this.isCatchingUp = stray > this.mostStray - (this.isCatchingUp ? MOST_STRAY / 2 : 0);
    return (this.isCatchingUp ? this.catchUp : this.solved).next(floor);
  }
}
