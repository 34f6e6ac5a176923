import { OUTSIDE } from '../../plant/stages.js';
import type { RuledMove } from '../rules/rule-policy.js';
import { Campaigns } from './campaigns.js';
import { isChange, type SettingChange } from '../../plant/settings.js';

/** How many jobs a process may be ahead of its plan, or behind it, before the mix is restored. */
export const MOST_STRAY = 100;

export interface PlannedRegime {
  /** Its loads in one round of all regimes. */
  loads: number;
  /** By process: its share of those loads. */
  shares: number[];
}

/** How the one who runs a table decides. The simulator and an exported controller each have their own view of the plant. */
export interface Deciders<Made, Changed> {
  /** The regime's decision for the present state, or undefined if its table has no row for that. */
  lookUp(regime: number): Made | Changed | null | undefined;
  /** The move of `fifo`, if only some processes may be loaded. */
  fallBack(mayLoad: (process: number) => boolean): Made | null;
}

/**
 * Runs a table's regimes in turn, and keeps the mix by counting loads. A table meets the mix only on average, and only
 * with the model's own times. So whenever a process strays from what the regimes should have made, only those that
 * are behind are loaded until half of the stray is gone. Where the table would load another, `fifo` decides in its place.
 */
export class TableRun<Made extends RuledMove, Changed extends SettingChange = never> {
  private readonly campaigns: Campaigns;
  /** By process: its loads, less those that were planned. */
  private readonly surplus: number[];
  private isCatchingUp = false;

  constructor(
    private readonly regimes: PlannedRegime[],
    private readonly mix: number[] | null,
    private readonly deciders: Deciders<Made, Changed>,
  ) {
    this.campaigns = new Campaigns(regimes.map(({ loads }) => loads));
    this.surplus = (mix ?? []).map(() => 0);
  }

  /** With several regimes: how many rounds of them are complete. */
  get rounds(): number | undefined {
    return this.regimes.length > 1 ? this.campaigns.rounds : undefined;
  }

  decide(): Made | Changed | null {
    const { campaigns, deciders, isCatchingUp } = this;
    const { regime } = campaigns;
    const found = deciders.lookUp(regime);
    // A changeover for a job that may not be loaded would be undone again, so `fifo` asks for those that are needed.
    if (found && isChange(found) && !isCatchingUp) return found;
    const listed = found && isChange(found) ? undefined : (found as Made | null | undefined);
    const isAhead = isCatchingUp && listed?.from === OUTSIDE && !this.mayCatchUp(listed.process);
    // Catching up may end in a state without a row. Nothing is loaded then, so the plant drains to one that has a row.
    const move = listed === undefined || isAhead ? deciders.fallBack(this.mayCatchUp) : listed;
    if (move?.from !== OUTSIDE) return move;
    if (!isCatchingUp) campaigns.countLoad();
    if (this.mix)
      this.countLoad(move.process, isCatchingUp || this.regimes.length === 1 ? this.mix : this.regimes[regime].shares);
    return move;
  }

  /** The mix is one of good jobs, so the load of a job that is scrapped no longer counts. */
  countScrap(process: number): void {
    const { campaigns, regimes, mix } = this;
    campaigns.countLoad(-1);
    if (mix) this.countLoad(process, regimes.length === 1 ? mix : regimes[campaigns.regime].shares, -1);
  }

  private readonly mayCatchUp = (process: number) => this.isCatchingUp && this.surplus[process] <= 0;

  private countLoad(loaded: number, planned: number[], jobs = 1): void {
    const { surplus } = this;
    let stray = 0;
    for (let process = 0; process < surplus.length; process++) {
      surplus[process] += jobs * (Number(process === loaded) - planned[process]);
      stray = Math.max(stray, Math.abs(surplus[process]));
    }
    this.isCatchingUp = stray > (this.isCatchingUp ? MOST_STRAY / 2 : MOST_STRAY);
  }
}
