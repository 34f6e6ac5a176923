import { fifoWithoutMix, loadingOnly } from '../../../policy/table/catching-up.js';
import { drawFrom } from '../../../policy/table/lots.js';
import { TableRun } from '../../../policy/table/table-run.js';
import type { TableData } from './data.js';
import { floorsOf, movesOf, unlessStuck, type ListedMove } from './floor.js';
import { UnknownStateError, type Decider, type JobBook } from './jobs.js';

export function byTable(data: TableData, random: () => number, campaignLength: number): Decider {
  const { stages, processes, regimes, mixKeeping } = data;
  const moves = movesOf(data);
  const fifo = fifoWithoutMix(processes.length, moves);
  const floorOf = mixKeeping && floorsOf(data, mixKeeping);
  const planned = regimes.map(({ loadShare }, regime) => ({
    loads: loadShare * campaignLength,
    shares: mixKeeping?.shares[regime] ?? [],
  }));
  let jobs: JobBook;

  const keyOf = () => {
    const counts: number[][] = [];
    for (const { stage, phase } of jobs.values())
      (counts[stage] ??= new Array<number>(stages[stage].phases + 1).fill(0))[phase]++;
    return counts.flatMap((byPhase, stage) => `${stage}:${byPhase.join()}`).join(' ');
  };
  const run = new TableRun<ListedMove>(planned, mixKeeping?.mix ?? null, {
    lookUp(regime) {
      const entry = regimes[regime].table[keyOf()];
      const move = Array.isArray(entry) ? drawFrom(entry, ([, probability]) => probability, random())[0] : entry;
      return typeof move === 'number' ? moves[move] : move;
    },
    fallBack(mayLoad) {
      if (!floorOf) throw new UnknownStateError(`The controller does not know the state "${keyOf()}".`);
      const floor = floorOf(jobs);
      return unlessStuck(fifo.decide(loadingOnly(mayLoad, floor)), floor);
    },
  });
  return {
    decide(book) {
      jobs = book;
      return run.decide()?.index ?? null;
    },
  };
}
