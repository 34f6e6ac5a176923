import { Campaigns } from '../../../policy/table/campaigns.js';
import { drawFrom } from '../../../policy/table/lots.js';
import type { TableData } from './data.js';
import { UnknownStateError, type Decide } from './jobs.js';

export function byTable({ stages, moves, regimes }: TableData, random: () => number, campaignLength: number): Decide {
  const campaigns = new Campaigns(regimes.map(({ loadShare }) => loadShare * campaignLength));
  return (jobs) => {
    const counts: number[][] = [];
    for (const { stage, phase } of jobs.values())
      (counts[stage] ??= new Array<number>(stages[stage].phases + 1).fill(0))[phase]++;
    const key = counts.flatMap((byPhase, stage) => `${stage}:${byPhase.join()}`).join(' ');
    const entry = regimes[campaigns.regime].table[key];
    if (entry === undefined) throw new UnknownStateError(`The controller does not know the state "${key}".`);
    const move = Array.isArray(entry) ? drawFrom(entry, ([, probability]) => probability, random())[0] : entry;
    if (move !== null && moves[move].from === null) campaigns.countLoad();
    return move;
  };
}
