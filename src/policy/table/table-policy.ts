import { isFitted } from '../../model/phases.js';
import { type Move } from '../../plant/moves.js';
import { bindingMix } from '../../plant/plant.js';
import { OUTSIDE } from '../../plant/stages.js';
import { indexMoves, rulePolicy, type MoveIndex } from '../move-index.js';
import type { Floor, Policy } from '../policy.js';
import { baselineRules } from '../rules/compile.js';
import { Campaigns } from './campaigns.js';
import { drawFrom } from './lots.js';
import { type PolicyTable } from './policy-table.js';

/** With fitted times, how many jobs a process may stray from the mix, beyond one round of campaigns. */
export const MOST_STRAY = 100;

/** By regime: how many of the `length` loads in one round of campaigns are its own. */
export function campaignLoads({ regimes, shares }: PolicyTable, length: number): number[] {
  const outputs = regimes.map(({ throughputs }, regime) => shares[regime] * throughputs.reduce((a, b) => a + b));
  const total = outputs.reduce((a, b) => a + b);
  return outputs.map((output) => (length * output) / total);
}

/** Runs a table. `campaignLength` matters only if it has several regimes, and `draw` gives numbers from 0 to below 1. */
export function tablePolicy(policy: PolicyTable, campaignLength: number, draw: () => number): Policy {
  const { plant } = policy.graph;
  const table = new TablePolicy(policy, campaignLength, draw);
  return needsMixKeeping(policy)
    ? new MixKeeper(table, indexMoves(plant), MOST_STRAY + (policy.regimes.length > 1 ? campaignLength : 0))
    : table;
}

/** The solver's shares hold for the fitted times, and the true ones would shift them. */
export function needsMixKeeping(policy: PolicyTable): boolean {
  const { plant } = policy.graph;
  return bindingMix(plant) !== null && plant.stages.some(({ time }) => time && isFitted(time));
}

class TablePolicy implements Policy {
  readonly readsPhases = true;
  private readonly campaigns: Campaigns | undefined;

  constructor(
    private readonly table: PolicyTable,
    campaignLength: number,
    private readonly draw: () => number,
  ) {
    this.campaigns = table.regimes.length > 1 ? new Campaigns(campaignLoads(table, campaignLength)) : undefined;
  }

  get rounds(): number | undefined {
    return this.campaigns?.rounds;
  }

  decide(floor: Floor): Move | null {
    const node = this.table.graph.nodeOf(floor.marking);
    if (node === undefined) throw new Error('The run reached a state that the supervisor does not admit.');
    const choices = this.table.regimes[this.campaigns?.regime ?? 0].choicesAt(node);
    const { move } = choices.length > 1 ? drawFrom(choices, ({ probability }) => probability, this.draw()) : choices[0];
    if (move?.from === OUTSIDE) this.campaigns?.countLoad();
    return move;
  }
}

/** Hands over to `fifo`, which loads only the process furthest behind, whenever the loads stray too far from the mix. */
class MixKeeper implements Policy {
  readonly readsPhases = true;
  private readonly catchUp: Policy;
  private isCatchingUp = false;

  constructor(
    private readonly solved: Policy,
    layout: MoveIndex,
    private readonly mostStray: number,
  ) {
    this.catchUp = rulePolicy(baselineRules('fifo', layout.scope), layout);
  }

  get rounds(): number | undefined {
    return this.solved.rounds;
  }

  decide(floor: Floor): Move | null {
    const { loaded, plant } = floor;
    const total = loaded.reduce((sum, loads) => sum + loads);
    let stray = 0;
    for (const process of plant.processes)
      stray = Math.max(stray, Math.abs(loaded[process] - total * (plant.system.mix?.[process] ?? 0)));
    this.isCatchingUp = stray > this.mostStray - (this.isCatchingUp ? MOST_STRAY / 2 : 0);
    return (this.isCatchingUp ? this.catchUp : this.solved).decide(floor);
  }
}
